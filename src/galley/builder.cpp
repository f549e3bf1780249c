#include "galley/builder.h"

#include "area/traits.h"
#include "galley/anchors.h"
#include "galley/content_limits.h"
#include "galley/gaps.h"
#include "galley/rows.h"
#include "galley/viewport.h"

#include <array>

namespace quoin::galley {
namespace {

/// At any width, since a flow must have the same boxes at each.
bool has_fence(const fo::Style& style) {
    return std::ranges::any_of(std::array{Length(), 1000_pt}, [&](Length basis) {
        const Edges<Length> insets = area::insets(style, basis);
        return insets.before + insets.after != Length();
    });
}

} // namespace

using fo::Property;
using Role = Container::Role;

Builder::Builder(const fo::Node& parent, const Context& context, const Environment& environment)
    : galley_{&environment, context, context.width} {
    // Most galleys are cells with one block.
    galley_.containers.reserve(2);
    galley_.marks.reserve(2);
    galley_.gaps.reserve(2);
    Container& root = galley_.containers.emplace_back(
        Container{.node = &parent, .role = Role::transparent, .width = context.width, .basis = context.width});
    root.together.strengthen(parent.style->keep(Property::keep_together));
}

Container Builder::indented(const fo::Node& node, Role role) const {
    // Indents are measured from the reference area, not from the parent (XSL 4.4.1).
    const Measure from = reference();
    const auto indent = [&](Property property) {
        // A percentage is inherited as the length that it was where it was stated.
        const Container* owner = &current();
        Length basis = from.width;
        for (;
             owner != galley_.containers.data() && &owner->node->style->value(property) == &node.style->value(property);
             owner = &galley_.containers[owner->parent]) {
            basis = galley_.containers[galley_.containers[owner->parent].reference].width;
        }
        return node.style->length(property).resolve(basis);
    };
    const auto plain = [&](Property property) {
        return node.style->length(property).is_fixed() ? node.style->fixed(property) : indent(property);
    };
    const Length start = plain(Property::start_indent);
    const Length end = plain(Property::end_indent);
    return {.node = &node, .role = role, .x = from.x + start, .width = from.width - start - end};
}

void Builder::open(Container container, bool is_first) {
    const auto index = static_cast<std::uint32_t>(galley_.containers.size());
    container.parent = current_;
    container.reference = container.role == Role::reference ? index : current().reference;
    container.basis = current().width;
    container.retreat += container.role == Role::reference ? Length() : current().retreat;
    container.spans =
        context().in_columns && (current().spans || container.node->style->is(Property::span, fo::Keyword::all));
    container.together = current().together;
    container.together.strengthen(container.node->style->keep(Property::keep_together));
    current_ = index;
    galley_.containers.push_back(std::move(container));
    galley_.marks.push_back({current_, true, is_first});
}

void Builder::open_block(Container container) {
    ask(demands_before(*container.node->style));
    open(std::move(container), true);
}

void Builder::open_transparent(const fo::Node& node, bool is_first) {
    open({.node = &node, .role = Role::transparent, .x = current().x, .width = current().width}, is_first);
}

void Builder::add_out_of_flow(const fo::Node& node) {
    open_transparent(node, true);
    if (demands_.force != Force::none) {
        add({});
    } else {
        note_empty_block();
    }
    close();
}

void Builder::close(bool is_last) {
    const fo::Style& style = *current().node->style;
    const Role role = current().role;
    if (role != Role::transparent && (galley_.boxes.empty() || galley_.boxes.back().container < current_)) {
        // Spaces meet through an empty block (XSL 4.2.5), unless it has a fence or must lead a page.
        if (demands_.force != Force::none || role != Role::block || has_fence(style)) {
            add({});
        } else {
            note_empty_block();
        }
    }
    galley_.marks.push_back({current_, false, is_last});
    current_ = current().parent;
    if (role != Role::transparent) {
        ask(demands_after(style));
    }
}

void Builder::note_empty_block() {
    empty_block_ = {static_cast<std::uint32_t>(galley_.marks.size()), galley_.anchors.size(), galley_.lanes.size()};
}

void Builder::anchor(const fo::Node& insert, bool in_paragraph) {
    Anchor anchor{box_count(), in_paragraph ? Anchor::Where::inside : Anchor::Where::start, &insert, &insert};
    // XSL 6.12.2: an anchor is kept with what comes before it.
    const bool follows = galley_.anchors.empty() || galley_.anchors.back().box < anchor.box;
    if (!in_paragraph && anchor.box > 0 && demands_.force == Force::none && follows) {
        anchor = {anchor.box - 1, Anchor::Where::end, &insert, &insert};
    }
    galley_.anchors.push_back(anchor);
}

void Builder::anchor_all(const fo::Node& node, Anchor::Where where) {
    std::vector<const fo::Node*> inserts;
    if (context().in_flow) {
        find_inserts(node, inserts);
    }
    for (const fo::Node* insert : inserts) {
        galley_.anchors.push_back({box_count() - (where == Anchor::Where::end ? 1 : 0), where, insert, insert});
    }
}

void Builder::adopt_anchors(Galley& inner, Anchor::Where where, const fo::Node* lane) {
    inner.first_anchor = static_cast<std::uint32_t>(galley_.anchors.size());
    for (const Anchor& anchor : inner.anchors) {
        galley_.anchors.push_back({box_count(), where, anchor.insert, lane != nullptr ? lane : anchor.insert});
    }
}

void Builder::add_lane(Lane lane) {
    lane.box = box_count();
    lane.container = current_;
    lane.next_container = static_cast<std::uint32_t>(galley_.containers.size());
    adopt_anchors(lane.content->galley, lane.in_paragraph ? Anchor::Where::inside : Anchor::Where::start, lane.node);
    galley_.lanes.push_back(std::move(lane));
}

void Builder::ask(const Demands& demands) {
    const Force force = context().unbroken ? Force::none : demands.force;
    // An empty block before the break is still an area, and holds its page open. What is anchored after it moves on.
    if (force != Force::none && empty_block_) {
        for (Anchor& anchor : std::span(galley_.anchors).subspan(empty_block_->anchors)) {
            anchor = {box_count() + 1, Anchor::Where::start, anchor.insert, anchor.call};
        }
        for (Lane& lane : std::span(galley_.lanes).subspan(empty_block_->lanes)) {
            ++lane.box;
        }
        add_at(empty_block_->mark, galley_.marks[empty_block_->mark].container, {}, 1);
    }
    demands_.merge({demands.keeps, force});
}

/// A break falls at the first place in the gap where the fewest containers are open.
void Builder::end_gap(std::uint32_t end_mark, std::uint32_t container) {
    gap_.end_mark = end_mark;
    gap_.split = end_mark;
    gap_.around = container;
    int depth = 0;
    int least = 0;
    for (std::uint32_t i = end_mark; i-- > gap_.first_mark;) {
        const Mark& mark = galley_.marks[i];
        depth += mark.opens ? -1 : 1;
        container = mark.opens ? galley_.containers[mark.container].parent : mark.container;
        if (depth <= least) {
            least = depth;
            gap_.split = i;
            gap_.around = container;
        }
    }
    (galley_.gaps.empty() ? galley_.before : galley_.after) = demands_;
    demands_.merge({galley_.containers[gap_.around].together});
    gap_.penalty = demands_.force == Force::none ? environment().keeps->penalty(demands_.keeps)
                                                 : BreakPenalty{.force = demands_.force};
    galley_.gaps.push_back(gap_);
    gap_ = {.first_mark = end_mark};
    demands_ = {};
    empty_block_.reset();
}

void Builder::add_at(std::uint32_t mark, std::uint32_t container, Box box, double pitch) {
    end_gap(mark, container);
    box.container = container;
    box.spans = galley_.containers[container].spans;
    galley_.has_spans = galley_.has_spans || box.spans;
    if (Force& force = galley_.gaps.back().penalty.force;
        !galley_.boxes.empty() && galley_.boxes.back().spans != box.spans) {
        force = std::max(force, Force::band);
    }
    if (const auto* rows = std::get_if<RowBox>(&box.content)) {
        for (Cell& cell : (*rows)->cells) {
            adopt_anchors(cell.galley, Anchor::Where::inside);
        }
    }
    box.first_lane = box.end_lane = galley_.boxes.empty() ? 0 : galley_.boxes.back().end_lane;
    while (box.end_lane < galley_.lanes.size() && galley_.lanes[box.end_lane].box == box_count()) {
        ++box.end_lane;
    }
    // Text without a height of its own must not make every sliver of room count as a line.
    box.pitch = std::max(galley_.containers[container].node->style->line_height().optimum, 6_pt);
    box.opening = box.pitch.scaled(pitch);
    galley_.boxes.push_back(std::move(box));
}

void Builder::add(Box box, double pitch) {
    add_at(static_cast<std::uint32_t>(galley_.marks.size()), current_, std::move(box), pitch);
}

Galley Builder::finish() && {
    if (galley_.boxes.empty() || (!galley_.anchors.empty() && galley_.anchors.back().box == box_count()) ||
        lane_waits()) {
        add({});
    }
    end_gap(static_cast<std::uint32_t>(galley_.marks.size()), 0);
    galley_.gaps.back().penalty = {.force = Force::end};
    galley_.gaps.back().split = galley_.gaps.back().end_mark;
    if (!context().measuring) {
        resolve_gaps(galley_);
        keep_content_limits(galley_);
    }
    return std::move(galley_);
}

} // namespace quoin::galley
