#include "galley/gaps.h"

#include "area/spaces.h"
#include "area/traits.h"
#include "galley/furniture.h"
#include "line/extent.h"

namespace quoin::galley {
namespace {

using fo::Property;

/// Enough for nearly every gap.
constexpr std::size_t usual_steps = 12;

std::vector<Step> no_steps() {
    std::vector<Step> steps;
    steps.reserve(usual_steps);
    return steps;
}

void add_marks(std::vector<Step>& steps, const Galley& galley, std::uint32_t first, std::uint32_t end) {
    for (std::uint32_t i = first; i < end; ++i) {
        steps.emplace_back().mark = galley.marks[i];
    }
}

/// Adds the edges that a break gives to `container` and its ancestors, from the inside out.
void add_cut_edges(std::vector<Step>& steps, const Galley& galley, std::uint32_t container, bool opens) {
    for (; container != 0; container = galley.containers[container].parent) {
        steps.emplace_back().mark = {container, opens, false};
    }
}

/// Whether its edges take no room, and have no bearing on the spaces of others.
bool is_bare(const Container& container) {
    const fo::Style& style = *container.node->style;
    return container.role == Container::Role::transparent ||
           (container.role == Container::Role::block && !style.has_insets() && !style.has_block_spaces());
}

void set_inset(Step& step, const Container& container, std::uint32_t box, bool inside) {
    const Mark& mark = step.mark;
    const Columns* columns = container.furniture ? &container.furniture->columns() : nullptr;
    if (columns == nullptr || !columns->collapse) {
        step.inset = area::inset(*container.node->style, mark.opens ? area::Side::before : area::Side::after,
                                 container.basis, !mark.outermost);
    }
    if (columns != nullptr) {
        step.inset += columns->separation.height / 2;
        step.furniture = container.furniture->room(mark.opens ? Furniture::End::header : Furniture::End::footer,
                                                   mark.opens || inside ? box : box - 1, inside);
    }
}

/// Fences (XSL 4.2.5) divide the spaces into sequences, which are resolved one by one.
std::vector<Step> resolved(std::vector<Step> steps, const Galley& galley, const Cursor& at, bool begins, bool ends) {
    if (std::ranges::all_of(steps, [&](const Step& step) { return is_bare(galley.containers[step.mark.container]); })) {
        return steps;
    }
    std::vector<area::SpaceSpecifier> spaces(steps.size());
    std::size_t first = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Mark& mark = steps[i].mark;
        const Container& container = galley.containers[mark.container];
        if (is_bare(container)) {
            continue;
        }
        spaces[i] = {container.node->style->space(mark.opens ? Property::space_before : Property::space_after),
                     container.basis};
        set_inset(steps[i], container, at.box, !at.place.is_start());
        const bool is_reference = container.role == Container::Role::reference;
        if (steps[i].inset != Length() || is_reference) {
            const std::size_t end = mark.opens ? i + 1 : i;
            area::resolve(std::span(spaces).subspan(first, end - first), begins, is_reference && !mark.opens);
            first = end;
            begins = is_reference && mark.opens;
        }
    }
    area::resolve(std::span(spaces).subspan(first), begins, ends);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        steps[i].space = spaces[i].length;
    }
    return steps;
}

Elastic total(const std::vector<Step>& steps) {
    Elastic sum;
    for (const Step& step : steps) {
        sum += step.space + step.inset + step.furniture;
    }
    return sum;
}

Elastic edge_height(const Galley& galley, std::uint32_t box, const std::vector<Step>& steps) {
    return total(steps) + -trimmed_leading(galley, box, steps);
}

} // namespace

std::vector<Step> joining_steps(const Galley& galley, std::uint32_t gap) {
    std::vector<Step> steps = no_steps();
    add_marks(steps, galley, galley.gaps[gap].first_mark, galley.gaps[gap].end_mark);
    return resolved(std::move(steps), galley, {gap}, false, false);
}

std::vector<Step> starting_steps(const Galley& galley, const Cursor& cursor) {
    const Gap& gap = galley.gaps[cursor.box];
    const bool inside = !cursor.place.is_start();
    std::vector<Step> steps = no_steps();
    add_cut_edges(steps, galley, inside ? galley.boxes[cursor.box].container : gap.around, true);
    std::ranges::reverse(steps);
    if (!inside) {
        add_marks(steps, galley, gap.split, gap.end_mark);
    }
    return resolved(std::move(steps), galley, cursor, true, false);
}

std::vector<Step> ending_steps(const Galley& galley, const Cursor& cursor) {
    const Gap& gap = galley.gaps[cursor.box];
    const bool inside = !cursor.place.is_start();
    std::vector<Step> steps = no_steps();
    if (!inside) {
        add_marks(steps, galley, gap.first_mark, gap.split);
    }
    add_cut_edges(steps, galley, inside ? galley.boxes[cursor.box].container : gap.around, false);
    return resolved(std::move(steps), galley, cursor, false, true);
}

Length trimmed_leading(const Galley& galley, std::uint32_t box, const std::vector<Step>& steps) {
    const auto* paragraph = std::get_if<ParagraphBox>(&galley.boxes[box].content);
    if (paragraph == nullptr || !paragraph->source.block->style->line_height().discard || total(steps) != Elastic{}) {
        return {};
    }
    return line::discardable_leading(*paragraph->source.block->style, galley.environment->lines);
}

void resolve_gaps(Galley& galley) {
    const line::Grid& grid = galley.context.grid;
    for (std::uint32_t i = 0; i < galley.boxes.size(); ++i) {
        galley.gaps[i].at_start = edge_height(galley, i, starting_steps(galley, {i}));
        galley.gaps[i + 1].at_end = edge_height(galley, i, ending_steps(galley, {i + 1}));
        galley.gaps[i + 1].joined = total(joining_steps(galley, i + 1));
        const Cursor inside{i, {1}};
        galley.boxes[i].broken_start = edge_height(galley, i, starting_steps(galley, inside));
        galley.boxes[i].broken_end = edge_height(galley, i, ending_steps(galley, inside));
        for (Elastic* height : {&galley.gaps[i].at_start, &galley.gaps[i + 1].joined, &galley.boxes[i].broken_start}) {
            *height = grid.pitch > Length() ? Elastic{grid.round_up(height->natural)} : *height;
        }
    }
}

} // namespace quoin::galley
