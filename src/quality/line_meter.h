// Measures the lines of paragraphs: their spaces, hyphens, rag and neighbours.
#pragma once

#include "fo/node.h"
#include "quality/figures.h"
#include "quality/lines.h"

#include <functional>
#include <span>

namespace quoin::quality {

class LineMeter {
public:
    /// Where its findings go.
    struct Sheet {
        Measures& measures;
        std::function<Place(const LineView&)> place_of;
    };

    /// The lines of a paragraph that one column holds. Those of a paragraph come in order.
    void add(const area::Area& block, std::span<const LineView> lines, const Sheet& sheet);

    /// Sums over the lines of the flow, or of the notes.
    struct Tally {
        std::size_t lines = 0;
        std::size_t spaced = 0; ///< those that have a space; see `LineView`
        std::size_t loose = 0;
        std::size_t hyphens = 0;
        std::size_t ragged = 0;
        double space_squares = 0;
        double rag_squares = 0;
    };

    Tally flow;
    Tally notes;
    double expansion = 0; ///< the largest

private:
    void measure_spaces(const LineView& line, const Sheet& sheet);
    void measure_line(const area::Area& block, const LineView& line, const Sheet& sheet);
    void list_divided_word(const LineView& line, const Sheet& sheet);

    int hyphen_run_ = 0;
    /// By block: the first part of a word that its last line so far has divided.
    std::map<const fo::Node*, std::pair<std::u16string, Place>> open_words_;
};

} // namespace quoin::quality
