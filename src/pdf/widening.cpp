#include "pdf/widening.h"

#include "fo/node.h"
#include "font/catalog.h"
#include "font/subset.h"

#include <algorithm>
#include <cmath>

namespace quoin::pdf {
namespace {

// In thousandths of an em
/// Poppler ends a word at 100, and kerning may add to the spacing.
constexpr double least_spacing = 60;
/// A smaller gap needs no filling.
constexpr double least_gap = 20;
/// Each widening costs a font, so there are few of them.
constexpr int widening_step = 50;
constexpr double most_widening = 3000;

} // namespace

std::vector<int> widenings(const area::Area& area, const font::Catalog& catalog) {
    const auto& text = std::get<area::Text>(area.traits);
    if (area.source == nullptr || text.upright || text.font_size <= Length()) {
        return {};
    }
    const Elastic asked = area.source->style->space(fo::Property::letter_spacing).elastic();
    if (asked.natural + asked.stretch <= Length()) {
        return {};
    }
    const auto is_space = [&](std::size_t i) {
        return i < text.glyphs.size() && text.glyphs[i].id == catalog.face(text.glyphs[i].face).glyph(U' ');
    };
    const double unit = static_cast<double>(text.font_size.raw()) * text.expansion / 1000;
    std::vector<std::size_t> spaced;
    std::vector<double> gaps;
    for (std::size_t i = 0; i < text.glyphs.size(); ++i) {
        const font::Face& face = catalog.face(text.glyphs[i].face);
        const double gap = (text.glyphs[i].advance / unit) - font::stated_width(face, text.glyphs[i].id);
        if (gap >= least_gap && !is_space(i) && !is_space(i + 1)) {
            spaced.push_back(i);
            gaps.push_back(gap);
        }
    }
    // The median is the spacing without the kerning, whatever justification has made of it.
    std::ranges::sort(gaps);
    const double spacing = gaps.empty() ? 0 : std::min(gaps[gaps.size() / 2], most_widening);
    if (spacing < least_spacing) {
        return {};
    }
    std::vector<int> result(text.glyphs.size());
    for (const std::size_t i : spaced) {
        result[i] = static_cast<int>(std::lround(spacing / widening_step)) * widening_step;
    }
    return result;
}

} // namespace quoin::pdf
