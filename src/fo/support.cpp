#include "fo/support.h"

#include <algorithm>
#include <initializer_list>

namespace quoin::fo {
namespace {

using enum Property;

// Absolute properties need no entry: a warning about the relative one names the attribute as it was written.
// clang-format off
constexpr std::initializer_list<Property> without_effect{
        // Links and graphics
    indicate_destination, target_presentation_context, target_processing_context, target_stylesheet, scaling_method,
    // Index
    index_class, page_number_treatment, merge_sequential_page_numbers, merge_ranges_across_index_key_references,
    merge_pages_across_index_key_references,
    // Flow maps, change bars, colour profiles and dynamic objects
    flow_map_reference, change_bar_color, change_bar_offset, change_bar_placement, change_bar_style, change_bar_width,
    color_profile_name, rendering_intent, scale_option, intrinsic_scale_value, media_usage, auto_restore, switch_to,
    // Scripts and other text
    writing_mode, direction, unicode_bidi, glyph_orientation_horizontal, glyph_orientation_vertical,
    font_size_adjust, text_shadow, text_altitude, text_depth,
};
// clang-format on

} // namespace

bool has_effect(Property property) {
    return std::ranges::find(without_effect, property) == without_effect.end();
}

} // namespace quoin::fo
