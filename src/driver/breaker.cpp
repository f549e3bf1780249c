#include "quoin/breaker.h"

#include "breaking/lattice.h"

#include <stdexcept>

namespace quoin::breaker {
namespace {

using breaking::BreakKind;

/// A breakpoint's mark is one more than the index of its item.
std::vector<breaking::Breakpoint> breakpoints(std::span<const Item> items, const breaking::Weights& weights) {
    breaking::ItemList list;
    std::uint32_t mark = 0;
    bool after_box = false;
    bool ended = false;
    for (const Item& item : items) {
        ++mark;
        ended = false;
        if (const auto* box = std::get_if<Box>(&item)) {
            list.add_box({Length::from_points(box->width)});
        } else if (const auto* glue = std::get_if<Glue>(&item)) {
            if (after_box) {
                list.add_penalty({.mark = mark});
            }
            list.add_glue({Length::from_points(glue->width), Length::from_points(glue->stretch),
                           Length::from_points(glue->shrink)});
        } else {
            const auto& penalty = std::get<Penalty>(item);
            const BreakKind optional = penalty.hyphen ? BreakKind::hyphen : BreakKind::plain;
            ended = penalty.forced;
            list.add_penalty(
                {mark, ended ? BreakKind::forced : optional, penalty.demerits, {Length::from_points(penalty.width)}});
        }
        after_box = std::holds_alternative<Box>(item);
    }
    if (!ended) {
        list.add_penalty({mark + 1, BreakKind::forced});
    }
    return std::move(list).finish(weights);
}

double ratio(const Elastic& content, Length width, bool forced) {
    const Length slack = width - content.natural;
    if (slack == Length() || (forced && slack > Length())) {
        return 0;
    }
    return slack.points() / (slack > Length() ? content.stretch : content.shrink).points();
}

} // namespace

std::vector<Line> break_lines(std::span<const Item> items, std::span<const double> widths, LinePolicy policy) {
    if (widths.empty()) {
        throw std::invalid_argument("break_lines needs a width");
    }
    breaking::Rules rules{.width = Length::from_points(widths.back())};
    for (const double width : widths.first(widths.size() - 1)) {
        rules.shape.push_back(Length::from_points(width));
    }
    const std::vector<breaking::Breakpoint> points = breakpoints(items, rules.weights);
    std::vector<Line> lines;
    auto from = points.begin();
    for (const std::uint32_t mark : breaking::build_lattice(points, rules, {policy}).best_breaks()) {
        const auto to = std::ranges::find(from, points.end(), mark, &breaking::Breakpoint::mark);
        const Length width = lines.size() < rules.shape.size() ? rules.shape[lines.size()] : rules.width;
        lines.push_back({mark - 1, ratio(to->end - from->start, width, to->kind == BreakKind::forced)});
        from = to;
    }
    lines.back().end = items.size();
    return lines;
}

} // namespace quoin::breaker
