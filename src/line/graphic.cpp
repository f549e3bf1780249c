#include "line/graphic.h"

namespace quoin::line {

Object make_graphic(const fo::Node& node, Size /*room*/, const Environment& environment) {
    environment.diagnostics->warn(node.position, "pictures are not supported");
    return {.make = [](const PageContext&) { return area::Area{.kind = area::Kind::inline_parent}; }};
}

} // namespace quoin::line
