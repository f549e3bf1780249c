#include "page/balance.h"

#include "page/galleys.h"
#include "page/prices.h"

namespace quoin::page {
namespace {

using galley::Cut;

/// A band whose columns each took as much as they could.
struct Greedy {
    breaking::Cost violations;
    Length tallest;
    Length total;
    galley::Force force = galley::Force::none;
    galley::Cursor end;
};

/// Nothing if the band does not end within its columns.
std::optional<Greedy> fill_greedily(const Supply& supply, const Task& task, const galley::Cursor& from, Length height) {
    Greedy band{.end = from};
    for (int place = 0; place < supply.region->columns; ++place) {
        const std::vector<Cut> all =
            galley::cuts(*supply.column, band.end,
                         {.height = height, .ends_page = place + 1 == supply.region->columns, .reach = &task.reach});
        const Cut& cut = *std::ranges::min_element(all, [](const Cut& a, const Cut& b) {
            const auto order = a.outlook().violations() <=> b.outlook().violations();
            return std::is_neq(order) ? std::is_lt(order) : b.end < a.end;
        });
        band = {.violations = band.violations + cut.cost.violations(),
                .tallest = std::max(band.tallest, std::min(cut.height.natural, height)),
                .total = band.total + cut.height.natural,
                .force = cut.penalty.force,
                .end = cut.end};
        if (cut.penalty.force >= galley::Force::page || ends_band(supply, cut.penalty, cut.end, false)) {
            return band;
        }
    }
    return std::nullopt;
}

std::optional<Length> least_height(const Supply& supply, const Task& task, const galley::Cursor& from) {
    const std::optional<Greedy> full = fill_greedily(supply, task, from, supply.region->size.height);
    if (!full || !wants_balance(supply, task, full->force, full->end)) {
        return std::nullopt;
    }
    Length low;
    Length high = full->tallest;
    // Heights come in whole lines. So the first try is an even share and a line, and the next just under what it took.
    Length height = std::min((full->total / supply.region->columns) + task.line(), high - 1_pt);
    for (int tries = 1; high - low > 1_pt; ++tries) {
        const std::optional<Greedy> band = fill_greedily(supply, task, from, height);
        const bool holds = band && band->violations <= full->violations;
        (holds ? high : low) = holds ? band->tallest : height;
        if (holds && tries % 3 != 0) {
            height = high - 1_pt;
        } else {
            height = tries == 1 ? std::min(low + task.line(), high - 1_pt) : (low + high) / 2;
        }
    }
    return high;
}

} // namespace

std::optional<Length> balanced_height(Supply& supply, const Task& task, const galley::Cursor& from) {
    const auto [known, is_new] = supply.balances.try_emplace(from);
    return is_new ? known->second = least_height(supply, task, from) : known->second;
}

bool wants_balance(const Supply& supply, const Task& task, galley::Force force, const galley::Cursor& end) {
    if (force >= galley::Force::page) {
        return task.flow->style->flag(fo::Property::quoin_balance);
    }
    const galley::Galley& galley = *supply.column;
    return !galley.containers[galley.box_at(end).container].node->style->flag(
        fo::Property::fox_disable_column_balancing);
}

} // namespace quoin::page
