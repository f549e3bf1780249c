// The content of one line, in the order in which it is stacked.
#pragma once

#include "line/paragraph.h"

#include <forward_list>

namespace quoin::line {

/// A piece, or the part of it that falls on the line. Every inline on the line has an open and a close atom.
struct Atom {
    Piece::Kind kind = Piece::Kind::word;
    std::uint8_t level = 0;
    bool real = false; ///< an edge of the object, not one that a break made
    bool upright = false;
    bool discard_at_start = false;
    bool discard_at_end = false;
    std::uint32_t span = 0;
    const text::Font* font = nullptr;
    const text::Word* word = nullptr;
    std::u16string_view text;
    Elastic width;   ///< of an edge, its space
    Elastic gap;     ///< after a word
    Length flex;     ///< of a word
    Length tracking; ///< what a loose line adds after each letter of a word but its last
    Length inset;    ///< of an edge

    [[nodiscard]] bool is_edge() const { return kind == Piece::Kind::open || kind == Piece::Kind::close; }
};

/// Where a line begins and ends, with all that it needs to know of those breakpoints.
struct Bounds {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    breaking::BreakKind start = breaking::BreakKind::forced;
    breaking::BreakKind end = breaking::BreakKind::forced;
    breaking::Demerits price = 0; ///< of the break at its end
};

/// Whether a hyphen is added at the line's end.
inline bool divides_word(const Paragraph& paragraph, const Bounds& bounds) {
    return bounds.end == breaking::BreakKind::hyphen && paragraph.text[bounds.to - 1] != u'-' &&
           paragraph.text[bounds.to - 1] != u'\u2010';
}

struct Atoms {
    std::vector<Atom> list;
    std::forward_list<std::u16string> texts; ///< those that are not part of the paragraph's
    bool has_fields = false;
};

/// The natural width from the string of text-align to the end, or zero if the string is absent.
Length width_from(std::span<const Atom> atoms, std::string_view string);

/// Without `fields`, page numbers have the text that the paragraph was measured with.
Atoms gather(const Paragraph& paragraph, const Bounds& bounds, const area::FieldText* fields);

} // namespace quoin::line
