// A line-area as a reader sees it.
#pragma once

#include "area/area.h"
#include "font/catalog.h"

namespace quoin::quality {

struct LineView {
    area::Area* area = nullptr;
    Rect rect; ///< on the sheet
    std::u16string text;
    bool in_note = false;
    /// The median word space over the font's natural one; zero if the line has none or is the last of its paragraph.
    double space = 0;
    double expansion = 0;                        ///< the largest change of glyph width
    std::vector<std::pair<Length, Length>> gaps; ///< where its word spaces start and end, in its block

    [[nodiscard]] bool ends_in_hyphen() const {
        return !area->forced && (text.ends_with(u'-') || text.ends_with(u'\u2010'));
    }
    /// With the hyphen, if it is divided.
    [[nodiscard]] std::u16string_view first_word() const {
        return std::u16string_view(text).substr(0, text.find_first_of(partings));
    }
    [[nodiscard]] std::u16string_view last_word() const {
        const std::u16string_view words = std::u16string_view(text).substr(0, text.find_last_not_of(partings) + 1);
        return words.substr(words.find_last_of(partings) + 1);
    }

    static constexpr std::u16string_view partings = u" \u00A0\u2014";
};

LineView view_of(area::Area& line, const Transform& to_sheet, const font::Catalog& catalog);

} // namespace quoin::quality
