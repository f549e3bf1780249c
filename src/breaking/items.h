// A paragraph as boxes, glue and penalties, reduced to running widths so that measuring a line is one subtraction.
#pragma once

#include "breaking/cost.h"

#include <cstdint>
#include <vector>

namespace quoin::breaking {

enum class BreakKind : std::uint8_t {
    plain,
    hyphen, ///< the line ends in a hyphen
    forced,
};

/// What the glyphs of some text can give to fill a line. Unlike glue, they never give more.
struct Flex {
    Length stretch;  ///< the part of the text's stretch that is due to wider glyphs, or to a range of letter-spacing
    Length tracking; ///< the letter-spacing that a loose line may take besides

    friend Flex operator+(const Flex& a, const Flex& b) { return {a.stretch + b.stretch, a.tracking + b.tracking}; }
};

struct Breakpoint {
    Elastic end;   ///< the running width where a line that ends here stops
    Elastic start; ///< the running width from which the next line is measured
    Demerits demerits = 0;
    std::uint32_t mark = 0;     ///< the caller's name for the place; it rises from each breakpoint to the next
    std::uint32_t flex = 0;     ///< the running `Flex::stretch`; it may wrap round
    std::uint32_t tracking = 0; ///< and the running `Flex::tracking`
    std::uint32_t old_end = 0;  ///< the mark at which a line from here ended in an earlier edition
    /// Equal for equal words on either side, or zero.
    std::uint16_t word_before = 0;
    std::uint16_t word_after = 0;
    BreakKind kind = BreakKind::plain;
    bool in_last_word = false;

    [[nodiscard]] Flex flex_since(const Breakpoint& earlier) const {
        return {Length::from_raw(static_cast<std::int32_t>(flex - earlier.flex)),
                Length::from_raw(static_cast<std::int32_t>(tracking - earlier.tracking))};
    }
};

/// A place where a line may end.
struct Penalty {
    std::uint32_t mark = 0;
    BreakKind kind = BreakKind::plain;
    Demerits demerits = 0;
    Elastic before; ///< added to a line that ends here, such as a hyphen
    Elastic after;  ///< added to the line that starts here
    Flex flex;      ///< the part of the next box's flex that lies before it
    std::uint16_t word_before = 0;
    std::uint16_t word_after = 0;
};

/// Whether glue vanishes when it meets either end of a line.
struct Discard {
    bool at_start = true;
    bool at_end = true;
};

/// Collects a paragraph's items. Only penalties are places to break.
class ItemList {
public:
    /// The first line starts at mark 0, `indent` from the edge.
    explicit ItemList(Length indent = {}, std::size_t expected_breaks = 0);

    void add_box(const Elastic& width);
    void add_glue(const Elastic& width, Discard discard = {});
    /// Room that is never discarded, yet does not protect the glue beside it: an inline's padding, say.
    void add_kern(Length width) { total_.natural += width; }
    void add_penalty(const Penalty& penalty);
    /// See `Breakpoint::word_after`.
    void set_first_word(std::uint16_t word) { points_[0].word_after = word; }
    /// Flex that belongs to the glue or the box that was added last.
    void add_flex(const Flex& flex) { flex_ = flex_ + flex; }
    /// The breakpoints, from the paragraph's start to its end. The last item added must be a forced penalty.
    [[nodiscard]] std::vector<Breakpoint> finish(const Weights& weights) &&;

private:
    std::vector<Breakpoint> points_;
    Elastic total_;
    Flex flex_;
    Elastic trailing_;          ///< glue that a break here would discard
    std::size_t unstarted_ = 0; ///< the first breakpoint that only discardable glue has followed
};

} // namespace quoin::breaking
