#include "page/galleys.h"

#include "galley/anchors.h"
#include "galley/slices.h"

namespace quoin::page {

using fo::Property;

Called Supply::called(const galley::Cursor& body) const {
    if (calls == nullptr) {
        return {};
    }
    const std::pair place(body.box, body.place.mark);
    auto& [known, counts] = (*calls)[((body.box * 97U) + body.place.mark) % calls->size()];
    if (known != place || body.place.inner != nullptr) { // a mark does not say where the cells of a row stand
        const bool spans = body.box < column->boxes.size() && column->boxes[body.box].spans;
        const std::uint32_t first = galley::first_uncalled(*(spans ? span : column), body);
        known = place;
        counts = {notes->before(first), floats->before(first)};
    }
    return counts;
}

Galleys::Galleys(const Task& task) : task_(task) {
    std::vector<const fo::Node*> all;
    galley::find_inserts(*task.flow, all);
    for (const fo::Node* flow : task.later_flows) {
        galley::find_inserts(*flow, all);
    }
    std::ranges::sort(all, {}, &fo::Node::index);
    std::ranges::partition_copy(all, std::back_inserter(floats_), std::back_inserter(notes_),
                                [](const fo::Node* node) { return galley::is_before_float(*node); });
    if (!all.empty()) {
        calls_ = std::make_unique<RecentCalls>();
        calls_->fill({{~std::uint32_t{0}, 0}, {}});
    }
}

void Galleys::forget(std::uint32_t box) {
    columns_.forget();
    std::erase_if(balances_, [&](const auto& entry) { return std::get<2>(entry.first).box < box; });
    for (std::deque<Inserts>* all : {&note_galleys_, &float_galleys_}) {
        std::ranges::for_each(*all, &Inserts::forget);
    }
}

/// One galley serves all regions of a width, so it allows only for the smallest.
galley::Context Galleys::context(const Region& region, Length width) const {
    galley::Context context{.width = width,
                            .height = region.size.height,
                            .overhang = width == region.size.width ? region.overhang : region.column_gap};
    for (const Master& master : task_.masters->masters()) {
        if (const Region* other = master.region(region.name);
            other != nullptr && other->size.width == region.size.width) {
            context.height = std::min(context.height, other->size.height);
            context.overhang = std::min(context.overhang, other->overhang);
        }
    }
    context.margin = context.overhang;
    return context;
}

galley::Galley& Galleys::body(const Region& region, Length width) {
    const bool in_columns = region.columns > 1;
    const auto found = std::ranges::find_if(bodies_, [&](const galley::Galley& galley) {
        return galley.width == width && galley.context.in_columns == in_columns;
    });
    if (found != bodies_.end()) {
        return *found;
    }
    galley::Context context = this->context(region, width);
    context.in_flow = true;
    context.in_columns = in_columns;
    if (const Length pitch = task_.flow->style->fixed(Property::quoin_baseline_grid); pitch >= 1_pt) {
        const line::Extent& box = task_.environment->lines.styles->of(*task_.flow->style).box;
        context.grid = {pitch, box.above + ((pitch - box.height()) / 2)};
    }
    galley::Galley& galley =
        bodies_.emplace_back(galley::collect_flows(*task_.flow, task_.later_flows, context, *task_.environment));
    if (galley.boxes.size() != bodies_[0].boxes.size()) {
        throw Error("the flow has other parts at another width, and would lose text; this is a fault of Quoin",
                    task_.flow->position);
    }
    if (task_.policy == PagePolicy::joint) {
        std::vector<breaking::Demerits> tolerances;
        std::ranges::transform(task_.efforts, std::back_inserter(tolerances), &Effort::tolerance);
        galley::tolerate(galley, std::move(tolerances));
    }
    return galley;
}

Inserts& Galleys::inserts(std::deque<Inserts>& all, const Region& region, bool notes) {
    const auto found =
        std::ranges::find(all, region.size.width, [](Inserts& inserts) { return inserts.galley().width; });
    if (found != all.end()) {
        return *found;
    }
    const std::span<const fo::Node> siblings = task_.flow->parent->children;
    const auto separator = std::ranges::find_if(siblings, [&](const fo::Node& node) {
        return node.kind == fo::Kind::static_content &&
               node.string(Property::flow_name) == (notes ? "xsl-footnote-separator" : "xsl-before-float-separator");
    });
    galley::Context context = this->context(region, region.size.width);
    context.unbroken = true;
    return all.emplace_back(*task_.flow, notes ? notes_ : floats_, separator != siblings.end() ? &*separator : nullptr,
                            context, *task_.environment);
}

Supply Galleys::supply(const Region& region) {
    galley::Galley& column = body(region, region.column_width());
    return {&region,
            &column,
            column.has_spans ? &body(region, region.size.width) : &column,
            &inserts(note_galleys_, region, true),
            &inserts(float_galleys_, region, false),
            &balances_,
            &columns_,
            calls_.get()};
}

} // namespace quoin::page
