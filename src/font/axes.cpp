#include "font/axes.h"

#include "font/freetype.h"

#include <algorithm>
#include <cmath>
#include <hb-ot.h>

namespace quoin::font {
namespace {

/// CSS's angle for oblique text, in degrees counter-clockwise.
constexpr float oblique_angle = -14;

std::vector<hb_ot_var_axis_info_t> axes_of(const Face& face) {
    hb_face_t* source = hb_font_get_face(face.harfbuzz());
    unsigned count = hb_ot_var_get_axis_count(source);
    std::vector<hb_ot_var_axis_info_t> axes(count);
    hb_ot_var_get_axis_infos(source, 0, &count, axes.data());
    return axes;
}

std::vector<float> default_point(const Face& face) {
    std::vector<float> point;
    for (const hb_ot_var_axis_info_t& axis : axes_of(face)) {
        point.push_back(axis.default_value);
    }
    return point;
}

std::vector<float> coordinates_of(const Face& face, int instance) {
    std::vector<float> point = default_point(face);
    if (auto count = static_cast<unsigned>(point.size()); instance > 0) {
        hb_ot_var_named_instance_get_design_coords(hb_font_get_face(face.harfbuzz()),
                                                   static_cast<unsigned>(instance - 1), &count, point.data());
    }
    return point;
}

std::vector<float> unless_default(const Face& face, const std::vector<float>& point) {
    return point == default_point(face) ? std::vector<float>() : point;
}

hb_position_t advance_in(hb_font_t* /*font*/, void* other, hb_codepoint_t glyph, void* /*user*/) {
    return hb_font_get_glyph_h_advance(static_cast<hb_font_t*>(other), glyph);
}

} // namespace

hb_font_t* font_at(const Face& face, std::span<const float> point) {
    hb_face_t* source = hb_font_get_face(face.harfbuzz());
    Owned<hb_font_t, hb_font_destroy> font(hb_font_create(source));
    if (point.empty()) {
        return font.release();
    }
    hb_font_set_var_coords_design(font.get(), point.data(), static_cast<unsigned>(point.size()));
    if (!has_table(source, "CFF2") || has_table(source, "HVAR")) {
        return font.release();
    }
    // The widths of such a font do not vary, but HarfBuzz 6 gives zero for them away from the default.
    hb_font_t* mended = hb_font_create_sub_font(font.get());
    const Owned<hb_font_funcs_t, hb_font_funcs_destroy> functions(hb_font_funcs_create());
    hb_font_funcs_set_glyph_h_advance_func(functions.get(), advance_in, nullptr, nullptr);
    hb_font_set_funcs(mended, functions.get(), hb_font_reference(face.harfbuzz()),
                      [](void* other) { hb_font_destroy(static_cast<hb_font_t*>(other)); });
    return mended;
}

std::vector<float> point_of_instance(const Face& face, int instance) {
    return unless_default(face, coordinates_of(face, instance));
}

Varied vary(const Face& face, int instance, const Look& have, const Look& want) {
    std::vector<float> point = coordinates_of(face, instance);
    Look look = have;
    const std::vector<hb_ot_var_axis_info_t> axes = axes_of(face);
    const bool lacks_slope = want.is_sloped() && !have.is_sloped();
    const bool has_italic = std::ranges::count(axes, HB_OT_TAG_VAR_AXIS_ITALIC, &hb_ot_var_axis_info_t::tag) > 0;
    for (const hb_ot_var_axis_info_t& axis : axes) {
        float& value = point[axis.axis_index];
        const auto move_to = [&](auto wanted) {
            value = std::clamp(static_cast<float>(wanted), axis.min_value, axis.max_value);
            return static_cast<int>(std::lround(value));
        };
        // An instance that already has the wanted look is left where its designer put it.
        switch (axis.tag) {
        case HB_OT_TAG_VAR_AXIS_WEIGHT:
            look.weight = want.weight != have.weight ? move_to(want.weight) : have.weight;
            break;
        case HB_OT_TAG_VAR_AXIS_WIDTH: look.width = want.width != have.width ? move_to(want.width) : have.width; break;
        case HB_OT_TAG_VAR_AXIS_ITALIC:
            if (lacks_slope && move_to(1) != 0) {
                look.slant = Slant::italic;
            }
            break;
        case HB_OT_TAG_VAR_AXIS_SLANT:
            if (lacks_slope && !has_italic && move_to(oblique_angle) != 0) {
                look.slant = Slant::oblique;
            }
            break;
        default: value = axis.default_value;
        }
    }
    return {unless_default(face, point), look};
}

} // namespace quoin::font
