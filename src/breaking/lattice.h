// The ways to break a paragraph that the page search may choose among, as a graph whose edges are lines.
#pragma once

#include "breaking/items.h"
#include "breaking/rules.h"
#include "quoin/quoin.h"

#include <optional>
#include <span>
#include <vector>

namespace quoin::breaking {

struct Lattice {
    struct Node {
        std::uint32_t mark = 0;
        std::uint32_t first_edge = 0;
        std::uint32_t end_edge = 0;
        std::uint32_t most_lines_left = 0;
        Context context;
        bool hyphen = false;
        bool ends_column = true; ///< a column may end here even off the best breaks; see `thinned`
    };
    struct Edge {
        /// How much dearer the paragraph gets, at best, by taking this line. Along any path these add up to the path's
        /// demerits less the optimum.
        Demerits excess = 0;
        std::uint32_t to = 0;
    };

    /// In order of mark. The first is the origin and the last the paragraph's end.
    std::vector<Node> nodes;
    /// The first edge of each node is the best one.
    std::vector<Edge> edges;
    /// The least demerits of any breaking from the origin.
    Demerits optimum = 0;

    [[nodiscard]] std::span<const Edge> edges_of(const Node& node) const {
        return std::span(edges).subspan(node.first_edge, node.end_edge - node.first_edge);
    }
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t mark, Context context) const;
    /// The marks at which the lines of the best path end.
    [[nodiscard]] std::vector<std::uint32_t> best_breaks() const;
};

/// Which part of a paragraph's possibilities a lattice is to hold.
struct Selection {
    LinePolicy policy = LinePolicy::total_fit;
    /// With total fit, every path whose lines are within the limit of re-breaking. Otherwise, the policy's one path.
    bool rebreaks = false;
    std::size_t origin = 0; ///< the breakpoint to start from
    Context context;
    /// If not zero, the lattice is the one best path with so many lines more than the optimum, or as near as can be.
    int looseness = 0;
    /// If given, the lattice is thinned. These are the marks at which it begins to matter to a column whether it ends
    /// before or after them, in order.
    const std::vector<std::uint32_t>* fences = nullptr;
};

Lattice build_lattice(std::span<const Breakpoint> points, const Rules& rules, const Selection& selection = {});

} // namespace quoin::breaking
