// Binary search for callers whose next answer is nearly always close to the last.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace quoin {

/// As `std::partition_point`, as an index. The time goes with the distance from `hint`, not with the size.
template <class Item, class Test>
std::size_t partition_near(const std::vector<Item>& items, std::size_t hint, const Test& is_before) {
    std::size_t low = std::min(hint, items.size());
    std::size_t high = low;
    for (std::size_t step = 1; low > 0 && !is_before(items[low - 1]); step *= 2) {
        high = low - 1;
        low -= std::min(step, low);
    }
    for (std::size_t step = 1; high < items.size() && is_before(items[high]); step *= 2) {
        low = high + 1;
        high = std::min(high + step, items.size());
    }
    return static_cast<std::size_t>(std::partition_point(items.data() + low, items.data() + high, is_before) -
                                    items.data());
}

} // namespace quoin
