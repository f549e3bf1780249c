#include "area/modes.h"

namespace quoin::area {

using fo::Keyword;

Transform to_physical(Keyword mode, Size size) {
    switch (mode) {
    case Keyword::rl_tb: return {{-1, 0, 0, 1, size.width.points(), 0}};
    case Keyword::tb_rl: return {{0, 1, -1, 0, size.width.points(), 0}};
    case Keyword::tb_lr: return {{0, 1, 1, 0, 0, 0}};
    default: return {};
    }
}

Bearing Bearing::of(const fo::Style& style) {
    return {style.parent()->writing_mode(), style.writing_mode(), style.integer(fo::Property::reference_orientation)};
}

Reference Bearing::reference(Size viewport) const {
    if (outer == inner && orientation == 0) {
        return {};
    }
    const Size size = physical(viewport, outer);
    return {.transform = to_physical(outer, size).inverse() * Transform::orientation(orientation, size) *
                         to_physical(inner, turned(size, orientation)),
            .vertical = is_vertical(inner)};
}

} // namespace quoin::area
