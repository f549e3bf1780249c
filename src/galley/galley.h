// Block-level content at one width, flattened into boxes with a gap on either side of each.
#pragma once

#include "base/geometry.h"
#include "breaking/lattice.h"
#include "galley/cursor.h"
#include "galley/keeps.h"
#include "line/paragraph.h"

#include "fo/document.h"
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <variant>
#include <vector>

namespace quoin::galley {

class Furniture;
struct Parallel;

/// The narrowest width that breaks no word, and the width that breaks no line.
struct Intrinsic {
    Length least;
    Length most;
    /// Of text that aligns on a string: the widths before it, and from it on.
    Length lead{};
    Length trail{};

    [[nodiscard]] Intrinsic plus(Length more) const { return {least + more, most + more, lead + more, trail}; }
    [[nodiscard]] Intrinsic joined(const Intrinsic& other) const {
        return {std::max(least, other.least), std::max(most, other.most), std::max(lead, other.lead),
                std::max(trail, other.trail)};
    }
};

/// Without it, the work on nested tables would double with each level.
struct IntrinsicCache {
    std::mutex mutex;
    std::unordered_map<const fo::Node*, Intrinsic> widths; ///< by the first node of the content
};

/// What all the galleys of a page-sequence share.
struct Environment {
    line::Environment lines;
    const KeepWeights* keeps = nullptr;
    LinePolicy policy = LinePolicy::total_fit;
    const fo::Document* document = nullptr;
    /// Gives the marker, already refined, that stands in for an fo:retrieve-marker, or null.
    std::function<const fo::Node*(const fo::Node&)> retrieve;
    /// Gives an object that holds the page numbers of an fo:index-page-citation-list.
    std::function<const fo::Node&(const fo::Node&)> index_content;
    std::shared_ptr<IntrinsicCache> intrinsics = std::make_shared<IntrinsicCache>();
};

/// The reference area that a galley fills.
struct Context {
    using Retrieve = std::function<const fo::Node*(const fo::Node&)>;

    Length width;
    Length height;          ///< to which percentages refer
    Length overhang;        ///< how far past the end edge a line that must not wrap, or a table, may run
    Length margin;          ///< how much is sure to be empty past the end edge, for marks to hang in
    Length leeway;          ///< how far past its line a word may run rather than be broken
    bool unbroken = false;  ///< it is set in one piece, so forced breaks are ignored
    bool measuring = false; ///< only its intrinsic widths are wanted
    bool in_flow = false;   ///< footnotes and before-floats can leave it
    bool in_columns = false;
    line::Grid grid;
    Length trail; ///< see `line::Measure`
    /// Answers fo:retrieve-table-marker.
    const Retrieve* retrieve = nullptr;

    /// The context of a cell or the like in this one.
    [[nodiscard]] Context nested(Length new_width) const {
        Context inner = *this;
        inner.width = new_width;
        inner.in_columns = false;
        inner.grid = {};
        return inner;
    }
};

/// An object that generates block-areas round boxes. Container 0 is the reference area that the galley fills.
struct Container {
    enum class Role : std::uint8_t {
        block,
        transparent, ///< without spaces, borders or padding: a wrapper, a table's body, or an inline that holds blocks
        reference,
        table,
    };

    const fo::Node* node = nullptr;
    Role role = Role::block;
    std::uint32_t parent = 0;
    std::uint32_t reference = 0; ///< the nearest reference area, from itself upwards
    Length x;                    ///< of the content rectangle, from the galley's start edge
    Length width;
    Length basis;   ///< the width of the containing block, to which percentages refer
    Keeps together; ///< the strongest keep-together of it and its ancestors
    bool spans = false;
    std::shared_ptr<Furniture> furniture; ///< of a table

    [[nodiscard]] bool mirrored() const { return node->style->writing_mode() == fo::Keyword::rl_tb; }
};

/// A container's before or after edge.
struct Mark {
    std::uint32_t container = 0;
    bool opens = false;
    bool outermost = true; ///< the edge of the object's first or last area, not one made by a break
};

/// All that lies between two boxes, resolved for each way that it can turn out (XSL 4.3.1).
struct Gap {
    std::uint32_t first_mark = 0;
    std::uint32_t split = 0; ///< the first mark that a break here sends to the next column
    std::uint32_t end_mark = 0;
    std::uint32_t around = 0; ///< the innermost container that a break here cuts
    Elastic joined;
    Elastic at_end;
    Elastic at_start;
    Parting parting;
    Length clearance; ///< the part of `joined` that moves the next box below side floats
    Length remainder; ///< the part of `at_end` that side floats still take
    bool rigid = false;
};

/// One way to take content from a box, starting at a given place.
struct Slice {
    Place to;
    bool finishes = false;      ///< it takes the rest of the box, and `to` means nothing
    bool held = false;          ///< no break may fall at `to`
    Parting parting;            ///< of a break at `to`
    std::uint32_t previous = 0; ///< in a paragraph, the slice that is a line shorter
    Elastic height;
    Length surplus;        ///< how much of the height is due to leaving the paragraph's best path
    std::int64_t rank = 0; ///< higher for a place that leaves less of the box to set
    breaking::Cost cost;
};

/// The slices from one place: all that fit under `ceiling`, and in any case the shortest ones.
struct Slices {
    static constexpr std::uint32_t no_previous = ~std::uint32_t{0};

    Length ceiling;
    std::vector<Slice> all;
    std::vector<std::uint32_t> finishing;
    std::shared_ptr<const line::Paragraph> paragraph; ///< the one whose lines these are
};

/// A paragraph's lattice, with the heights of its lines.
struct Course {
    std::shared_ptr<const line::Paragraph> paragraph;
    breaking::Lattice lattice;
    std::vector<Length> heights; ///< by edge; empty if all lines are equally high
    std::vector<Length> left;    ///< by node: the height of the best way to finish
};

struct ParagraphBox {
    /// The paragraph at one of its galley's higher tolerances.
    struct Wider {
        Course course;
        std::optional<Slices> from_start;
    };

    line::Source source;
    Course course;            ///< made on first use
    std::vector<Wider> wider; ///< by level, from 1
    bool fixed = false;       ///< only its best breaks are offered: in a heading, or where its height is relied on
    // Beside side floats
    std::vector<line::Intrusion> shape; ///< by line
    int held = 0;                       ///< lines that no break may part
};

/// Content that no break can divide.
struct RigidBox {
    Intrinsic widths;
    line::Object object;
};

using ParallelBox = std::shared_ptr<Parallel>;

/// Where a footnote or a float stands in the text.
struct Anchor {
    enum class Where : std::uint8_t { start, inside, end };

    std::uint32_t box = 0;
    Where where = Where::inside;
    const fo::Node* node = nullptr;
};

struct SideFloat {
    const fo::Node* node = nullptr;
    line::Object object;
    fo::Keyword side = fo::Keyword::start;
    Point offset; ///< from its side of the reference area, and from the top of its box
};

struct Box {
    std::uint32_t container = 0;
    Length pitch;   ///< the line-height here: the room that "another line" would need
    Length opening; ///< the least room in which it is worth starting the box
    std::variant<RigidBox, ParagraphBox, ParallelBox> content;
    Elastic broken_end;               ///< what its containers keep below it where a break cuts it short
    Elastic broken_start;             ///< and above it where it resumes
    std::optional<Slices> from_start; ///< made on first use
    bool spans = false;
    std::vector<SideFloat> floats;
    Length drop;       ///< from its top to its content, where its own side floats leave no room beside them
    Length floats_end; ///< from its top; a column that ends inside a list item has to reach so far
    /// Makes the content again, with less width at the start and at the end.
    std::function<ParallelBox(Length, Length)> narrowed;
};

struct Galley {
    const Environment* environment = nullptr;
    Context context;
    Length width;
    std::vector<Container> containers;
    std::vector<Mark> marks;
    std::vector<Box> boxes; ///< never empty
    std::vector<Gap> gaps;  ///< gap i comes before box i, and there is one more at the end

    Brink before; ///< what its content asks of the gaps round it
    Brink after;
    std::vector<Anchor> anchors; ///< of footnotes and before-floats, in document order
    std::vector<Anchor> side_floats;
    std::uint32_t last_anchor = 0; ///< where `first_uncalled` looks first
    bool has_spans = false;
    /// By level: how far above its optimum a paragraph may be set. Without any, only its best breaks are offered.
    std::vector<breaking::Demerits> tolerances;

    /// What a column keeps above its first box.
    [[nodiscard]] const Elastic& opening(const Cursor& from) const {
        return from.place.is_start() ? gaps[from.box].at_start : boxes[from.box].broken_start;
    }
    [[nodiscard]] Cursor end() const { return {static_cast<std::uint32_t>(boxes.size())}; }
};

/// The galley of `content`, which stands in `parent`.
Galley collect(const fo::Node& parent, std::span<const fo::Node> content, const Context& context,
               const Environment& environment);

/// The galley of flows that follow one another.
Galley collect_flows(const fo::Node& first, std::span<const fo::Node* const> later, const Context& context,
                     const Environment& environment);

} // namespace quoin::galley
