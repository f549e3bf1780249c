// Draws change bars beside the columns (XSL 6.13.2 and 7.30).
#pragma once

#include "area/area.h"
#include "fo/node.h"

namespace quoin::compose {

class ChangeBars {
public:
    ChangeBars(const fo::Node& root, Diagnostics& diagnostics);

    /// Pages come in order.
    void add_to(area::Page& page);

private:
    struct Bar {
        const fo::Node* begin;
        std::uint32_t end = ~std::uint32_t{0};            ///< the index of its fo:change-bar-end
        std::optional<std::pair<Length, Length>> reach{}; ///< in the present column
    };

    void scan(const fo::Node& node, Diagnostics& diagnostics);
    void visit(const area::Area& area, Length y);
    void draw(const Bar& bar, const area::Area& region, area::Area& column, bool odd) const;

    std::vector<Bar> bars_; ///< in the order of their beginnings
    std::size_t begun_ = 0;
    std::vector<std::size_t> open_;
    std::vector<std::size_t> touched_;
    std::uint32_t reached_ = 0; ///< the highest index of any object so far
};

} // namespace quoin::compose
