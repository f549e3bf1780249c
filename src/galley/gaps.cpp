#include "galley/gaps.h"

#include "area/spaces.h"
#include "area/traits.h"
#include "line/extent.h"

namespace quoin::galley {
namespace {

using fo::Property;

void add_marks(std::vector<Step>& steps, const Galley& galley, std::uint32_t first, std::uint32_t end) {
    for (std::uint32_t i = first; i < end; ++i) {
        steps.push_back({galley.marks[i]});
    }
}

/// Adds the edges that a break gives to `container` and its ancestors, from the inside out.
void add_cut_edges(std::vector<Step>& steps, const Galley& galley, std::uint32_t container, bool opens) {
    for (; container != 0; container = galley.containers[container].parent) {
        steps.push_back({{container, opens, false}});
    }
}

/// Fences (XSL 4.2.5) divide the spaces into sequences, which are resolved one by one.
std::vector<Step> resolved(std::vector<Step> steps, const Galley& galley, bool begins, bool ends) {
    thread_local std::vector<area::SpaceSpecifier> spaces;
    spaces.assign(steps.size(), {});
    std::size_t first = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Mark& mark = steps[i].mark;
        const Container& container = galley.containers[mark.container];
        if (container.transparent) {
            continue;
        }
        const fo::Style& style = *container.node->style;
        spaces[i] = {style.space(mark.opens ? Property::space_before : Property::space_after), container.basis};
        steps[i].inset =
            area::inset(style, mark.opens ? area::Side::before : area::Side::after, container.basis, !mark.outermost);
        if (steps[i].inset != Length()) {
            const std::size_t end = mark.opens ? i + 1 : i;
            area::resolve(std::span(spaces).subspan(first, end - first), begins, false);
            first = end;
            begins = false;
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
        sum += step.space + step.inset;
    }
    return sum;
}

Elastic edge_height(const Galley& galley, std::uint32_t box, const std::vector<Step>& steps) {
    return total(steps) + -trimmed_leading(galley, box, steps);
}

} // namespace

std::vector<Step> joining_steps(const Galley& galley, std::uint32_t gap) {
    std::vector<Step> steps;
    add_marks(steps, galley, galley.gaps[gap].first_mark, galley.gaps[gap].end_mark);
    return resolved(std::move(steps), galley, false, false);
}

std::vector<Step> starting_steps(const Galley& galley, const Cursor& cursor) {
    const Gap& gap = galley.gaps[cursor.box];
    const bool inside = !cursor.place.is_start();
    std::vector<Step> steps;
    add_cut_edges(steps, galley, inside ? galley.boxes[cursor.box].container : gap.around, true);
    std::ranges::reverse(steps);
    if (!inside) {
        add_marks(steps, galley, gap.split, gap.end_mark);
    }
    return resolved(std::move(steps), galley, true, false);
}

std::vector<Step> ending_steps(const Galley& galley, const Cursor& cursor) {
    const Gap& gap = galley.gaps[cursor.box];
    const bool inside = !cursor.place.is_start();
    std::vector<Step> steps;
    if (!inside) {
        add_marks(steps, galley, gap.first_mark, gap.split);
    }
    add_cut_edges(steps, galley, inside ? galley.boxes[cursor.box].container : gap.around, false);
    return resolved(std::move(steps), galley, false, true);
}

Length trimmed_leading(const Galley& galley, std::uint32_t box, const std::vector<Step>& steps) {
    const auto* paragraph = std::get_if<ParagraphBox>(&galley.boxes[box].content);
    if (paragraph == nullptr || !paragraph->source.block->style->line_height().discard || total(steps) != Elastic{}) {
        return {};
    }
    return line::discardable_leading(*paragraph->source.block->style, galley.environment->lines);
}

void resolve_gaps(Galley& galley) {
    for (std::uint32_t i = 0; i < galley.boxes.size(); ++i) {
        galley.gaps[i].at_start = edge_height(galley, i, starting_steps(galley, {i}));
        galley.gaps[i + 1].at_end = edge_height(galley, i, ending_steps(galley, {i + 1}));
        galley.gaps[i + 1].joined = total(joining_steps(galley, i + 1));
        const Cursor inside{i, {1}};
        galley.boxes[i].broken_start = edge_height(galley, i, starting_steps(galley, inside));
        galley.boxes[i].broken_end = edge_height(galley, i, ending_steps(galley, inside));
    }
}

} // namespace quoin::galley
