#include "math/box.h"

#include <algorithm>
#include <utility>

namespace quoin::math {

using enum font::MathConstant;

void Box::put(const Box& part, double x, double y) {
    for (const Mark& mark : part.marks) {
        Mark& copy = marks.emplace_back(mark);
        copy.x += x;
        copy.y += y;
    }
    width = std::max(width, x + part.width);
    ascent = std::max(ascent, y + part.ascent);
    descent = std::max(descent, part.descent - y);
}

void Box::put_rule(double x, double y, double length, double thickness, const Color& color) {
    put({.width = length, .ascent = thickness, .marks = {{.width = length, .size = thickness, .color = color}}}, x, y);
}

double Style::size() const {
    return level <= 0
               ? base_size
               : base_size * std::clamp(font->constant(level == 1 ? script_scale : script_script_scale), 0.5, 1.0);
}

Box stretched(char32_t character, std::u16string text, double size, bool vertical, const Style& style) {
    const double em = style.size();
    const font::Face& face = style.font->face();
    Box box{.ascent = -1e9, .descent = -1e9};
    double left = 1e9;
    double right = -1e9;
    for (const font::MathGlyph& part : style.font->stretched(face.glyph(character), size / em, vertical)) {
        const double x = vertical ? 0 : part.offset * em;
        const double y = vertical ? part.offset * em : 0;
        box.put({part.advance * em,
                 part.top * em,
                 -part.bottom * em,
                 0,
                 {},
                 false,
                 {},
                 {{0, 0, part.advance * em, em, &face, part.id, std::exchange(text, {}), style.color}}},
                x, y);
        box.italic = part.italic * em;
        left = std::min(left, x + (part.left * em));
        right = std::max(right, x + (part.right * em));
    }
    if (!vertical) { // accents have no advance, and their ink lies before their origin
        for (Mark& mark : box.marks) {
            mark.x -= left;
        }
        box.width = right - left;
    }
    return box;
}

Box fraction(const Box& numerator, const Box& denominator, std::optional<double> thickness, const Style& style) {
    const double rule = thickness.value_or(style[fraction_rule]);
    const double axis = style[axis_height];
    double up = style[style.display ? numerator_shift_display : numerator_shift];
    double down = style[style.display ? denominator_shift_display : denominator_shift];
    if (rule > 0) {
        up = std::max(up, axis + (rule / 2) + style[style.display ? numerator_gap_display : numerator_gap] +
                              numerator.descent);
        down = std::max(down, denominator.ascent + style[style.display ? denominator_gap_display : denominator_gap] +
                                  (rule / 2) - axis);
    } else {
        const double lack = std::max(style[style.display ? stack_gap_display : stack_gap] -
                                         (up - numerator.descent + down - denominator.ascent),
                                     0.0);
        up += lack / 2;
        down += lack / 2;
    }
    const double margin = style.size() / 10;
    const double width = std::max(numerator.width, denominator.width);
    Box box{.width = width + (2 * margin)};
    box.put(numerator, (box.width - numerator.width) / 2, up);
    box.put(denominator, (box.width - denominator.width) / 2, -down);
    if (rule > 0) {
        box.put_rule(margin, axis - (rule / 2), width, rule, style.color);
    }
    return box;
}

Box radical(const Box& radicand, const Box* index, const Style& style) {
    const double rule = style[radical_rule];
    const double needed =
        radicand.ascent + radicand.descent + style[style.display ? radical_gap_display : radical_gap] + rule;
    const Box sign = stretched(U'√', u"√", needed, true, style);
    const double height = sign.ascent + sign.descent;
    const double top = needed - radicand.descent + (std::max(height - needed, 0.0) / 2);
    Box box;
    double x = 0;
    if (index != nullptr) {
        box.put(*index, style[radical_kern_before],
                top - height + (height * style.font->constant(radical_degree_raise)) + index->descent);
        x = std::max(box.width + style[radical_kern_after], 0.0);
    }
    box.put(sign, x, top - sign.ascent);
    box.put_rule(x + sign.width, top - rule, radicand.width + radicand.italic, rule, style.color);
    box.put(radicand, x + sign.width, 0);
    box.ascent = std::max(box.ascent, top + style[radical_ascender]);
    return box;
}

Box scripts(const Box& base, const Box* below, const Box* above, bool before, const Style& style) {
    double down = 0;
    double up = 0;
    if (below != nullptr) {
        down = std::max({style[subscript_shift], below->ascent - style[subscript_top_max],
                         base.is_character ? 0 : base.descent + style[subscript_drop]});
    }
    if (above != nullptr) {
        up = std::max({style[style.cramped ? superscript_shift_cramped : superscript_shift],
                       above->descent + style[superscript_bottom_min],
                       base.is_character ? 0 : base.ascent - style[superscript_drop]});
    }
    if (below != nullptr && above != nullptr) {
        const double lack = std::max(style[script_gap] - (up - above->descent + down - below->ascent), 0.0);
        up += lack / 2;
        down += lack / 2;
    }
    const double widest = std::max(below != nullptr ? below->width : 0, above != nullptr ? above->width : 0);
    // The width of a large operator includes its lean; that of a letter does not.
    const double lean = base.core && base.core->is_large ? base.italic : 0;
    Box box{.is_character = base.is_character, .core = base.core};
    box.put(base, before ? widest : 0, 0);
    if (below != nullptr) {
        box.put(*below, before ? widest - below->width : base.width - lean, -down);
    }
    if (above != nullptr) {
        box.put(*above, before ? widest - above->width : base.width + base.italic - lean, up);
    }
    box.width += before ? 0 : style[space_after_script];
    return box;
}

Box limits(const Box& base, const Box* below, const Box* above, bool is_accent, const Style& style) {
    const bool is_operator = base.core.has_value();
    const double width =
        std::max({base.width, below != nullptr ? below->width : 0, above != nullptr && !is_accent ? above->width : 0});
    Box box{.width = width,
            .italic = is_accent ? base.italic : 0,
            .is_character = is_accent && base.is_character,
            .core = base.core};
    box.put(base, (width - base.width) / 2, 0);
    if (below != nullptr) {
        const double drop = is_operator ? std::max(style[lower_limit_gap] + below->ascent, style[lower_limit_drop])
                                        : style[overbar_gap] + below->ascent;
        box.put(*below, (width - below->width - (is_operator ? base.italic : 0)) / 2, -base.descent - drop);
    }
    if (above != nullptr && is_accent) {
        // Accents are drawn for a base of the font's own x-height.
        const double rise =
            std::max(base.ascent - style[accent_base_height], base.ascent + above->descent + (style[overbar_gap] / 3));
        box.put(*above, ((width - base.width) / 2) + base.accent.value_or(base.width / 2) - (above->width / 2), rise);
        box.width = width;
    } else if (above != nullptr) {
        const double rise = is_operator ? std::max(style[upper_limit_gap] + above->descent, style[upper_limit_rise])
                                        : style[overbar_gap] + above->descent;
        box.put(*above, (width - above->width + (is_operator ? base.italic : 0)) / 2, base.ascent + rise);
    }
    return box;
}

} // namespace quoin::math
