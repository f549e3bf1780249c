#include "breaking/lattice.h"

#include "breaking/graph.h"

#include <limits>
#include <map>

namespace quoin::breaking {
namespace {

constexpr Demerits unreached = std::numeric_limits<Demerits>::max();

/// Buffers that a thread keeps from one paragraph to the next.
struct Scratch {
    Graph graph;
    std::vector<Demerits> excess;    ///< by state: the least excess of a path through it
    std::vector<std::uint32_t> node; ///< by state
    Lattice lattice;
};

/// The line that `policy` takes from a site. Lines come longest first, so ties go to the fuller line.
const Graph::Line& choose(const Graph& graph, const Graph::Site& site, Context context, LinePolicy policy) {
    const auto lines = graph.lines(site);
    if (policy == LinePolicy::first_fit) {
        const auto found = std::ranges::find_if(lines, [](const Graph::Line& line) { return !line.shrunk; });
        return found != lines.end() ? *found : lines.back();
    }
    return *std::ranges::min_element(lines, {}, [&](const Graph::Line& line) {
        const Graph::Move move = graph.take(line, context);
        return move.demerits + (policy == LinePolicy::total_fit ? graph.finish(move.state) : 0);
    });
}

/// Adds the edges that leave `state`. They lead to states for now, and are renumbered once all nodes are known.
void add_edges(Scratch& scratch, const Graph::Site& site, std::uint32_t state, const Selection& selection) {
    const Graph& graph = scratch.graph;
    const Context context = Graph::context(site, state);
    const auto add = [&](const Graph::Line& line, Demerits tolerance) {
        const Graph::Move move = graph.take(line, context);
        const Demerits excess = move.demerits + graph.finish(move.state) - graph.finish(state);
        if (excess <= tolerance - scratch.excess[state]) {
            const Graph::Site& to = graph.site(line.to);
            // Context no longer matters at the end, so all paths share one last node.
            const std::uint32_t target = to.first_line == to.end_line ? to.first_state : move.state;
            scratch.excess[target] = std::min(scratch.excess[target], scratch.excess[state] + excess);
            scratch.lattice.edges.push_back({excess, target});
        }
    };
    const Graph::Line& best = choose(graph, site, context, selection.policy);
    add(best, unreached);
    if (selection.tolerance && selection.policy == LinePolicy::total_fit) {
        for (const Graph::Line& line : graph.lines(site)) {
            if (&line != &best) {
                add(line, *selection.tolerance);
            }
        }
    }
}

/// A line that alone is dearer than the optimum and the tolerance together is on no path of the lattice. The optimum is
/// not known beforehand, so it is first assumed to be an ordinary one.
void build_graph(Graph& graph, std::span<const Breakpoint> points, const Rules& rules, const Selection& selection) {
    constexpr Demerits ordinary = 120'000;
    constexpr Demerits more_for_each_point = 100;
    Demerits ceiling = Graph::unreachable;
    if (const Demerits tolerance = selection.tolerance.value_or(0);
        selection.policy == LinePolicy::total_fit && !rules.keeps_lines && tolerance < last_resort::underfull / 100) {
        const Demerits assumed = ordinary + (more_for_each_point * std::ssize(points));
        graph.build(points, rules, selection.origin, assumed + tolerance);
        const Demerits optimum = graph.finish(graph.state(graph.site(0), selection.context));
        if (optimum <= assumed) {
            return;
        }
        ceiling = optimum < last_resort::underfull / 100 ? optimum + tolerance : ceiling;
    }
    graph.build(points, rules, selection.origin, ceiling);
}

Lattice loosened(const Lattice& all, int looseness) {
    struct Way {
        Demerits excess;
        std::uint32_t previous;
    };
    std::vector<std::map<int, Way>> ways(all.nodes.size()); // by node and number of lines
    ways[0][0] = {};
    for (std::uint32_t node = 0; node < all.nodes.size(); ++node) {
        for (const auto& [lines, way] : ways[node]) {
            for (const Lattice::Edge& edge : all.edges_of(all.nodes[node])) {
                Way& next = ways[edge.to].try_emplace(lines + 1, Way{unreached}).first->second;
                next = way.excess + edge.excess < next.excess ? Way{way.excess + edge.excess, node} : next;
            }
        }
    }
    const int wanted = static_cast<int>(all.best_breaks().size()) + looseness;
    const int count = std::ranges::min_element(ways.back(), {}, [&](const auto& entry) {
                          return std::abs(entry.first - wanted);
                      })->first;
    const auto size = static_cast<std::uint32_t>(count);
    Lattice path{std::vector<Lattice::Node>(size + 1), std::vector<Lattice::Edge>(size),
                 all.optimum + ways.back()[count].excess};
    for (std::uint32_t line = size + 1, node = static_cast<std::uint32_t>(all.nodes.size() - 1); line-- > 0;
         node = ways[node][static_cast<int>(line)].previous) {
        path.nodes[line] = {all.nodes[node].mark,  line, std::min(line + 1, size), size - line, all.nodes[node].context,
                            all.nodes[node].hyphen};
        path.edges[std::min(line, size - 1)].to = std::min(line + 1, size);
    }
    return path;
}

} // namespace

Lattice build_lattice(std::span<const Breakpoint> points, const Rules& rules, const Selection& selection) {
    if (selection.looseness != 0) {
        return loosened(build_lattice(points, rules, {.tolerance = last_resort::underfull / 2}), selection.looseness);
    }
    thread_local Scratch scratch;
    Graph& graph = scratch.graph;
    Lattice& lattice = scratch.lattice;
    build_graph(graph, points, rules, selection);
    lattice.nodes.clear();
    lattice.edges.clear();
    scratch.excess.assign(graph.state_count(), unreached);
    scratch.node.resize(graph.state_count());
    const std::uint32_t origin = graph.state(graph.site(0), selection.context);
    scratch.excess[origin] = 0;
    lattice.optimum = graph.finish(origin);

    for (const std::uint32_t index : graph.order()) {
        const Graph::Site& site = graph.site(index);
        for (std::uint32_t state = site.first_state; state < site.first_state + graph.states_of(site); ++state) {
            if (scratch.excess[state] == unreached) {
                continue;
            }
            scratch.node[state] = static_cast<std::uint32_t>(lattice.nodes.size());
            const auto first_edge = static_cast<std::uint32_t>(lattice.edges.size());
            if (site.first_line != site.end_line) {
                add_edges(scratch, site, state, selection);
            }
            lattice.nodes.push_back({.mark = points[site.point].mark,
                                     .first_edge = first_edge,
                                     .end_edge = static_cast<std::uint32_t>(lattice.edges.size()),
                                     .context = Graph::context(site, state),
                                     .hyphen = site.hyphen});
        }
    }
    for (std::size_t i = lattice.nodes.size(); i-- > 0;) {
        Lattice::Node& node = lattice.nodes[i];
        for (std::uint32_t e = node.first_edge; e < node.end_edge; ++e) {
            Lattice::Edge& edge = lattice.edges[e];
            edge.to = scratch.node[edge.to];
            node.most_lines_left = std::max(node.most_lines_left, lattice.nodes[edge.to].most_lines_left + 1);
        }
    }
    return lattice;
}

std::optional<std::uint32_t> Lattice::find(std::uint32_t mark, Context context) const {
    for (auto node = std::ranges::lower_bound(nodes, mark, {}, &Node::mark); node != nodes.end() && node->mark == mark;
         ++node) {
        if (node->context == context) {
            return static_cast<std::uint32_t>(node - nodes.begin());
        }
    }
    return std::nullopt;
}

std::vector<std::uint32_t> Lattice::best_breaks() const {
    std::vector<std::uint32_t> marks;
    for (const Node* node = nodes.data(); node->first_edge != node->end_edge;) {
        node = &nodes[edges[node->first_edge].to];
        marks.push_back(node->mark);
    }
    return marks;
}

} // namespace quoin::breaking
