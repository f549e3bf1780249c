// Text in a flow that depends on the pagination: it is laid out on an assumption, which is checked afterwards.
#pragma once

#include "area/area.h"
#include "line/environment.h"

#include <span>
#include <unordered_map>

namespace quoin::compose {

class Fields {
public:
    /// The text to lay out for a field. `guess` serves until its true text has been seen.
    [[nodiscard]] std::string assumed(const fo::Node& field, const std::string& guess) const;

    /// Gives each field on the pages its true text. Returns a field that was laid out at another width, or null.
    const fo::Node* settle(std::span<area::Page> pages, const line::Environment& environment);

private:
    void settle(area::Area& area, const area::Page& page, const line::Environment& environment);

    std::unordered_map<const fo::Node*, std::string> known_;
    const fo::Node* misfit_ = nullptr;
};

} // namespace quoin::compose
