// Which optional content of a PDF file is shown when the file is opened (ISO 32000-1, 8.11).
#pragma once

#include "pdf/object.h"

#include <map>

namespace quoin::pdf::imported {

class Layers {
public:
    explicit Layers(const Object& catalog);

    /// `condition` is a group, a membership dictionary, or null for content that is not optional.
    [[nodiscard]] bool shows(const Object& condition) const;

private:
    [[nodiscard]] bool is_on(const Object& group) const;
    [[nodiscard]] bool holds(const Object& expression, int& budget) const;

    bool base_state_ = true;
    std::map<const void*, bool> states_;
};

} // namespace quoin::pdf::imported
