#include "breaking/lattice.h"

#include "breaking/graph.h"
#include "breaking/thinning.h"

#include <limits>
#include <map>

namespace quoin::breaking {
namespace {

constexpr Demerits unreached = std::numeric_limits<Demerits>::max();
constexpr std::uint32_t no_node = std::numeric_limits<std::uint32_t>::max();

/// Buffers that a thread keeps from one paragraph to the next.
struct Scratch {
    Graph graph;
    std::vector<std::uint32_t> node; ///< by state; `no_node` until a line reaches it
    Lattice lattice;
};

/// The line that `policy` takes from a site. Lines come longest first, so ties go to the fuller line.
const Graph::Line& choose(const Graph& graph, const Graph::Site& site, Context context, LinePolicy policy) {
    const auto lines = graph.lines(site);
    if (policy == LinePolicy::first_fit) {
        const auto found = std::ranges::find_if(
            lines, [](const Graph::Line& line) { return !line.shrunk && line.fit < last_resort::stray_mark; });
        return found != lines.end() ? *found : *std::ranges::min_element(lines, {}, &Graph::Line::fit);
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
    std::vector<Lattice::Edge>& edges = scratch.lattice.edges;
    const auto add = [&](const Graph::Line& line, Demerits most) {
        const Graph::Move move = graph.take(line, context);
        const Demerits excess = move.demerits + graph.finish(move.state) - graph.finish(state);
        if (excess <= most) {
            const Graph::Site& to = graph.site(line.to);
            // Context no longer matters at the end, so all paths share one last node.
            const std::uint32_t target = graph.is_end(to) ? to.first_state : move.state;
            scratch.node[target] = 0;
            edges.push_back({excess, target});
        }
    };
    if (!selection.rebreaks || selection.policy != LinePolicy::total_fit) {
        add(choose(graph, site, context, selection.policy), unreached);
        return;
    }
    const std::ptrdiff_t first = std::ssize(edges);
    for (const Graph::Line& line : graph.lines(site)) {
        add(line, last_resort::underfull / 2);
    }
    std::iter_swap(edges.begin() + first,
                   std::ranges::find(edges.begin() + first, edges.end(), 0, &Lattice::Edge::excess));
}

/// A line that alone is dearer than the optimum is not among the best breaks. The optimum is not known beforehand, so
/// it is first assumed to be an ordinary one. `limit` is the dearest fit that is wanted in any case.
void build_graph(Graph& graph, std::span<const Breakpoint> points, const Rules& rules, const Selection& selection,
                 Demerits limit) {
    constexpr Demerits ordinary = 200'000;
    constexpr Demerits more_for_each_point = 100;
    Demerits ceiling = Graph::unreachable;
    if (selection.policy == LinePolicy::total_fit && !rules.keeps_lines && limit < last_resort::underfull / 20) {
        const Demerits assumed = std::max(ordinary + (more_for_each_point * std::ssize(points)), limit);
        graph.build(points, rules, selection.origin, assumed);
        const Demerits optimum = graph.finish(graph.state(graph.site(0), selection.context));
        if (optimum <= assumed) {
            return;
        }
        ceiling = optimum < last_resort::underfull / 20 ? optimum : ceiling;
    }
    graph.build(points, rules, selection.origin, ceiling);
}

/// Leaves the lines that a reader would not notice beside those of the best breaks.
void apply_limit(Graph& graph, Context context, Demerits limit) {
    bool splits_last_word = false;
    for (const Graph::Site* site = &graph.site(0); !graph.is_end(*site);) {
        const Graph::Line& line = choose(graph, *site, context, LinePolicy::total_fit);
        context = graph.take(line, context).context;
        site = &graph.site(line.to);
        limit = std::max(limit, line.fit);
        splits_last_word = splits_last_word || graph.point(*site).in_last_word;
    }
    graph.restrict(limit, splits_last_word);
}

/// The lattice is good until the next call.
const Lattice& unthinned(std::span<const Breakpoint> points, const Rules& rules, const Selection& selection,
                         Demerits limit) {
    thread_local Scratch scratch;
    Graph& graph = scratch.graph;
    Lattice& lattice = scratch.lattice;
    build_graph(graph, points, rules, selection, limit);
    const std::uint32_t origin = graph.state(graph.site(0), selection.context);
    if (selection.rebreaks && selection.policy == LinePolicy::total_fit && graph.exceeds(limit) &&
        limit < Graph::unreachable) {
        apply_limit(graph, Graph::context(graph.site(0), origin), limit);
    }
    lattice.nodes.clear();
    lattice.edges.clear();
    scratch.node.assign(graph.state_count(), no_node);
    scratch.node[origin] = 0;
    lattice.optimum = graph.finish(origin);

    for (const std::uint32_t index : graph.order()) {
        const Graph::Site& site = graph.site(index);
        for (std::uint32_t state = site.first_state; state < site.first_state + graph.states_of(site); ++state) {
            if (scratch.node[state] == no_node) {
                continue;
            }
            scratch.node[state] = static_cast<std::uint32_t>(lattice.nodes.size());
            const auto first_edge = static_cast<std::uint32_t>(lattice.edges.size());
            if (!graph.is_end(site)) {
                add_edges(scratch, site, state, selection);
            }
            lattice.nodes.push_back({.mark = points[site.point].mark,
                                     .first_edge = first_edge,
                                     .end_edge = static_cast<std::uint32_t>(lattice.edges.size()),
                                     .context = Graph::context(site, state),
                                     .hyphen = site.hyphen});
        }
    }
    for (Lattice::Edge& edge : lattice.edges) {
        edge.to = scratch.node[edge.to];
    }
    return lattice;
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
    if (selection.looseness != 0) { // the author asks for it, so no limit holds
        return loosened(unthinned(points, rules, {.rebreaks = true}, Graph::unreachable), selection.looseness);
    }
    const Lattice& all =
        unthinned(points, rules, selection, selection.rebreaks ? price(rules.limit, rules.weights) : 0);
    const bool has_choice = all.edges.size() >= all.nodes.size();
    Lattice lattice = has_choice && selection.fences != nullptr ? thinned(all, *selection.fences, rules.weights) : all;
    for (std::size_t i = lattice.nodes.size(); i-- > 0;) {
        Lattice::Node& node = lattice.nodes[i];
        for (const Lattice::Edge& edge : lattice.edges_of(node)) {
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
