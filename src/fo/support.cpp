#include "fo/support.h"

#include <algorithm>
#include <initializer_list>

namespace quoin::fo {
namespace {
namespace idle {

using enum Property;

// Absolute properties need no entry: a warning about the relative one names the attribute as it was written.
// clang-format off
constexpr std::initializer_list<Property> without_effect{
    indicate_destination, target_presentation_context, target_processing_context, target_stylesheet, scaling_method,
    glyph_orientation_horizontal, script, media_usage, background_attachment, fox_scale,
};
// clang-format on

} // namespace idle
} // namespace

bool has_effect(Property property) {
    return std::ranges::find(idle::without_effect, property) == idle::without_effect.end();
}

} // namespace quoin::fo
