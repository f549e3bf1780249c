#include "page/pruning.h"

#include <array>
#include <limits>
#include <tuple>

namespace quoin::page {

using breaking::Cost;

void Dropped::add(const Cost& cost) {
    const auto covers = [](const Cost& a, const Cost& b) { return a.demerits <= b.demerits && a <= b; };
    if (std::ranges::none_of(least_, [&](const Cost& known) { return covers(known, cost); })) {
        std::erase_if(least_, [&](const Cost& known) { return covers(cost, known); });
        least_.push_back(cost);
    }
}

bool Dropped::might_beat(const Cost& cost) const {
    return std::ranges::any_of(least_, [&](const Cost& known) { return known < cost; });
}

breaking::Demerits Dropped::bound(const Cost& cost) const {
    breaking::Demerits least = cost.demerits;
    for (const Cost& known : least_) {
        least = known.violations() <= cost.violations() ? std::min(least, known.demerits) : least;
    }
    return least;
}

void prune(std::vector<Contender>& all, const Choice& choice) {
    const Width& width = choice.width;
    std::ranges::sort(all, {}, [](const Contender& each) { return std::tie(each.outlook, each.index); });
    const std::size_t most = choice.is_dear ? width.most_dear : width.most;
    const Cost limit =
        choice.best.value_or(std::ranges::min(all, {}, &Contender::cost).cost) + Cost{.demerits = width.margin};
    std::array<std::uint16_t, 1021> alike{}; // by a hash; to mistake one for another only narrows the choice
    std::array<double, 16> leads{};
    leads.fill(-std::numeric_limits<double>::infinity());
    std::array<Length, leads.size()> depths{};
    std::size_t count = 0;
    std::size_t leaders = 0;
    bool has_sure = false;
    std::erase_if(all, [&](const Contender& each) {
        double& lead = leads[each.league % leads.size()];
        Length& depth = depths[each.league % depths.size()];
        std::uint16_t& rivals = alike[each.likeness % alike.size()];
        const bool is_close = each.cost <= limit && count < most && rivals < width.alike;
        const bool stays =
            is_close || ((each.lead > lead || each.depth > depth) && leaders < most) || (each.is_sure && !has_sure);
        if (!stays) {
            choice.dropped.add(each.cost);
            return true;
        }
        ++(is_close ? count : leaders);
        ++rivals;
        lead = std::max(lead, each.lead);
        depth = std::max(depth, each.depth);
        has_sure = has_sure || each.is_sure;
        return false;
    });
}

} // namespace quoin::page
