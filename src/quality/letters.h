// Counts the letters of the flows that a reader cannot find: those on no page, and those off the sheet.
//
// Each fo:block has a count of its own, so the extra copies of a repeated table header cannot make up for letters that
// another block has lost. The counts are of characters, not glyphs, so ligatures make no difference.
#pragma once

#include "area/area.h"
#include "fo/node.h"

#include <unordered_map>

namespace quoin::quality {

class LetterCount {
public:
    void add(const area::Page& page);
    /// `root` is that of the document whose pages were added.
    [[nodiscard]] std::size_t missing(const fo::Node& root) const;

private:
    /// How the children of an area lie on the sheet.
    struct View {
        Size sheet;
        Transform to_sheet;
        bool vertical = false; ///< the writing mode has vertical lines
    };

    void add(const area::Area& area, View view);
    static std::size_t letters_on_sheet(const area::Area& area, const View& view);

    std::unordered_map<const fo::Node*, std::size_t> shown_; ///< by block
};

} // namespace quoin::quality
