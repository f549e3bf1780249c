#include "page/ruler.h"

#include "base/nearby.h"
#include "page/galleys.h"
#include "page/prices.h"

namespace quoin::page {

using galley::Cut;
using galley::Force;

Ruler::Ruler(const Supply& supply, const Task& task, const galley::Cursor& start)
    : supply_(&supply), task_(&task), marks_{{.box = start.box}}, end_(start) {}

bool Ruler::extend() {
    // A row may state a height of more pages than the document may have.
    const Length longest =
        supply_->region->size.height *
        static_cast<std::int64_t>(std::min<std::size_t>(task_->environment->document->limits().pages, 1'000'000));
    if (end_ == supply_->column->end() || marks_.back().depth / supply_->region->columns > longest) {
        return false;
    }
    const galley::Cursor from = end_;
    galley::Galley& galley = supply_->galley_at(from);
    const Length base =
        marks_.back().depth +
        (from.is_at_gap() ? galley.gaps[from.box].joined - galley.gaps[from.box].at_start - galley.gaps[from.box].at_end
                          : Elastic{})
            .natural;
    const int weight = supply_->spans_at(from) ? supply_->region->columns : 1;
    std::vector<Cut> all = galley::cuts(
        galley, from, {.height = supply_->region->size.height, .play = Length::unbounded(), .reach = &task_->reach});
    std::ranges::stable_sort(all, {},
                             [](const Cut& cut) { return std::tuple(cut.end.box, cut.progress, cut.height.natural); });
    for (const Cut& cut : all) {
        const Mark last = marks_.back();
        const Called called = supply_->called(cut.end);
        const bool ends_page = cut.penalty.force >= Force::page;
        marks_.push_back(
            {.box = cut.end.box,
             .progress = cut.end.box == last.box ? std::max(cut.progress, last.progress) : cut.progress,
             .depth = std::max(base + (cut.height.natural * weight), last.depth),
             .called = {std::max(called.notes, last.called.notes), std::max(called.floats, last.called.floats)},
             .is_sound = cut.outlook().keeps == 0,
             .bands =
                 last.bands + (ends_page || ends_band(*supply_, cut.penalty, cut.end, supply_->spans_at(from)) ? 1 : 0),
             .pages = last.pages + (ends_page ? 1 : 0)});
    }
    end_ = all.back().end;
    return true;
}

std::size_t Ruler::locate(std::uint32_t box, double progress) {
    const auto is_before = [&](const Mark& mark) {
        return std::pair(mark.box, mark.progress) <= std::pair(box, progress);
    };
    while (std::pair(marks_.back().box, marks_.back().progress) < std::pair(box, progress) && extend()) {
    }
    last_found_ = partition_near(marks_, last_found_, is_before);
    return std::max<std::size_t>(last_found_, 1) - 1;
}

std::size_t Ruler::within(std::size_t from, Length depth) {
    const Length limit = marks_[from].depth + std::max(depth, Length());
    const std::uint32_t pages = marks_[from].pages;
    const auto is_before = [&](const Mark& mark) { return mark.depth <= limit && mark.pages == pages; };
    while (is_before(marks_.back()) && extend()) {
    }
    const std::size_t end =
        partition_near(marks_, from + static_cast<std::size_t>(std::clamp(depth / task_->line(), 0.0, 1e6)), is_before);
    return end < marks_.size() && marks_[end].depth <= limit ? end : end - 1;
}

std::size_t Ruler::sound_within(std::size_t from, Length depth) {
    std::size_t index = within(from, depth);
    while (index > from && !marks_[index].is_sound) {
        --index;
    }
    return index;
}

} // namespace quoin::page
