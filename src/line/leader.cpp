#include "line/leader.h"

#include "area/traits.h"

namespace quoin::line {
namespace {

using fo::Keyword;
using fo::Property;

/// More than this on one line could not be told apart.
constexpr std::int64_t most_repeats = 5'000;

struct Repeats {
    Length first;
    Length period;
    std::int64_t count = 0;
};

Repeats repeats_of(const fo::Style& style, Length pattern, Length width, Length basis, const PageContext& page) {
    Repeats repeats{.period = std::max(style.length(Property::leader_pattern_width).resolve(basis), pattern)};
    if (repeats.period <= Length()) {
        return repeats;
    }
    if (const Keyword alignment = style.keyword(Property::leader_alignment); alignment != Keyword::none) {
        const std::int64_t period = repeats.period.raw();
        const Length x = page.x + (alignment == Keyword::page ? page.reference_x : Length());
        repeats.first = Length::from_raw((period - (x.raw() % period)) % period);
    }
    repeats.count = std::clamp<std::int64_t>((width - repeats.first).raw() / repeats.period.raw(), 0, most_repeats);
    return repeats;
}

void add_dots(const Span& span, const text::Word& dot, const Repeats& repeats, area::Area& area) {
    area::Text text{.characters = std::u16string(static_cast<std::size_t>(repeats.count), u'.'),
                    .font_size = span.style->font->request().size,
                    .baseline = span.style->box.above,
                    .color = span.node->style->color(Property::color)};
    for (std::uint32_t i = 0; i < text.characters.size(); ++i) {
        text.glyphs.push_back(
            {dot.glyphs[0].face, dot.glyphs[0].id, i, static_cast<std::int32_t>(repeats.period.raw())});
    }
    area.children.push_back({.kind = area::Kind::text,
                             .source = span.node,
                             .rect = {repeats.first, span.box.above - span.style->box.above,
                                      repeats.period * repeats.count, span.style->box.height()},
                             .traits = std::move(text)});
}

} // namespace

void add_leader(const Span& span, Length width, Length basis, const PageContext& page, area::Area& area) {
    const fo::Style& style = *span.node->style;
    const Keyword pattern = style.keyword(Property::leader_pattern);
    if (width <= Length() || !style.is(Property::visibility, Keyword::visible)) {
        return;
    }
    if (pattern == Keyword::rule && !style.is(Property::rule_style, Keyword::none)) {
        const Length thickness = style.length(Property::rule_thickness).resolve(style.font_size());
        area.children.push_back(area::make_rule({{}, span.box.above - thickness, width, thickness},
                                                area::line_style(style.keyword(Property::rule_style)),
                                                style.color(Property::color)));
    } else if (pattern == Keyword::dots) {
        const text::Word& dot = span.style->font->word(u".");
        if (const Repeats repeats = repeats_of(style, dot.width, width, basis, page);
            repeats.count > 0 && !dot.glyphs.empty()) {
            add_dots(span, dot, repeats, area);
        }
    } else if (pattern == Keyword::use_content && span.object->size.width > Length()) {
        const Repeats repeats = repeats_of(style, span.object->size.width, width, basis, page);
        for (std::int64_t i = 0; i < repeats.count; ++i) {
            area::Area& copy = area.children.emplace_back(span.object->make(page));
            copy.rect.x += repeats.first + (repeats.period * i);
            copy.rect.y += span.box.above - span.object->baseline.value_or(span.object->size.height);
        }
    }
}

} // namespace quoin::line
