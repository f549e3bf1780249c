#include "font/math_font.h"

#include <algorithm>
#include <array>
#include <hb-ot.h>

namespace quoin::font {
namespace {

constexpr int most_repeats = 200;

} // namespace

bool MathFont::is_math(const Face& face) {
    return hb_ot_math_has_data(hb_font_get_face(face.harfbuzz())) != 0;
}

double MathFont::constant(MathConstant which) const {
    const double value = hb_ot_math_get_constant(face_->harfbuzz(), static_cast<hb_ot_math_constant_t>(which));
    return which <= MathConstant::script_script_scale || which == MathConstant::radical_degree_raise ? value / 100
                                                                                                     : ems(value);
}

MathGlyph MathFont::glyph(std::uint16_t id) const {
    hb_font_t* font = face_->harfbuzz();
    hb_glyph_extents_t ink{};
    hb_font_get_glyph_extents(font, id, &ink);
    return {id,
            ems(face_->advance(id)),
            ems(ink.x_bearing),
            ems(ink.x_bearing + ink.width),
            ems(ink.y_bearing),
            ems(ink.y_bearing + ink.height),
            ems(hb_ot_math_get_glyph_italics_correction(font, id)),
            ems(hb_ot_math_get_glyph_top_accent_attachment(font, id))};
}

std::vector<MathGlyph> MathFont::stretched(std::uint16_t id, double size, bool vertical) const {
    hb_font_t* font = face_->harfbuzz();
    const hb_direction_t direction = vertical ? HB_DIRECTION_BTT : HB_DIRECTION_LTR;
    std::array<hb_ot_math_glyph_variant_t, 32> variants{};
    unsigned count = variants.size();
    hb_ot_math_get_glyph_variants(font, id, direction, 0, &count, variants.data());
    for (unsigned i = 0; i < count; ++i) {
        if (ems(variants[i].advance) >= size) {
            return {glyph(static_cast<std::uint16_t>(variants[i].glyph))};
        }
    }
    std::array<hb_ot_math_glyph_part_t, 16> parts{};
    unsigned part_count = parts.size();
    hb_ot_math_get_glyph_assembly(font, id, direction, 0, &part_count, parts.data(), nullptr);
    if (part_count == 0) {
        return {glyph(count > 0 ? static_cast<std::uint16_t>(variants[count - 1].glyph) : id)};
    }
    const double least_overlap = ems(hb_ot_math_get_min_connector_overlap(font, direction));
    std::vector<hb_ot_math_glyph_part_t> row;
    double length = 0;
    for (int repeats = 0; repeats <= most_repeats && (row.size() < 2 || length < size); ++repeats) {
        row.clear();
        length = least_overlap;
        for (unsigned i = 0; i < part_count; ++i) {
            const int times = (parts[i].flags & HB_OT_MATH_GLYPH_PART_FLAG_EXTENDER) != 0 ? repeats : 1;
            row.insert(row.end(), static_cast<std::size_t>(times), parts[i]);
            length += times * (ems(parts[i].full_advance) - least_overlap);
        }
    }
    // What is too much is taken up by the joints, as far as their connectors allow.
    const double spare = std::max(length - size, 0.0) / static_cast<double>(std::max<std::size_t>(row.size(), 2) - 1);
    std::vector<MathGlyph> result;
    double offset = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
        result.emplace_back(glyph(static_cast<std::uint16_t>(row[i].glyph))).offset = offset;
        const double connector =
            i + 1 < row.size() ? ems(std::min(row[i].end_connector_length, row[i + 1].start_connector_length)) : 0;
        offset += ems(row[i].full_advance) - std::max(std::min(least_overlap + spare, connector), least_overlap);
    }
    return result;
}

} // namespace quoin::font
