#include "fo/support.h"

#include <algorithm>
#include <initializer_list>

namespace quoin::fo {
namespace {

using enum Property;

// Absolute properties need no entry: a warning about the relative one names the attribute as it was written.
// clang-format off
constexpr std::initializer_list<Property> without_effect{
    // Borders and backgrounds
    border_before_style, border_after_style, border_start_style, border_end_style,
    background_color, background_image, background_repeat,
    background_position_horizontal, background_position_vertical,
    // Inline areas
    space_start, space_end, alignment_adjust, alignment_baseline, baseline_shift, dominant_baseline,
    text_decoration, score_spaces, text_transform, font_variant,
    // Containers and positions
    absolute_position, relative_position, top, right, bottom, left, z_index, overflow, clip, visibility,
    display_align, reference_orientation, inline_progression_dimension, block_progression_dimension,
    // Lists
    provisional_distance_between_starts, provisional_label_separation, relative_align,
    // Tables
    table_layout, column_width, column_number, number_columns_repeated, number_columns_spanned, number_rows_spanned,
    starts_row, ends_row, border_collapse, border_separation, empty_cells, caption_side,
    border_before_precedence, border_after_precedence, border_start_precedence, border_end_precedence,
    table_omit_header_at_break, table_omit_footer_at_break,
    retrieve_position_within_table, retrieve_boundary_within_table,
    // Leaders, citations and links
    leader_alignment, leader_length, leader_pattern, leader_pattern_width, rule_style, rule_thickness,
    page_citation_strategy, show_destination, destination_placement_offset, indicate_destination, starting_state,
    target_presentation_context, target_processing_context, target_stylesheet,
    // Graphics
    content_width, content_height, content_type, scaling, scaling_method, allowed_width_scale, allowed_height_scale,
    // Floats and columns
    float_, clear, intrusion_displace, column_count, column_gap, span,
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
