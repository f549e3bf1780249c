// Shares out what overlapping ranges lack, as evenly as possible.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace quoin {

struct Shortfall {
    std::size_t first = 0;
    std::size_t count = 0;
    double amount = 0;
};

/// The additions x that minimise the sum of x² / weight, such that those in each range add up to at least its amount.
/// Weights must be positive.
std::vector<double> share_out(std::span<const double> weights, std::span<const Shortfall> shortfalls);

} // namespace quoin
