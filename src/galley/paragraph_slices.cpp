#include "galley/paragraph_slices.h"

#include "galley/viewport.h"
#include "line/extent.h"

namespace quoin::galley {
namespace {

using breaking::Lattice;

/// A node of a paragraph's own lattice, at which another lattice may stop.
struct Horizon {
    std::uint32_t mark;
    Length left;
};

Breakings make_breakings(std::shared_ptr<const line::Paragraph> paragraph, const breaking::Rules& rules,
                         breaking::Selection selection, const Horizon* horizon = nullptr) {
    const std::span points(paragraph->points.data(),
                           horizon != nullptr ? paragraph->point_at(horizon->mark) + 1 : paragraph->points.size());
    selection.looseness =
        selection.origin == 0
            ? static_cast<int>(std::clamp(paragraph->style().number(fo::Property::quoin_looseness), -99.0, 99.0))
            : 0;
    Breakings breakings{.lattice = breaking::build_lattice(points, rules, selection)};
    breakings.paragraph = std::move(paragraph);
    const Lattice& lattice = breakings.lattice;
    if (!breakings.paragraph->tall.empty()) {
        breakings.heights.reserve(lattice.edges.size());
        for (const Lattice::Node& node : lattice.nodes) {
            for (const Lattice::Edge& edge : lattice.edges_of(node)) {
                breakings.heights.push_back(
                    line::extent(*breakings.paragraph, node.mark, lattice.nodes[edge.to].mark).height());
            }
        }
    }
    breakings.left.resize(lattice.nodes.size(), horizon != nullptr ? horizon->left : Length());
    for (std::size_t i = lattice.nodes.size() - 1; i-- > 0;) {
        const std::uint32_t best = lattice.nodes[i].first_edge;
        breakings.left[i] = breakings.height(best) + breakings.left[lattice.edges[best].to];
    }
    return breakings;
}

/// Centred text, and a single line that is not justified, such as a heading. Breaking either otherwise to fill a page
/// would show.
bool is_display(const Breakings& breakings) {
    const fo::Keyword align = breakings.paragraph->style().keyword(fo::Property::text_align);
    const Lattice& lattice = breakings.lattice;
    const Lattice::Node& second = lattice.nodes[lattice.edges[lattice.nodes[0].first_edge].to];
    return align == fo::Keyword::center || (align != fo::Keyword::justify && second.first_edge == second.end_edge);
}

/// An unchanged paragraph of an earlier edition, in a cell, a note or a float. Only the flow's column ends are sure to
/// be saved, so its old faults would look new, and be mended.
bool is_settled(const Galley& galley, const line::Paragraph& paragraph) {
    return paragraph.unchanged && (galley.context.rigid || !galley.context.in_flow);
}

const Breakings& breakings_at(const Galley& galley, ParagraphBox& box, std::int8_t level) {
    if (level <= 0) {
        return box.breakings;
    }
    box.wider.resize(galley.context.latitudes.size() - 1);
    Breakings& breakings = box.wider[static_cast<std::size_t>(level - 1)];
    if (const auto& paragraph = box.breakings.paragraph; !breakings.paragraph) {
        breakings = make_breakings(paragraph, paragraph->rules,
                                   {galley.environment->policy, galley.context.latitude(level).tolerance});
    }
    return breakings;
}

/// Far enough ahead to have no bearing on a column that starts at `mark`. Without it, each page of a long paragraph
/// would break all the rest.
std::optional<Horizon> horizon_of(const Breakings& breakings, std::uint32_t mark, Length room) {
    constexpr std::uint32_t characters = 8'000;
    const std::vector<Lattice::Node>& nodes = breakings.lattice.nodes;
    const auto index_at = [&](std::uint32_t least) {
        return static_cast<std::size_t>(
            std::ranges::lower_bound(nodes.begin(), nodes.end() - 1, least, {}, &Lattice::Node::mark) - nodes.begin());
    };
    const Length widows =
        breakings.paragraph->strut.height() * breakings.paragraph->style().integer(fo::Property::widows);
    const Length most_left = breakings.left[index_at(mark)] - (room * 2) - widows;
    for (std::size_t i = index_at(mark + characters); i + 1 < nodes.size() && most_left > Length(); ++i) {
        if (breakings.left[i] < most_left) {
            return Horizon{nodes[i].mark, breakings.left[i]};
        }
    }
    return std::nullopt;
}

bool meets_margin(const Variation& variation) {
    return std::ranges::any_of(variation.shape, [](const line::Intrusion& line) { return line.total() > line.start; });
}

/// The paragraph of a box, measured anew only if it has to be.
std::shared_ptr<const line::Paragraph> paragraph_for(Galley& galley, const Cursor& from, const Variation& variation) {
    auto& box = std::get<ParagraphBox>(galley.boxes[from.box].content);
    const line::Paragraph& plain = *box.breakings.paragraph;
    const std::uint32_t mark = from.place.mark;
    const bool styles_first_line = box.source.block->child(fo::Kind::initial_property_set) != nullptr;
    if (plain.points[plain.point_at(mark)].mark != mark || !variation.pieces.empty() ||
        (mark == 0 && styles_first_line)) {
        return measure(galley, from.box, variation, mark);
    }
    if (plain.most_hang == Length() || !meets_margin(variation)) {
        return box.breakings.paragraph;
    }
    if (styles_first_line) {
        return measure(galley, from.box, variation, mark);
    }
    return box.unhung ? box.unhung : box.unhung = measure(galley, from.box, variation);
}

/// Prices the breaks inside one paragraph.
class Penalties {
public:
    Penalties(const Galley& galley, const Container& block, const line::Paragraph& paragraph)
        : weights_(*galley.environment->keeps), paragraph_(paragraph), together_(block.together),
          plain_(weights_.penalty(together_)),
          hyphenation_keep_(block.node->style->keyword(fo::Property::hyphenation_keep)),
          widows_(block.node->style->integer(fo::Property::widows)),
          orphans_(block.node->style->integer(fo::Property::orphans)), is_settled_(is_settled(galley, paragraph)) {}

    [[nodiscard]] BreakPenalty at(const Lattice::Node& node, bool from_start, int lines) const {
        BreakPenalty penalty = plain_;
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
            penalty = weights_.penalty(keeps);
        }
        if (from_start && lines < orphans_) {
            penalty.column_keep += stray_line;
            penalty.page_keep += stray_line;
        }
        const std::vector<std::uint32_t>& old = paragraph_.old_column_ends;
        penalty.hyphen = node.hyphen && !(is_settled_ && (old.empty() || std::ranges::binary_search(old, node.mark)));
        penalty.widow_ahead = is_widow(static_cast<int>(node.most_lines_left));
        return penalty;
    }
    [[nodiscard]] bool is_widow(int last_lines) const { return last_lines < widows_; }

private:
    const KeepWeights& weights_;
    const line::Paragraph& paragraph_;
    Keeps together_;
    BreakPenalty plain_;
    fo::Keyword hyphenation_keep_;
    int widows_;
    int orphans_;
    bool is_settled_;
};

} // namespace

std::shared_ptr<const line::Paragraph> measure(const Galley& galley, std::uint32_t index, const Variation& variation,
                                               std::uint32_t extra_break) {
    const Context& context = galley.context;
    const Box& box = galley.boxes[index];
    const Container& block = galley.containers[box.container];
    const line::Source& source = std::get<ParagraphBox>(box.content).source;
    const Length after = galley.width - block.x - block.width;
    const std::span<const Lane> lanes = galley.lanes_of(box);
    const auto object_of = [&](const fo::Node& node) {
        const auto lane =
            node.kind == fo::Kind::inline_container ? std::ranges::find(lanes, &node, &Lane::node) : lanes.end();
        if (lane == lanes.end()) {
            return lay_out_object(node, block.width, context, *galley.environment);
        }
        const auto piece = std::ranges::find(variation.pieces, &node, &std::pair<const fo::Node*, Fragment>::first);
        return show(lane->content, piece != variation.pieces.end() ? piece->second : lane->content->content());
    };
    const line::Measure room{.width = context.measuring ? Length() : block.width,
                             .overhang = context.overhang + after,
                             .margin = meets_margin(variation) ? Length() : context.margin + after,
                             .leeway = context.measuring ? Length::unbounded() : context.leeway,
                             .extra_break = extra_break,
                             .shape = variation.shape,
                             .grid = source.block->style->is(fo::Property::quoin_baseline_grid, fo::Keyword::none)
                                         ? line::Grid{}
                                         : context.grid,
                             .trail = context.trail,
                             .object = std::ref(object_of)};
    return line::share(line::prepare(source, room, galley.environment->lines));
}

void prepare_paragraph(Galley& galley, std::uint32_t index) {
    auto& box = std::get<ParagraphBox>(galley.boxes[index].content);
    if (!box.breakings.paragraph) {
        const std::span<const Latitude> latitudes = galley.context.latitudes;
        const std::shared_ptr<const line::Paragraph> paragraph = measure(galley, index);
        box.breakings = make_breakings(
            paragraph, paragraph->rules,
            {galley.environment->policy, latitudes.empty() ? std::nullopt : std::optional(latitudes[0].tolerance)});
        box.fixed = is_display(box.breakings) || is_settled(galley, *paragraph);
    }
}

std::uint32_t offset_of(Galley& galley, std::uint32_t box, const fo::Node& node) {
    prepare_paragraph(galley, box);
    const line::Paragraph& paragraph = *std::get<ParagraphBox>(galley.boxes[box].content).breakings.paragraph;
    return node.kind == fo::Kind::inline_container ? std::ranges::find(paragraph.spans, &node, &line::Span::node)->end
                                                   : paragraph.offset_of(node);
}

Onward break_lines(Galley& galley, const Situation& situation, const Variation& variation) {
    auto& box = std::get<ParagraphBox>(galley.boxes[situation.from.box].content);
    const Place& from = situation.from.place;
    Onward onward{.level = box.fixed ? best_breaks : situation.level};
    if (onward.level != best_breaks) {
        onward.tolerance = galley.context.latitude(onward.level).tolerance;
    }
    // The column before may have ended at a node that only a wider lattice has.
    for (const std::int8_t level : {onward.level, onward.tolerance ? from.level : onward.level}) {
        onward.known =
            variation.shape.empty() && variation.pieces.empty() ? &breakings_at(galley, box, level) : nullptr;
        if (const auto origin =
                onward.known != nullptr ? onward.known->lattice.find(from.mark, from.context) : std::nullopt) {
            onward.origin = *origin;
            onward.level = level;
            return onward;
        }
    }
    const std::shared_ptr<const line::Paragraph> paragraph = paragraph_for(galley, situation.from, variation);
    breaking::Rules rules = paragraph->rules;
    rules.shape.clear();
    for (const line::Intrusion& intrusion : variation.shape) {
        rules.shape.push_back(intrusion.total() > Length() ? paragraph->width - intrusion.total() : rules.width);
    }
    const std::optional<Horizon> horizon = horizon_of(box.breakings, from.mark, situation.room);
    onward.own = make_breakings(
        paragraph, rules, {galley.environment->policy, onward.tolerance, paragraph->point_at(from.mark), from.context},
        horizon ? &*horizon : nullptr);
    return onward;
}

/// Walks the lattice a line at a time, keeping the cheapest way to each node.
void slice_lines(const Galley& galley, std::uint32_t box, const Onward& onward, Length ceiling, Slices& result) {
    const Breakings& breakings = onward.breakings();
    const Lattice& lattice = breakings.lattice;
    const Penalties penalties(galley, galley.containers[galley.boxes[box].container], *breakings.paragraph);
    const bool from_start = lattice.nodes[onward.origin].mark == 0;
    const Elastic give = galley.context.fit(breakings.paragraph->leading_give);
    const std::vector<Slot>& slots = result.setting->slots;
    // Each thread reuses these, and the result gets copies of just the size that it needs.
    thread_local std::vector<Slice> all;
    thread_local std::vector<Setting::Line> last_lines; // by slice
    thread_local std::vector<std::uint32_t> node_of;    // by slice
    thread_local std::vector<std::uint32_t> slice_at;   // by node; stale entries fail the check below
    all.clear();
    last_lines.clear();
    node_of.clear();
    slice_at.resize(std::max(slice_at.size(), lattice.nodes.size()));

    std::size_t layer = 0; // the first slice with `count` lines
    std::size_t count = 1;
    const auto extend = [&](std::uint32_t previous, std::uint32_t from, Elastic height, breaking::Demerits cost) {
        const Slot* slot = count <= slots.size() ? &slots[count - 1] : nullptr;
        const Lattice::Node& start = lattice.nodes[from];
        for (std::uint32_t e = start.first_edge; e < start.end_edge; ++e) {
            const Lattice::Edge& edge = lattice.edges[e];
            const breaking::Demerits excess = cost + edge.excess;
            // Any path dearer than the tolerance is left for a wider lattice; the best one always stays.
            if (e != start.first_edge && excess > onward.tolerance.value_or(-1)) {
                continue;
            }
            const Lattice::Node& node = lattice.nodes[edge.to];
            if (slot != nullptr &&
                (node.mark < slot->least_end || node.mark > slot->most_end || breakings.height(e) > slot->height)) {
                continue;
            }
            std::uint32_t& index = slice_at[edge.to];
            if (index < layer || index >= all.size() || node_of[index] != edge.to) {
                index = static_cast<std::uint32_t>(all.size());
                node_of.push_back(edge.to);
                last_lines.push_back({node.mark});
                Slice& slice = all.emplace_back();
                if (node.first_edge == node.end_edge) {
                    slice.to = {box + 1};
                    slice.cost.keeps = !from_start && penalties.is_widow(static_cast<int>(count)) ? stray_line : 0;
                } else {
                    slice.to = {.box = box, .place = {node.mark, node.context, onward.level}};
                    slice.penalty = penalties.at(node, from_start, static_cast<int>(count));
                    slice.progress = 1 / (2 + breakings.left[edge.to].points()); // the same whatever came before
                }
            } else if (all[index].cost.demerits <= excess) {
                continue;
            }
            last_lines[index].previous = previous;
            Slice& slice = all[index];
            slice.height = height + (slot != nullptr ? Elastic{slot->skip + slot->height} : give + breakings.height(e));
            slice.surplus = slice.height.natural + breakings.left[edge.to] - breakings.left[onward.origin];
            slice.cost.demerits = excess;
        }
    };
    extend(Setting::Line::none, onward.origin, {}, 0);
    for (std::size_t begin = 0; begin < all.size(); begin = layer) {
        layer = all.size();
        ++count;
        for (std::size_t i = begin; i < layer; ++i) {
            extend(static_cast<std::uint32_t>(i), node_of[i], all[i].height, all[i].cost.demerits);
        }
        if (std::ranges::all_of(std::span(all).subspan(layer),
                                [&](const Slice& slice) { return slice.height.minimum() > ceiling; })) {
            all.resize(layer);
        }
    }
    result.all = all;
    result.setting->paragraph = breakings.paragraph;
    result.setting->lines.assign(last_lines.begin(), last_lines.begin() + std::ssize(all));
    for (std::size_t i = 0; i < all.size() && galley.context.grid.pitch > Length(); ++i) {
        result.all[i].height = galley.context.fit(all[i].height);
    }
}

} // namespace quoin::galley
