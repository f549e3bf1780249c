// The MATH table of an OpenType face. All distances are in ems.
#pragma once

#include "font/face.h"

namespace quoin::font {

/// Numbered as in the table.
enum class MathConstant : std::uint8_t {
    script_scale = 0,
    script_script_scale = 1,
    display_operator_height = 3,
    axis_height = 5,
    accent_base_height = 6,
    subscript_shift = 8,
    subscript_top_max = 9,
    subscript_drop = 10,
    superscript_shift = 11,
    superscript_shift_cramped = 12,
    superscript_bottom_min = 13,
    superscript_drop = 14,
    script_gap = 15,
    space_after_script = 17,
    upper_limit_gap = 18,
    upper_limit_rise = 19,
    lower_limit_gap = 20,
    lower_limit_drop = 21,
    stack_gap = 26,
    stack_gap_display = 27,
    numerator_shift = 32,
    numerator_shift_display = 33,
    denominator_shift = 34,
    denominator_shift_display = 35,
    numerator_gap = 36,
    numerator_gap_display = 37,
    fraction_rule = 38,
    denominator_gap = 39,
    denominator_gap_display = 40,
    overbar_gap = 43,
    radical_gap = 49,
    radical_gap_display = 50,
    radical_rule = 51,
    radical_ascender = 52,
    radical_kern_before = 53,
    radical_kern_after = 54,
    radical_degree_raise = 55,
};

struct MathGlyph {
    std::uint16_t id = 0;
    double advance = 0;
    double left = 0; ///< of its ink
    double right = 0;
    double top = 0;
    double bottom = 0; ///< upwards, like `top`
    double italic = 0;
    double accent = 0; ///< where an accent's middle belongs
    double offset = 0; ///< as a part of a stretched glyph: how far up or along it stands
};

class MathFont {
public:
    explicit MathFont(const Face& face) : face_(&face) {}
    static bool is_math(const Face& face);

    [[nodiscard]] const Face& face() const { return *face_; }
    /// Percentages come as fractions.
    [[nodiscard]] double constant(MathConstant which) const;
    [[nodiscard]] MathGlyph glyph(std::uint16_t id) const;
    /// The first larger form that reaches `size`, or else one built of parts, or else the largest.
    [[nodiscard]] std::vector<MathGlyph> stretched(std::uint16_t id, double size, bool vertical) const;

private:
    [[nodiscard]] double ems(double units) const { return units / face_->units_per_em(); }

    const Face* face_;
};

} // namespace quoin::font
