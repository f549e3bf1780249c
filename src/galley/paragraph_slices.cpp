#include "galley/paragraph_slices.h"

#include "galley/viewport.h"
#include "line/extent.h"

namespace quoin::galley {
namespace {

using breaking::Lattice;

Length line_height(const Course& course, std::uint32_t edge) {
    return course.heights.empty() ? course.paragraph->strut.height() : course.heights[edge];
}

/// A node of a paragraph's own lattice, at which a course may stop.
struct Horizon {
    std::uint32_t mark;
    Length left;
};

Course make_course(std::shared_ptr<const line::Paragraph> paragraph, breaking::Selection selection,
                   const Horizon* horizon = nullptr) {
    const std::span points(paragraph->points.data(),
                           horizon != nullptr ? paragraph->point_at(horizon->mark) + 1 : paragraph->points.size());
    selection.looseness =
        selection.origin == 0
            ? static_cast<int>(std::clamp(paragraph->style().number(fo::Property::quoin_looseness), -99.0, 99.0))
            : 0;
    Course course{.lattice = breaking::build_lattice(points, paragraph->rules, selection)};
    course.paragraph = std::move(paragraph);
    const Lattice& lattice = course.lattice;
    if (!course.paragraph->tall.empty()) {
        course.heights.reserve(lattice.edges.size());
        for (const Lattice::Node& node : lattice.nodes) {
            for (const Lattice::Edge& edge : lattice.edges_of(node)) {
                course.heights.push_back(
                    line::extent(*course.paragraph, node.mark, lattice.nodes[edge.to].mark).height());
            }
        }
    }
    course.left.resize(lattice.nodes.size(), horizon != nullptr ? horizon->left : Length());
    for (std::size_t i = lattice.nodes.size() - 1; i-- > 0;) {
        const std::uint32_t best = lattice.nodes[i].first_edge;
        course.left[i] = line_height(course, best) + course.left[lattice.edges[best].to];
    }
    return course;
}

std::optional<breaking::Demerits> tolerance_of(const Galley& galley, const ParagraphBox& box, std::uint8_t level) {
    return box.fixed || galley.tolerances.empty() ? std::nullopt : std::optional(galley.tolerances[level]);
}

/// Centred text, and a single line that is not justified, such as a heading. Breaking either otherwise to fill a page
/// would show.
bool is_display(const Course& course) {
    const fo::Keyword align = course.paragraph->style().keyword(fo::Property::text_align);
    const Lattice& lattice = course.lattice;
    const Lattice::Node& second = lattice.nodes[lattice.edges[lattice.nodes[0].first_edge].to];
    return align == fo::Keyword::center || (align != fo::Keyword::justify && second.first_edge == second.end_edge);
}

const Course& course_at(const Galley& galley, ParagraphBox& box, std::uint8_t level) {
    if (level == 0) {
        return box.course;
    }
    box.wider.resize(galley.tolerances.size() - 1);
    Course& course = box.wider[level - 1].course;
    if (!course.paragraph) {
        course = make_course(box.course.paragraph, {galley.environment->policy, galley.tolerances[level]});
    }
    return course;
}

/// Far enough ahead to have no bearing on the next page. Without it, each page of a long paragraph would break all the
/// rest.
std::optional<Horizon> horizon_of(const Course& course, std::uint32_t mark) {
    constexpr std::uint32_t characters = 8'000;
    const std::vector<Lattice::Node>& nodes = course.lattice.nodes;
    const auto node = std::ranges::lower_bound(nodes, mark + characters, {}, &Lattice::Node::mark);
    return node != nodes.end() && node->first_edge != node->end_edge
               ? std::optional(Horizon{node->mark, course.left[static_cast<std::size_t>(node - nodes.begin())]})
               : std::nullopt;
}

/// A lattice for a paragraph that resumes at a place which lines of another width reached.
Course resumed_course(const Galley& galley, const Container& block, const ParagraphBox& box, const Place& from,
                      std::uint8_t level, const std::optional<Horizon>& horizon) {
    std::shared_ptr<const line::Paragraph> paragraph = box.course.paragraph;
    if (paragraph->points[paragraph->point_at(from.mark)].mark != from.mark || !box.shape.empty()) {
        paragraph = measure(galley, block, box, from.mark);
    }
    return make_course(
        paragraph,
        {galley.environment->policy, tolerance_of(galley, box, level), paragraph->point_at(from.mark), from.context},
        horizon ? &*horizon : nullptr);
}

/// Prices the breaks inside one paragraph.
class Partings {
public:
    Partings(const Galley& galley, const Container& block, const line::Paragraph& paragraph)
        : weights_(*galley.environment->keeps), paragraph_(paragraph), together_(block.together),
          plain_(weights_.parting(together_)),
          hyphenation_keep_(block.node->style->keyword(fo::Property::hyphenation_keep)),
          widows_(block.node->style->integer(fo::Property::widows)),
          orphans_(block.node->style->integer(fo::Property::orphans)) {}

    [[nodiscard]] Parting at(const Lattice::Node& node, bool from_start, int lines) const {
        Parting parting = plain_;
        const bool keeps_word = node.hyphen && hyphenation_keep_ != fo::Keyword::auto_;
        if (keeps_word || !paragraph_.kept.empty()) {
            Keeps keeps = together_;
            const auto range = std::ranges::upper_bound(paragraph_.kept, node.mark, {}, &line::KeptRange::end);
            if (range != paragraph_.kept.end() && range->begin < node.mark) {
                keeps.strengthen(range->keep);
            }
            if (keeps_word) {
                (hyphenation_keep_ == fo::Keyword::column ? keeps.column : keeps.page) = fo::Keep::always;
            }
            parting = weights_.parting(keeps);
        }
        if (from_start && lines < orphans_) {
            parting.column_keep += KeepWeights::stray_line;
            parting.page_keep += KeepWeights::stray_line;
        }
        parting.hyphen = node.hyphen;
        parting.widow_ahead = is_widow(static_cast<int>(node.most_lines_left));
        return parting;
    }
    [[nodiscard]] bool is_widow(int last_lines) const { return last_lines < widows_; }

private:
    const KeepWeights& weights_;
    const line::Paragraph& paragraph_;
    Keeps together_;
    Parting plain_;
    fo::Keyword hyphenation_keep_;
    int widows_;
    int orphans_;
};

struct Route {
    const Course& course;
    std::uint32_t origin;
    std::uint8_t level;
    breaking::Demerits tolerance;
    int held = 0;
};

/// Walks the lattice a line at a time, keeping the cheapest way to each node.
void walk(const Route& route, const Partings& partings, Slices& result) {
    const Course& course = route.course;
    const std::uint32_t origin = route.origin;
    const Lattice& lattice = course.lattice;
    const bool from_start = lattice.nodes[origin].mark == 0;
    const Elastic give = course.paragraph->leading_give;
    std::vector<Slice>& all = result.all;
    thread_local std::vector<std::uint32_t> node_of;  // by slice
    thread_local std::vector<std::uint32_t> slice_at; // by node; stale entries fail the check below
    node_of.clear();
    slice_at.resize(std::max(slice_at.size(), lattice.nodes.size()));

    std::size_t layer = 0;
    int lines = 1;
    const auto extend = [&](std::uint32_t previous, std::uint32_t from, Elastic height, breaking::Demerits cost) {
        for (std::uint32_t e = lattice.nodes[from].first_edge; e < lattice.nodes[from].end_edge; ++e) {
            const Lattice::Edge& edge = lattice.edges[e];
            const Elastic total = height + give + line_height(course, e);
            const breaking::Demerits excess = cost + edge.excess;
            // Any path dearer than the tolerance is left for a wider lattice; the best one always stays.
            if (excess > route.tolerance && e != lattice.nodes[from].first_edge) {
                continue;
            }
            std::uint32_t& index = slice_at[edge.to];
            if (index < layer || index >= all.size() || node_of[index] != edge.to) {
                index = static_cast<std::uint32_t>(all.size());
                const Lattice::Node& node = lattice.nodes[edge.to];
                const bool finishes = node.first_edge == node.end_edge;
                node_of.push_back(edge.to);
                all.push_back({.to = {node.mark, node.context, route.level},
                               .finishes = finishes,
                               .held = !finishes && lines < route.held,
                               .parting = finishes ? Parting{} : partings.at(node, from_start, lines),
                               .rank = -course.left[edge.to].raw()});
                all.back().cost.keeps =
                    finishes && !from_start && partings.is_widow(lines) ? KeepWeights::stray_line : 0;
            } else if (all[index].cost.demerits <= excess) {
                continue;
            }
            Slice& slice = all[index];
            slice.previous = previous;
            slice.height = total;
            slice.surplus = total.natural + course.left[edge.to] - course.left[origin];
            slice.cost.demerits = excess;
        }
    };
    extend(Slices::no_previous, origin, {}, 0);
    for (std::size_t begin = 0; begin < all.size(); begin = layer) {
        layer = all.size();
        ++lines;
        for (std::size_t i = begin; i < layer; ++i) {
            extend(static_cast<std::uint32_t>(i), node_of[i], all[i].height, all[i].cost.demerits);
        }
        // The ceiling drops only whole layers, so that a higher one adds slices and changes none.
        if (lines > route.held && std::ranges::all_of(std::span(all).subspan(layer), [&](const Slice& slice) {
                return slice.height.minimum() > result.ceiling;
            })) {
            all.resize(layer);
        }
    }
    result.paragraph = course.paragraph;
}

} // namespace

std::shared_ptr<const line::Paragraph> measure(const Galley& galley, const Container& block, const ParagraphBox& box,
                                               std::uint32_t extra_break) {
    const Context& context = galley.context;
    const Length after = galley.width - block.x - block.width;
    const bool meets_float =
        std::ranges::any_of(box.shape, [](const line::Intrusion& line) { return line.total() > line.start; });
    const line::Measure room{.width = context.measuring ? Length() : block.width,
                             .overhang = context.overhang + after,
                             .margin = meets_float ? Length() : context.margin + after,
                             .leeway = context.measuring ? Length::unbounded() : context.leeway,
                             .extra_break = extra_break,
                             .shape = extra_break == 0 ? std::span(box.shape) : std::span<const line::Intrusion>(),
                             .grid = box.source.block->style->is(fo::Property::quoin_baseline_grid, fo::Keyword::none)
                                         ? line::Grid{}
                                         : context.grid,
                             .trail = context.trail,
                             .object = [&](const fo::Node& node) {
                                 return lay_out_object(node, block.width, context, *galley.environment);
                             }};
    return line::share(line::prepare(box.source, room, galley.environment->lines));
}

void prepare_paragraph(const Galley& galley, const Container& block, ParagraphBox& box) {
    if (box.course.lattice.nodes.empty()) {
        box.course = make_course(box.course.paragraph ? box.course.paragraph : measure(galley, block, box, 0),
                                 {galley.environment->policy, tolerance_of(galley, box, 0)});
        box.fixed = box.fixed || is_display(box.course);
    }
}

void slice_paragraph(const Galley& galley, const Container& block, ParagraphBox& box, const Place& from,
                     std::uint8_t level, Slices& result) {
    prepare_paragraph(galley, block, box);
    const breaking::Demerits tolerance = tolerance_of(galley, box, level).value_or(0);
    // The page before may have ended at a node that only a wider lattice has.
    for (const std::uint8_t each : {level, tolerance_of(galley, box, 0) ? from.level : level}) {
        const Course& course = course_at(galley, box, each);
        if (const auto origin = course.lattice.find(from.mark, from.context)) {
            walk({course, *origin, each, tolerance, from.is_start() ? box.held : 0}, {galley, block, *course.paragraph},
                 result);
            return;
        }
    }
    for (const std::optional<Horizon>& horizon : {horizon_of(box.course, from.mark), std::optional<Horizon>()}) {
        const Course course = resumed_course(galley, block, box, from, level, horizon);
        result.all.clear();
        walk({course, 0, level, tolerance}, {galley, block, *course.paragraph}, result);
        if (!horizon || std::ranges::none_of(result.all, [](const Slice& slice) {
                return slice.finishes || slice.parting.widow_ahead;
            })) {
            return;
        }
    }
}

} // namespace quoin::galley
