#include "galley/builder.h"

#include "area/traits.h"
#include "galley/gaps.h"

namespace quoin::galley {
namespace {

using fo::Keyword;
using fo::Property;

Force force_of(Keyword kind) {
    switch (kind) {
    case Keyword::column: return Force::column;
    case Keyword::page: return Force::page;
    case Keyword::even_page: return Force::even_page;
    case Keyword::odd_page: return Force::odd_page;
    default: return Force::none;
    }
}

} // namespace

Builder::Builder(const fo::Node& parent, Length width, const Environment& environment) : galley_{&environment, width} {
    galley_.containers.push_back({.node = &parent, .width = width, .basis = width, .transparent = true});
}

void Builder::open(Container container, bool is_first) {
    container.parent = current_;
    container.basis = current().width;
    container.together = current().together;
    container.together.strengthen(container.node->style->keep(Property::keep_together));
    current_ = static_cast<std::uint32_t>(galley_.containers.size());
    galley_.containers.push_back(container);
    galley_.marks.push_back({current_, true, is_first});
}

void Builder::open_block(const fo::Node& node) {
    const fo::Style& style = *node.style;
    force_break(style.keyword(Property::break_before));
    keeps_.strengthen(style.keep(Property::keep_with_previous));
    // Indents are measured from the reference area, not from the parent (XSL 4.4.1).
    const Length start = style.length(Property::start_indent).resolve(galley_.width);
    const Length end = style.length(Property::end_indent).resolve(galley_.width);
    open({.node = &node, .x = start, .width = galley_.width - start - end}, true);
}

void Builder::open_transparent(const fo::Node& node, bool is_first) {
    open({.node = &node, .x = current().x, .width = current().width, .transparent = true}, is_first);
}

void Builder::close(bool is_last) {
    const Container container = current();
    const fo::Style& style = *container.node->style;
    const bool is_empty =
        !container.transparent && (galley_.boxes.empty() || galley_.boxes.back().container < current_);
    if (is_empty) {
        // Spaces meet through an empty block (XSL 4.2.5), unless it has a fence or must lead a page.
        const Edges<Length> insets = area::insets(style, container.basis);
        if (gap_.parting.force != Force::none || insets.before + insets.after != Length()) {
            add({});
        } else {
            empty_block_ = static_cast<std::uint32_t>(galley_.marks.size());
        }
    }
    galley_.marks.push_back({current_, false, is_last});
    current_ = container.parent;
    if (!container.transparent) {
        force_break(style.keyword(Property::break_after));
        keeps_.strengthen(style.keep(Property::keep_with_next));
    }
}

void Builder::force_break(Keyword kind) {
    const Force force = force_of(kind);
    if (force == Force::none) {
        return;
    }
    // An empty block before the break is still an area, and holds its page open.
    if (empty_block_) {
        add_at(*empty_block_, galley_.marks[*empty_block_].container, {});
    }
    gap_.parting.force = force >= Force::even_page ? force : std::max(force, gap_.parting.force);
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
    const Keeps& together = galley_.containers[gap_.around].together;
    keeps_.strengthen({.within_column = together.column, .within_page = together.page});
    if (gap_.parting.force == Force::none) {
        gap_.parting = galley_.environment->keeps->parting(keeps_);
    }
    galley_.gaps.push_back(gap_);
    gap_ = {.first_mark = end_mark};
    keeps_ = {};
    empty_block_.reset();
}

void Builder::add_at(std::uint32_t mark, std::uint32_t container, Box box) {
    end_gap(mark, container);
    box.container = container;
    // Text without a height of its own must not make every sliver of room count as a line.
    box.pitch = std::max(galley_.containers[container].node->style->line_height().optimum, 6_pt);
    galley_.boxes.push_back(std::move(box));
}

void Builder::add(Box box) {
    add_at(static_cast<std::uint32_t>(galley_.marks.size()), current_, std::move(box));
}

Galley Builder::finish() && {
    if (galley_.boxes.empty()) {
        add({});
    }
    gap_.parting = {.force = Force::end};
    end_gap(static_cast<std::uint32_t>(galley_.marks.size()), 0);
    galley_.gaps.back().split = galley_.gaps.back().end_mark;
    resolve_gaps(galley_);
    return std::move(galley_);
}

} // namespace quoin::galley
