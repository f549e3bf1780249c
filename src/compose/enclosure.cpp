#include "compose/enclosure.h"

#include "compose/numbering.h"

namespace quoin::compose {

using fo::Property;

std::vector<area::Page> enclosed_pages(const fo::Node& node, std::int64_t first_number, image::Library& pictures) {
    const auto side = [&](Property property, Length own) {
        const auto given = node.style->range(property).optimum;
        return given ? given->resolve(own) : own;
    };
    std::vector<area::Page> pages;
    for (const image::Picture* picture : pictures.load_pages(node.string(Property::src), node.position)) {
        const Size own = picture->size;
        const Size size{side(Property::inline_progression_dimension, own.width),
                        side(Property::block_progression_dimension, own.height)};
        const double scale = std::min(size.width.points() / std::max(own.width, 1_pt).points(),
                                      size.height.points() / std::max(own.height, 1_pt).points());
        const Size drawn{own.width.scaled(scale), own.height.scaled(scale)};
        const std::int64_t number = first_number + std::ssize(pages);
        pages.push_back({.size = size,
                         .number = number,
                         .folio = folio(node, number),
                         .root = {.kind = area::Kind::page,
                                  .source = &node,
                                  .rect = {{}, {}, size.width, size.height},
                                  .traits = area::Reference{}}});
        pages.back().root.children.push_back(
            {.kind = area::Kind::picture,
             .rect = {(size.width - drawn.width) / 2, (size.height - drawn.height) / 2, drawn.width, drawn.height},
             .traits = area::Image{picture, scale, scale}});
    }
    return pages;
}

} // namespace quoin::compose
