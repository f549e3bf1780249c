// A piece of a formula, and the ways of putting pieces together that the MATH table governs.
#pragma once

#include "base/color.h"
#include "font/math_font.h"
#include "math/symbols.h"

#include <optional>

namespace quoin::math {

/// A glyph, or a rule if it has no face. Distances are in points, with y upwards from the baseline.
struct Mark {
    double x = 0;
    double y = 0;
    double width = 0;
    double size = 0; ///< the font size, or a rule's height
    const font::Face* face = nullptr;
    std::uint16_t glyph = 0;
    std::u16string text;
    Color color;
};

struct Box {
    double width = 0;
    double ascent = 0;
    double descent = 0;
    double italic = 0;            ///< how far its top leans past its width
    std::optional<double> accent; ///< where an accent's middle belongs, if not in the middle
    bool is_character = false;
    std::optional<Operator> core; ///< the operator that it is, or that it embellishes
    std::vector<Mark> marks;

    /// Adds the marks of `part`, and grows to hold it.
    void put(const Box& part, double x, double y);
    void put_rule(double x, double y, double length, double thickness, const Color& color);
};

struct Style {
    const font::MathFont* font = nullptr;
    double base_size = 0;
    int level = 0; ///< of scripts
    bool display = false;
    bool cramped = false;
    Color color;
    std::string_view variant;

    [[nodiscard]] double size() const;
    [[nodiscard]] double operator[](font::MathConstant which) const { return font->constant(which) * size(); }
    [[nodiscard]] Style script(bool below) const {
        return {font, base_size, level + 1, false, cramped || below, color, variant};
    }
    [[nodiscard]] Style cramp() const { return {font, base_size, level, display, true, color, variant}; }
};

/// A character at least `size` high or wide, as far as the font allows.
Box stretched(char32_t character, std::u16string text, double size, bool vertical, const Style& style);

Box fraction(const Box& numerator, const Box& denominator, std::optional<double> thickness, const Style& style);
Box radical(const Box& radicand, const Box* index, const Style& style);
/// With `before`, the scripts precede the base.
Box scripts(const Box& base, const Box* below, const Box* above, bool before, const Style& style);
Box limits(const Box& base, const Box* below, const Box* above, bool is_accent, const Style& style);

} // namespace quoin::math
