#include "breaking/thinning.h"

#include <array>
#include <bit>

namespace quoin::breaking {
namespace {

constexpr Demerits no_path = Demerits{1} << 38;
constexpr int lengths = (2 * most_looseness) + 1;

/// The cheapest paths from a node to one end of the paragraph. Entry `most_looseness` is for the path that leaves the
/// paragraph as long as its best, and those round it for a line more or less.
class Paths {
public:
    Paths() { ranks_.fill(no_path * distances); }

    void start() { ranks_[most_looseness] = 0; }
    [[nodiscard]] Demerits excess(int length) const {
        return ranks_[static_cast<std::size_t>(length)] >> distance_bits;
    }
    /// The first entry that has a path, and the one after the last.
    [[nodiscard]] std::pair<int, int> range() const {
        unsigned bits = 0;
        for (int length = 0; length < lengths; ++length) {
            bits |= (excess(length) < no_path ? 1U : 0U) << static_cast<unsigned>(length);
        }
        return {std::countr_zero(bits), static_cast<int>(std::bit_width(bits))};
    }
    /// How many nodes away the next one on the path is.
    [[nodiscard]] std::uint32_t distance(int length) const {
        return static_cast<std::uint32_t>(ranks_[static_cast<std::size_t>(length)] % distances);
    }

    /// Takes those of a neighbour's paths that are cheaper, with the line between them, which adds `gain` lines.
    void extend(const Paths& known, std::uint32_t distance, Demerits excess, int gain) {
        const Demerits more = (excess * distances) + distance;
        const auto take = [&](std::size_t to, std::size_t from) {
            ranks_[to] = std::min(ranks_[to], (known.ranks_[from] & -distances) + more);
        };
        if (gain == 0 && distance < distances) { // most lines
#pragma GCC unroll 8
            for (std::size_t length = 0; length < ranks_.size(); ++length) {
                take(length, length);
            }
            return;
        }
        for (int length = std::max(gain, 0); length < lengths + std::min(gain, 0) && distance < distances; ++length) {
            take(static_cast<std::size_t>(length), static_cast<std::size_t>(length - gain));
        }
    }

    unsigned kept = 0; ///< a bit for each entry

private:
    static constexpr int distance_bits = 22;
    static constexpr Demerits distances = Demerits{1} << distance_bits;

    /// An excess and a distance in one number, so that choosing takes no branch. This is the hottest loop of a book.
    std::array<Demerits, lengths> ranks_;
};

struct NodeFacts {
    Paths before;
    Paths after;
    int left = 0;            ///< lines, by the best breaks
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

    void find_paths(const Lattice& all) {
        facts_.front().before.start();
        facts_.back().after.start();
        for (auto node = static_cast<std::uint32_t>(all.nodes.size() - 1); node-- > 0;) {
            facts_[node].left = facts_[all.edges[all.nodes[node].first_edge].to].left + 1;
            for (const Lattice::Edge& edge : all.edges_of(all.nodes[node])) {
                facts_[node].after.extend(facts_[edge.to].after, edge.to - node, edge.excess, gain(node, edge.to));
            }
        }
        for (std::uint32_t node = 0; node < all.nodes.size(); ++node) {
            for (const Lattice::Edge& edge : all.edges_of(all.nodes[node])) {
                facts_[edge.to].before.extend(facts_[node].before, edge.to - node, edge.excess, gain(node, edge.to));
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
            const auto [shortest_start, end_of_starts] = own.before.range();
            const auto [shortest_rest, end_of_rests] = own.after.range();
            for (int after = shortest_rest; after < end_of_rests; ++after) {
                for (int before = shortest_start; before < end_of_starts; ++before) {
                    const int entry = ((own.left + after) * totals) + before + after;
                    enter({own.before.excess(before) + own.after.excess(after), node, before, after},
                          all.nodes[node].hyphen, passed, rivals_[static_cast<std::size_t>(entry)]);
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
            const unsigned bit = 1U << static_cast<unsigned>(length);
            if ((paths.kept & bit) != 0 || paths.excess(length) >= no_path) {
                return;
            }
            paths.kept |= bit;
            facts_[node].kept = true;
            const std::uint32_t next = forwards ? node + paths.distance(length) : node - paths.distance(length);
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
