// Text in a flow that depends on the pagination: it is laid out on an assumption, which is checked afterwards.
#pragma once

#include "area/area.h"

#include <span>
#include <unordered_map>

namespace quoin::compose {

class Fields {
public:
    /// The text to lay out for a field. `guess` serves until its true text has been seen.
    [[nodiscard]] std::string assumed(const fo::Node& field, const std::string& guess) const;

    /// Notes the true text of each field on the pages. Returns whether all their lines can take it.
    bool review(std::span<const area::Page> pages);

    /// Gives each field its true text.
    void settle(area::Page& page) const;

private:
    std::unordered_map<const fo::Node*, std::string> known_;
};

} // namespace quoin::compose
