// fox:external-document: the pages of another file, among the page-sequences.
#pragma once

#include "area/area.h"
#include "fo/node.h"
#include "image/library.h"

namespace quoin::compose {

/// Each page has the `width` and `height` of `node`, or else its own, and is scaled to fit in their middle.
std::vector<area::Page> enclosed_pages(const fo::Node& node, std::int64_t first_number, image::Library& pictures);

} // namespace quoin::compose
