// Lays out MathML's presentation markup.
#pragma once

#include "area/area.h"
#include "base/diagnostics.h"
#include "fo/node.h"
#include "font/catalog.h"

#include <functional>

namespace quoin::math {

inline constexpr std::string_view namespace_uri = "http://www.w3.org/1998/Math/MathML";

struct Formula {
    Size size;
    Length baseline; ///< below its top
    std::function<std::vector<area::Area>()> areas;
};

/// `node` is the `math` element. Nothing, with a warning, if no font with a MATH table is installed.
std::optional<Formula> lay_out(const fo::Node& node, font::Catalog& catalog, Diagnostics& diagnostics);

} // namespace quoin::math
