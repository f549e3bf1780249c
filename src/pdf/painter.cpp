#include "pdf/painter.h"

#include "pdf/frame.h"
#include "pdf/spelling.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace quoin::pdf {
namespace {

using area::Area;

Rect moved(const Rect& rect, Point by) {
    return {rect.x + by.x, rect.y + by.y, rect.width, rect.height};
}

class Painter {
public:
    Painter(const area::Page& page, const font::Catalog& catalog, const Fonts& fonts)
        : content_(page.size.height), spelling_(catalog), fonts_(&fonts) {}

    /// All backgrounds lie beneath text and borders (XSL 4.9.6). A reference area among `areas` is painted as a whole
    /// in its turn, so that one placed over other content covers it.
    void paint_layer(std::span<const Area> areas, Point origin) {
        paint_backgrounds(areas, origin);
        paint_marks(areas, origin);
    }

    PaintedPage finish() { return {deflate(content_.finish()), content_.resources()}; }

private:
    void paint_backgrounds(std::span<const Area> areas, Point origin) {
        for (const Area& area : areas) {
            if (std::holds_alternative<area::Reference>(area.traits)) {
                continue;
            }
            if (area.frame) {
                paint_background(content_, *area.frame, moved(area.rect, origin));
            }
            paint_backgrounds(area.children, origin + area.rect.origin());
        }
    }

    void paint_marks(std::span<const Area> areas, Point origin) {
        for (const Area& area : areas) {
            const Rect rect = moved(area.rect, origin);
            if (const auto* reference = std::get_if<area::Reference>(&area.traits)) {
                if (area.frame) {
                    paint_background(content_, *area.frame, rect);
                }
                paint_inside(area, *reference, rect.origin());
            } else {
                paint_marks(area.children, rect.origin());
            }
            if (const auto* text = std::get_if<area::Text>(&area.traits)) {
                paint_text(*text, {rect.x, rect.y + text->baseline});
            }
            if (area.frame) {
                paint_borders(content_, *area.frame, rect);
            }
        }
    }

    void paint_inside(const Area& area, const area::Reference& reference, Point corner) {
        if (area.children.empty()) {
            return;
        }
        const bool shifts_only = reference.transform.is_translation();
        const bool changes_state = reference.clip || !shifts_only;
        if (changes_state) {
            content_.save();
        }
        if (reference.clip) {
            content_.add_rectangle(moved(*reference.clip, corner));
            content_.clip();
        }
        if (shifts_only) {
            paint_layer(area.children, corner + reference.transform.apply(Point{}));
        } else {
            content_.transform(Transform::translation(corner) * reference.transform);
            paint_layer(area.children, {});
        }
        if (changes_state) {
            content_.restore();
        }
    }

    /// The median, over a sample of the glyphs, of what their advances add to their widths.
    [[nodiscard]] Length letter_spacing(const area::Text& text) const {
        constexpr std::size_t most = 9;
        std::array<double, most> extras{};
        const std::size_t gaps = text.glyphs.size() - 1;
        const double unit = text.font_size.points() * text.expansion;
        std::size_t count = 0;
        for (std::size_t i = 0; i < gaps && count < most; i += std::max<std::size_t>(gaps / most, 1)) {
            const std::u16string_view meaning = spelling_.meanings()[i];
            if (!meaning.empty() && meaning != u" ") {
                extras[count++] = text.glyphs[i].advance - (fonts_->code(text.glyphs[i], meaning).width * unit);
            }
        }
        if (count < 3) {
            return {};
        }
        const auto sample = std::span(extras).first(count);
        std::ranges::sort(sample);
        const double median = sample[count / 2];
        return std::abs(median) > Content::tolerance ? Length::from_points(median / Length::per_point) : Length();
    }

    void paint_text(const area::Text& text, Point origin) {
        if (text.glyphs.empty() || text.font_size <= Length()) {
            return;
        }
        spelling_.read(text);
        const auto meanings = spelling_.meanings();
        auto actual = spelling_.actual_texts();
        content_.set_fill_color(text.color);
        content_.start_text(origin, {text.font_size, text.expansion, letter_spacing(text)});
        Length x = origin.x;
        for (std::size_t i = 0; i < meanings.size(); ++i) {
            const font::Glyph& glyph = text.glyphs[i];
            if (!actual.empty() && actual.front().first == i) {
                content_.begin_actual_text(actual.front().characters);
            }
            if (!meanings[i].empty()) {
                content_.show(fonts_->code(glyph, meanings[i]), x + Length::from_raw(glyph.offset_x),
                              Length::from_raw(glyph.offset_y));
            }
            if (!actual.empty() && actual.front().last == i) {
                content_.end_actual_text();
                actual = actual.subspan(1);
            }
            x += Length::from_raw(glyph.advance);
        }
    }

    Content content_;
    Spelling spelling_;
    const Fonts* fonts_;
};

} // namespace

PaintedPage paint(const area::Page& page, const font::Catalog& catalog, const Fonts& fonts) {
    Painter painter(page, catalog, fonts);
    painter.paint_layer({&page.root, 1}, {});
    return painter.finish();
}

} // namespace quoin::pdf
