#include "quality/proof.h"

#include "area/traits.h"
#include "text/unicode.h"

namespace quoin::quality {
namespace {

constexpr Length label_size = 5_pt;

/// Towards orange as spaces reach twice the natural, and towards blue as they reach their least.
Color tint(double space) {
    const auto strength = static_cast<float>(std::min(space > 1 ? space - 1 : (1 - space) * 1.5, 1.0));
    return space > 1 ? Color::rgb(1, 1 - (0.4F * strength), 1 - (0.8F * strength))
                     : Color::rgb(1 - (0.6F * strength), 1 - (0.3F * strength), 1);
}

} // namespace

void mark_up(area::Page& page, const Meter& meter, text::Fonts& fonts) {
    for (const LineView& line : meter.page_lines()) {
        if (line.space > 0 && std::abs(line.space - 1) > 0.02) {
            line.area->frame = std::make_unique<const area::Frame>(area::Frame{.background = tint(line.space)});
        }
    }
    const text::Font& font = fonts.get({.families = {"sans-serif"}, .size = label_size});
    area::Area marks{.traits = area::Reference{area::inner_transform(page.root, {}).inverse()}};
    std::vector<Length> taken;
    for (const Finding& finding : meter.page_findings()) {
        const std::u16string words = text::to_utf16(facts_of(finding.fault).words);
        const text::Word& word = font.word(words);
        const Color color = concerns_page(finding.fault) ? Color::rgb(0.8F, 0, 0) : Color::rgb(0.4F, 0.2F, 0.7F);
        Length y = finding.place.rect.y;
        while (std::ranges::find(taken, y) != taken.end()) {
            y += label_size;
        }
        taken.push_back(y);
        marks.children.push_back(
            area::make_rule({3_pt, finding.place.rect.y, 2_pt, std::max(finding.place.rect.height, label_size)},
                            area::LineStyle::solid, color));
        marks.children.push_back(
            {.kind = area::Kind::text,
             .rect = {6_pt, y, word.width, label_size},
             .traits = area::Text{words, {word.glyphs.begin(), word.glyphs.end()}, label_size, label_size, color}});
    }
    page.root.children.push_back(std::move(marks));
}

} // namespace quoin::quality
