#include "pdf/painter.h"

#include "pdf/frame.h"
#include "pdf/spelling.h"
#include "pdf/widening.h"

#include "fo/node.h"
#include "pdf/placement.h"
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace quoin::pdf {
namespace {

using area::Area;

/// Readers draw single copies of a background image more sharply than a pattern, but each costs bytes.
constexpr std::int64_t most_copies = 100;

Rect moved(const Rect& rect, Point by) {
    return {rect.x + by.x, rect.y + by.y, rect.width, rect.height};
}

/// XSL 7.30.18
int layer_of(const Area& area) {
    if (area.source == nullptr || area.kind == area::Kind::line || area.kind == area::Kind::text) {
        return 0;
    }
    const fo::Style& style = *area.source->style;
    const bool positioned = !style.is(fo::Property::absolute_position, fo::Keyword::auto_) ||
                            style.is(fo::Property::relative_position, fo::Keyword::relative);
    return positioned ? style.integer(fo::Property::z_index) : 0;
}

/// Where the copies of a background image start along one side, and how many there are.
std::pair<Length, std::int64_t> tiles(Length room, Length size, const fo::RelativeLength& position, bool repeats) {
    const Length first = position.resolve(room - size);
    if (!repeats || size <= Length()) {
        return {first, 1};
    }
    const Length start = Length::from_raw(((first.raw() % size.raw()) - size.raw()) % size.raw());
    return {start, (room - start + size - Length::from_raw(1)).raw() / size.raw()};
}

class Painter {
public:
    Painter(const area::Page& page, const font::Catalog& catalog, const Fonts& fonts, const Pictures& pictures,
            const Colors& colors, const Marks* marks)
        : content_(page.size.height, colors), spelling_(catalog), catalog_(&catalog), fonts_(&fonts),
          pictures_(&pictures), marks_(marks), sheet_{{}, {}, page.size.width, page.size.height} {}

    /// All backgrounds lie beneath text and borders (XSL 4.9.6). A reference area among `areas` is painted as a whole
    /// in its turn, so that one placed over other content covers it.
    void paint_layer(std::span<const Area> areas, const Placement& place) {
        paint_backgrounds(areas, place);
        paint_marks(areas, place);
    }

    PaintedPage finish(const Boxes& boxes) {
        mark(nullptr);
        boxes.draw_marks(content_);
        return news_.empty() && !lacks_pictures_
                   ? PaintedPage{.stream = deflate(content_.finish()),
                                 .resources = content_.resources(),
                                 .stray_text = stray_text_,
                                 .oversized = boxes.conformance().oversized_in(content_.finish())}
                   : PaintedPage{.news = std::move(news_), .lacks_pictures = lacks_pictures_};
    }

private:
    /// What follows belongs to that area, or to none.
    void mark(const Area* area) {
        if (marks_ != nullptr) {
            const auto found = marks_->find(area);
            content_.mark(found != marks_->end() ? found->second : Content::artifact);
        }
    }

    void paint_backgrounds(std::span<const Area> areas, const Placement& place) {
        for (const Area& area : areas) {
            if (std::holds_alternative<area::Reference>(area.traits)) {
                continue;
            }
            if (area.frame) {
                paint_ground(place.of(*area.frame), place.of(area.rect));
            }
            if (!area.children.empty()) {
                paint_backgrounds(area.children, place.inside(area.rect));
            }
        }
    }

    void paint_ground(const area::Frame& frame, const Rect& rect) {
        mark(nullptr);
        paint_background(content_, frame, rect);
        lacks_pictures_ = lacks_pictures_ || (frame.backdrop != nullptr && !pictures_->knows_backdrop(*frame.backdrop));
        const image::Picture* picture =
            frame.backdrop != nullptr && !lacks_pictures_ ? pictures_->backdrop(*frame.backdrop) : nullptr;
        if (picture == nullptr) {
            return;
        }
        const Rect room = rect.grown(frame.padding);
        const fo::Keyword repeat = frame.backdrop->keyword(fo::Property::background_repeat);
        const auto [x, columns] =
            tiles(room.width, picture->size.width, frame.backdrop->length(fo::Property::background_position_horizontal),
                  repeat == fo::Keyword::repeat || repeat == fo::Keyword::repeat_x);
        const auto [y, rows] =
            tiles(room.height, picture->size.height, frame.backdrop->length(fo::Property::background_position_vertical),
                  repeat == fo::Keyword::repeat || repeat == fo::Keyword::repeat_y);
        const auto [width, height] = picture->size;
        const Rect first{room.x + x, room.y + y, width, height};
        content_.save();
        content_.add_rectangle(room);
        content_.clip();
        if (std::max(columns, rows) > most_copies || columns * rows > most_copies) {
            content_.add_rectangle({first.x, first.y, width * columns, height * rows});
            content_.clip();
            content_.draw(pictures_->tiling(*picture), first);
        } else {
            for (std::int64_t i = 0; columns > 0 && i < columns * rows; ++i) {
                content_.draw(pictures_->object(*picture),
                              moved(first, {width * (i % columns), height * (i / columns)}));
            }
        }
        content_.restore();
    }

    /// Readers expect the parts of a line from left to right, whichever way its text runs.
    void paint_marks(std::span<const Area> areas, const Placement& place, bool in_bidi_line = false) {
        const auto order = [&](const Area& area) {
            const bool by_place = in_bidi_line && area.kind != area::Kind::shadow;
            return std::tuple(layer_of(area), by_place, by_place ? place.of(area.rect).x : Length());
        };
        if (std::ranges::is_sorted(areas, {}, order)) {
            for (const Area& area : areas) {
                paint_marks(area, place);
            }
            return;
        }
        std::vector<std::reference_wrapper<const Area>> sorted(areas.begin(), areas.end());
        std::ranges::stable_sort(sorted, {}, order);
        for (const Area& area : sorted) {
            paint_marks(area, place);
        }
    }

    void paint_marks(const Area& area, const Placement& place) {
        const Rect rect = place.of(area.rect);
        if (const auto* reference = std::get_if<area::Reference>(&area.traits)) {
            if (area.frame) {
                paint_ground(place.of(*area.frame), rect);
            }
            paint_inside(area, *reference, place.inside(area.rect));
        } else if (const auto* text = std::get_if<area::Text>(&area.traits)) {
            mark(&area);
            watch_edges(area, *text, rect);
            text_area_ = &area;
            text->upright ? paint_upright(*text, rect) : paint_text(*text, {rect.x, rect.y + text->baseline});
        } else if (const auto* image = std::get_if<area::Image>(&area.traits)) {
            lacks_pictures_ = lacks_pictures_ || !pictures_->knows(*image->picture);
            if (rect.width > Length() && rect.height > Length() && !lacks_pictures_) {
                mark(&area);
                content_.draw(pictures_->object(*image->picture), rect);
            }
        } else {
            at_line_start_ = at_line_start_ || area.kind == area::Kind::line;
            const bool is_inline = area.kind == area::Kind::line || area.kind == area::Kind::inline_parent;
            paint_marks(area.children, place.inside(area.rect), is_inline && place.flips_x);
        }
        if (area.frame) {
            mark(nullptr);
            paint_borders(content_, place.of(*area.frame), rect);
        }
    }

    /// Notes the first text of which about half a letter or more is off the sheet.
    void watch_edges(const Area& area, const area::Text& text, const Rect& rect) {
        const Length play = text.font_size / 4;
        const Length middle = rect.y + (rect.height / 2);
        const bool strays = rect.x + play < sheet_.x || rect.x + rect.width - play > sheet_.x + sheet_.width ||
                            middle < sheet_.y || middle > sheet_.y + sheet_.height;
        if (strays && !is_clipped_ && !stray_text_ && area.source != nullptr &&
            text.characters.find_first_not_of(u" \u00A0") != std::u16string::npos) {
            stray_text_ = area.source->position;
        }
    }

    void paint_inside(const Area& area, const area::Reference& reference, const Placement& corner) {
        if (area.children.empty()) {
            return;
        }
        // The stream's matrix takes what is left of the transform when its reflection is taken out.
        const Transform whole = corner.transform() * reference.transform;
        const auto& [a, b, c, d, e, f] = whole.matrix;
        const bool reflects = (a * d) - (b * c) < 0;
        const bool vertical = reference.vertical.value_or(corner.flips_y);
        Placement inner{{}, reflects && !vertical, reflects && vertical};
        const Transform rest = whole * inner.transform();
        const bool changes_state = reference.clip || !rest.is_translation();
        if (changes_state) {
            content_.mark(Content::unmarked);
            content_.save();
        }
        if (reference.clip) {
            content_.add_rectangle(corner.of(*reference.clip));
            content_.clip();
        }
        const std::pair outer(sheet_, is_clipped_);
        is_clipped_ = is_clipped_ || reference.clip;
        if (rest.is_translation()) {
            inner.origin = rest.apply(Point{});
        } else {
            content_.transform(rest);
            sheet_ = rest.inverse().apply(sheet_);
        }
        paint_layer(area.children, inner);
        std::tie(sheet_, is_clipped_) = outer;
        if (changes_state) {
            content_.mark(Content::unmarked);
            content_.restore();
        }
    }

    /// Glyphs that stand upright on the middle of a vertical line.
    void paint_upright(const area::Text& text, const Rect& rect) {
        content_.save();
        content_.transform(Transform::translation({rect.x, rect.y + (rect.height / 2)}) *
                           Transform{{0, -1, 1, 0, 0, 0}});
        paint_text(text, {});
        content_.restore();
    }

    const Code& code(const font::Glyph& glyph, std::u16string_view meaning, int widening = 0) {
        const Code* known = fonts_->code(glyph, meaning, widening);
        return known != nullptr ? *known : note_news();
    }

    [[gnu::cold]] const Code& note_news() {
        static constexpr Code stand_in;
        if (news_.empty() || news_.back() != text_area_) {
            news_.push_back(text_area_);
        }
        return stand_in;
    }

    /// Fills `codes_` and `actual_texts_`. Returns whether all glyphs stand on the baseline.
    bool read(const area::Text& text) {
        codes_.resize(std::max(codes_.size(), text.glyphs.size()));
        actual_texts_ = {};
        const std::vector<int> wider = widenings(*text_area_, *catalog_);
        const std::size_t usual = wider.empty() ? fonts_->find_usual(text, codes_.data()) : 0;
        if (usual == text.glyphs.size()) {
            return true;
        }
        spelling_.read(text);
        actual_texts_ = spelling_.actual_texts();
        bool level = true;
        for (std::size_t i = usual; i < text.glyphs.size(); ++i) {
            const std::u16string_view meaning = spelling_.meanings()[i];
            codes_[i] = meaning.empty() ? nullptr : &code(text.glyphs[i], meaning, wider.empty() ? 0 : wider[i]);
            level = level && text.glyphs[i].offset_y == 0;
        }
        return level;
    }

    /// The median, over a sample of the glyphs, of what their advances add to their widths.
    [[nodiscard]] Length letter_spacing(const area::Text& text) const {
        constexpr std::size_t most = 9;
        std::array<double, most> extras{};
        const std::size_t gaps = text.glyphs.size() - 1;
        const double unit = text.font_size.points() * text.expansion;
        std::size_t count = 0;
        for (std::size_t i = 0; i < gaps && count < most; i += std::max<std::size_t>(gaps / most, 1)) {
            if (codes_[i] != nullptr && !codes_[i]->is_space) {
                extras[count++] = text.glyphs[i].advance - (codes_[i]->width * unit);
            }
        }
        const auto sample = std::span(extras).first(count);
        const auto is_off = [](double extra) { return std::abs(extra) > Content::tolerance; };
        if (count < 3 || 2 * static_cast<std::size_t>(std::ranges::count_if(sample, is_off)) < count) {
            return {};
        }
        std::ranges::sort(sample);
        const double median = sample[count / 2];
        return is_off(median) ? Length::from_points(median / Length::per_point) : Length();
    }

    void paint_text(const area::Text& text, Point origin) {
        if (text.glyphs.empty() || text.font_size <= Length()) {
            return;
        }
        const bool level = read(text);
        content_.set_fill_color(text.color);
        // Without it, some readers join the last word of a right-to-left line to a label or cell beside it.
        if (const auto space =
                std::exchange(at_line_start_, false) && !text.is_shadow ? fonts_->parting_space(text) : std::nullopt) {
            const Code blank = code(*space, u" ");
            const Point start{origin.x - text.font_size.scaled(blank.width / 1000.0), origin.y};
            content_.start_text(start, {text.font_size});
            content_.show(blank, start.x, {});
        }
        content_.start_text(origin, {text.font_size, text.expansion, text.upright ? Length() : letter_spacing(text)});
        if (text.is_shadow) { // it is not to be copied
            content_.begin_actual_text({});
            show_glyphs(text, origin.x, {});
            content_.end_actual_text();
        } else if (text.upright || !actual_texts_.empty() || !level) {
            show_glyphs(text, origin.x, actual_texts_);
        } else if (news_.empty()) { // or the page will be painted again
            content_.show(text.glyphs, codes_.data(), origin.x);
        }
    }

    void show_glyphs(const area::Text& text, Length x, std::span<const ActualText> actual) {
        for (std::size_t i = 0; i < text.glyphs.size(); ++i) {
            const font::Glyph& glyph = text.glyphs[i];
            if (!actual.empty() && actual.front().first == i) {
                content_.begin_actual_text(actual.front().characters);
            }
            if (codes_[i] != nullptr && text.upright) {
                const Point at{Length::from_raw(glyph.offset_x), x - Length::from_raw(glyph.offset_y)};
                content_.start_text(at, {text.font_size});
                content_.show(*codes_[i], at.x, {});
            } else if (codes_[i] != nullptr) {
                content_.show(*codes_[i], x + Length::from_raw(glyph.offset_x), Length::from_raw(glyph.offset_y));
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
    const font::Catalog* catalog_;
    const Fonts* fonts_;
    const Pictures* pictures_;
    const Marks* marks_;
    Rect sheet_;              ///< under the stream's present matrix
    bool is_clipped_ = false; ///< so the document expects to lose what sticks out
    std::optional<Position> stray_text_;
    // Of the current text
    const Area* text_area_ = nullptr;
    std::vector<const Code*> codes_; ///< by glyph; null for a blank that stands for nothing
    std::span<const ActualText> actual_texts_;

    bool at_line_start_ = false;
    bool lacks_pictures_ = false;
    std::vector<const Area*> news_;
};

} // namespace

PaintedPage paint(const area::Page& page, const font::Catalog& catalog, const Fonts& fonts, const Pictures& pictures,
                  const Colors& colors, const Boxes& boxes, const Marks* marks) {
    Painter painter(page, catalog, fonts, pictures, colors, marks);
    painter.paint_layer({&page.root, 1}, {});
    return painter.finish(boxes);
}

} // namespace quoin::pdf
