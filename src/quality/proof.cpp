#include "quality/proof.h"

#include "area/traits.h"
#include "quality/labels.h"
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

Color color_of(const Finding& finding) {
    return concerns_page(finding.fault) ? Color::rgb(0.8F, 0, 0) : Color::rgb(0.4F, 0.2F, 0.7F);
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
    const auto write = [&](const std::string& text, Point at, const Finding& finding) {
        const std::u16string words = text::to_utf16(text);
        const text::Word& word = font.word(words);
        marks.children.push_back(
            {.kind = area::Kind::text,
             .rect = {at.x, at.y, word.width, label_size},
             .traits = area::Text{
                 words, {word.glyphs.begin(), word.glyphs.end()}, label_size, label_size, color_of(finding)}});
    };
    for (const Finding& finding : meter.page_findings()) {
        const Rect& rect = finding.place.rect;
        marks.children.push_back(area::make_rule({3_pt, rect.y, 2_pt, std::max(rect.height, label_size)},
                                                 area::LineStyle::solid, color_of(finding)));
        Point at{finding.hole.x, finding.hole.y};
        for (const std::string& line : wrapped(finding.cause, finding.hole.width, label_size)) {
            write(line, at, finding);
            at.y += label_size;
        }
    }
    for (const Label& label :
         labels_of(meter.page_findings(), {meter.left_margin() - 8_pt, page.size.height, label_size})) {
        write(label.words, {6_pt, label.y}, *label.finding);
    }
    page.root.children.push_back(std::move(marks));
}

} // namespace quoin::quality
