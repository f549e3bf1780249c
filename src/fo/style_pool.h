// The owner of all styles, which refines each distinct request once.
#pragma once

#include "fo/draft.h"

#include <unordered_map>

namespace quoin::fo {

class StylePool {
public:
    struct Entry {
        const Style* style;
        std::optional<Source> wanted_donor; ///< if set, ask again with that donor
    };

    /// Warns only when a request is new; requests come in document order, so that is at the earliest place.
    Entry find(const StyleRequest& request, Diagnostics& diagnostics, Position position);
    [[nodiscard]] const std::deque<Style>& styles() const { return styles_; }

private:
    std::deque<Value> values_;
    std::deque<Style> styles_;
    std::unordered_map<std::string, Entry> entries_;
    std::string key_; ///< kept to save an allocation for each object
};

} // namespace quoin::fo
