#include "quality/lines.h"

#include "fo/node.h"

namespace quoin::quality {
namespace {

void read(const area::Area& area, Length x, const font::Catalog& catalog, LineView& view, std::vector<double>& spaces) {
    x += area.rect.x;
    const auto* text = std::get_if<area::Text>(&area.traits);
    if (text == nullptr) {
        for (const area::Area& child : area.children) {
            if (child.kind == area::Kind::text || child.kind == area::Kind::inline_parent) {
                read(child, x, catalog, view, spaces);
            }
        }
        return;
    }
    view.text += text->characters;
    view.expansion = std::max(view.expansion, std::abs(text->expansion - 1));
    const fo::Style& style = *area.source->style;
    const double asked = static_cast<double>(
        (style.space(fo::Property::word_spacing).optimum + style.space(fo::Property::letter_spacing).optimum).raw());
    for (const font::Glyph& glyph : text->glyphs) {
        const Length end = x + Length::from_raw(glyph.advance);
        if (glyph.cluster < text->characters.size() && text->characters[glyph.cluster] == u' ') {
            const font::Face& face = catalog.face(glyph.face);
            const double natural =
                asked + (static_cast<double>(text->font_size.raw()) * face.advance(glyph.id) / face.units_per_em());
            if (natural > 0) {
                spaces.push_back(glyph.advance / natural);
            }
            view.gaps.emplace_back(x, end);
        }
        x = end;
    }
}

} // namespace

LineView view_of(area::Area& line, const Transform& to_sheet, const font::Catalog& catalog) {
    LineView view{&line, to_sheet.apply(line.rect)};
    std::vector<double> spaces;
    read(line, {}, catalog, view, spaces);
    if (!spaces.empty() && !line.forced) {
        std::ranges::sort(spaces);
        view.space = (spaces[(spaces.size() - 1) / 2] + spaces[spaces.size() / 2]) / 2;
    }
    return view;
}

} // namespace quoin::quality
