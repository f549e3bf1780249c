#include "breaking/thinning.h"

#include <array>
#include <limits>

namespace quoin::breaking {
namespace {

constexpr Demerits no_path = std::numeric_limits<Demerits>::max() / 4;
constexpr int lengths = (2 * most_looseness) + 1;

/// The cheapest paths from a node to one end of the paragraph. Entry `most_looseness` is for the path that leaves the
/// paragraph as long as its best, and those round it for a line more or less.
struct Paths {
    std::array<Demerits, lengths> excess{no_path, no_path, no_path, no_path, no_path};
    std::array<std::uint32_t, lengths> neighbour{}; ///< the next node on the way
    std::array<bool, lengths> kept{};
};

struct NodeFacts {
    Paths before;
    Paths after;
    int left = 0; ///< lines, by the best breaks
    std::uint32_t index = 0; ///< in the thinned lattice
    bool kept = false;
    bool ends_column = false;
};

/// The cheapest way so far to divide the paragraph into two given numbers of lines.
struct Division {
    Demerits excess = no_path;
    std::uint32_t node = 0;
    int before = 0; ///< entries of the node's `Paths`
    int after = 0;
};

/// Divisions with the same numbers of lines.
struct Rivals {
    Division plain;
    Division hyphenated;
    std::size_t fences = 0; ///< that lie before them
};

class Thinner {
public:
    Lattice run(const Lattice& all, std::span<const std::uint32_t> fences, const Weights& weights) {
        hyphen_price_ = std::min(weights.turn_hyphen, weights.note_hyphen);
        facts_.assign(all.nodes.size(), {});
        find_paths(all);
        find_divisions(all, fences);
        for (int length = 0; length < lengths; ++length) {
            keep_path(&NodeFacts::after, 0, length);
        }
        for (std::uint32_t node = 0; node + 1 < all.nodes.size(); node = all.edges[all.nodes[node].first_edge].to) {
            facts_[node].kept = facts_[node].ends_column = true;
        }
        facts_.back().kept = facts_.back().ends_column = true;
        return copy_kept(all);
    }

private:
    /// The lines by which a paragraph gets longer by taking the line between two nodes.
    [[nodiscard]] int gain(std::uint32_t from, std::uint32_t to) const {
        return facts_[to].left + 1 - facts_[from].left;
    }

    static void extend(const Paths& known, std::uint32_t node, Demerits excess, int gain, Paths& longer) {
        for (int length = std::max(-gain, 0); length < lengths - std::max(gain, 0); ++length) {
            const auto from = static_cast<std::size_t>(length);
            const std::size_t to = from + static_cast<std::size_t>(gain);
            if (known.excess[from] + excess < longer.excess[to]) {
                longer.excess[to] = known.excess[from] + excess;
                longer.neighbour[to] = node;
            }
        }
    }

    void find_paths(const Lattice& all) {
        facts_.front().before.excess[most_looseness] = 0;
        facts_.back().after.excess[most_looseness] = 0;
        for (auto node = static_cast<std::uint32_t>(all.nodes.size() - 1); node-- > 0;) {
            facts_[node].left = facts_[all.edges[all.nodes[node].first_edge].to].left + 1;
            for (const Lattice::Edge& edge : all.edges_of(all.nodes[node])) {
                extend(facts_[edge.to].after, edge.to, edge.excess, gain(node, edge.to), facts_[node].after);
            }
        }
        for (std::uint32_t node = 0; node < all.nodes.size(); ++node) {
            for (const Lattice::Edge& edge : all.edges_of(all.nodes[node])) {
                extend(facts_[node].before, node, edge.excess, gain(node, edge.to), facts_[edge.to].before);
            }
        }
    }

    void find_divisions(const Lattice& all, std::span<const std::uint32_t> fences) {
        constexpr int totals = (2 * lengths) - 1;
        const int most_left = std::ranges::max(facts_, {}, &NodeFacts::left).left;
        rivals_.assign(static_cast<std::size_t>(most_left + lengths) * totals, {});
        std::size_t passed = 0;
        for (std::uint32_t node = 1; node + 1 < all.nodes.size(); ++node) {
            while (passed < fences.size() && fences[passed] <= all.nodes[node].mark) {
                ++passed;
            }
            const NodeFacts& own = facts_[node];
            for (int after = 0; after < lengths; ++after) {
                const Demerits rest = own.after.excess[static_cast<std::size_t>(after)];
                for (int before = 0; before < lengths && rest < no_path; ++before) {
                    if (const Demerits start = own.before.excess[static_cast<std::size_t>(before)]; start < no_path) {
                        const int entry = ((own.left + after) * totals) + before + after;
                        enter({start + rest, node, before, after}, all.nodes[node].hyphen, passed,
                              rivals_[static_cast<std::size_t>(entry)]);
                    }
                }
            }
        }
        for (const Rivals& rivals : rivals_) {
            keep_winners(rivals);
        }
    }

    void enter(const Division& division, bool hyphen, std::size_t fences, Rivals& rivals) {
        if (rivals.fences != fences) {
            keep_winners(rivals);
            rivals = {.fences = fences};
        }
        // Of two that are equally good, the later leaves the earlier lines fuller.
        if (Division& best = hyphen ? rivals.hyphenated : rivals.plain; division.excess <= best.excess) {
            best = division;
        }
    }

    void keep_winners(const Rivals& rivals) {
        const auto keep = [&](const Division& division) {
            facts_[division.node].ends_column = true;
            keep_path(&NodeFacts::before, division.node, division.before);
            keep_path(&NodeFacts::after, division.node, division.after);
        };
        if (rivals.plain.excess < no_path) {
            keep(rivals.plain);
        }
        if (rivals.hyphenated.excess + hyphen_price_ < rivals.plain.excess) {
            keep(rivals.hyphenated);
        }
    }

    void keep_path(Paths NodeFacts::* side, std::uint32_t node, int length) {
        const bool forwards = side == &NodeFacts::after;
        const std::size_t end = forwards ? facts_.size() - 1 : 0;
        while (node != end) {
            Paths& paths = facts_[node].*side;
            const auto entry = static_cast<std::size_t>(length);
            if (paths.kept[entry] || paths.excess[entry] >= no_path) {
                return;
            }
            paths.kept[entry] = facts_[node].kept = true;
            const std::uint32_t next = paths.neighbour[entry];
            length -= forwards ? gain(node, next) : gain(next, node);
            node = next;
        }
    }

    /// The nodes that are kept, each with its best way on, and all the lines between them.
    Lattice copy_kept(const Lattice& all) {
        std::uint32_t count = 0;
        for (std::size_t i = 0; i < all.nodes.size(); ++i) {
            facts_[i].index = count;
            count += facts_[i].kept ? 1 : 0;
            if (facts_[i].kept && i + 1 < all.nodes.size()) {
                facts_[all.edges[all.nodes[i].first_edge].to].kept = true;
            }
        }
        Lattice thin{.optimum = all.optimum};
        thin.nodes.reserve(count);
        edges_.clear();
        for (std::size_t i = 0; i < all.nodes.size(); ++i) {
            if (!facts_[i].kept) {
                continue;
            }
            Lattice::Node& node = thin.nodes.emplace_back(all.nodes[i]);
            node.first_edge = static_cast<std::uint32_t>(edges_.size());
            for (const Lattice::Edge& edge : all.edges_of(all.nodes[i])) {
                if (facts_[edge.to].kept) {
                    edges_.push_back({edge.excess, facts_[edge.to].index});
                }
            }
            node.end_edge = static_cast<std::uint32_t>(edges_.size());
            node.ends_column = facts_[i].ends_column;
        }
        thin.edges = edges_;
        return thin;
    }

    Demerits hyphen_price_ = 0; ///< the least that a column pays for ending in a hyphen
    std::vector<NodeFacts> facts_;
    std::vector<Rivals> rivals_; ///< by the lines after the division, and the length of the whole
    std::vector<Lattice::Edge> edges_;
};

} // namespace

Lattice thinned(const Lattice& all, std::span<const std::uint32_t> fences, const Weights& weights) {
    thread_local Thinner thinner; // for its buffers
    return thinner.run(all, fences, weights);
}

} // namespace quoin::breaking
