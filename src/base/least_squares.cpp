#include "base/least_squares.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <numeric>

namespace quoin {
namespace {

/// Bounds the work on tables with very many different spans. What is then still lacking is shared out range by range.
constexpr int most_rounds = 64;
constexpr double negligible = 1e-6;

double sum(std::span<const double> values, std::size_t first, std::size_t end) {
    return first < end ? std::reduce(values.data() + first, values.data() + end) : 0;
}

/// The Lagrange multipliers with which every active range gets exactly its amount.
Eigen::VectorXd multipliers(std::span<const double> weights, const std::vector<Shortfall>& active) {
    const auto size = static_cast<Eigen::Index>(active.size());
    Eigen::MatrixXd overlap(size, size);
    Eigen::VectorXd amounts(size);
    for (Eigen::Index i = 0; i < size; ++i) {
        const Shortfall& a = active[static_cast<std::size_t>(i)];
        amounts(i) = a.amount;
        for (Eigen::Index j = 0; j < size; ++j) {
            const Shortfall& b = active[static_cast<std::size_t>(j)];
            overlap(i, j) = sum(weights, std::max(a.first, b.first), std::min(a.first + a.count, b.first + b.count));
        }
        overlap(i, i) *= 1 + 1e-9; // ranges may depend on each other
    }
    return overlap.ldlt().solve(amounts);
}

} // namespace

std::vector<double> share_out(std::span<const double> weights, std::span<const Shortfall> shortfalls) {
    std::vector<double> shares(weights.size());
    const auto lack = [&](const Shortfall& range) {
        return range.amount - sum(shares, range.first, range.first + range.count);
    };
    const auto add = [&](const Shortfall& range, double factor) {
        for (std::size_t i = range.first; i < range.first + range.count; ++i) {
            shares[i] += weights[i] * factor;
        }
    };
    std::vector<Shortfall> active;
    for (int round = 0; round < most_rounds && !shortfalls.empty(); ++round) {
        const Shortfall& worst = *std::ranges::max_element(shortfalls, {}, lack);
        if (lack(worst) <= negligible * std::abs(worst.amount)) {
            break;
        }
        active.push_back(worst);
        Eigen::VectorXd factors = multipliers(weights, active);
        for (Eigen::Index least = 0; factors.minCoeff(&least) < 0; factors = multipliers(weights, active)) {
            active.erase(active.begin() + least);
        }
        std::ranges::fill(shares, 0);
        for (std::size_t i = 0; i < active.size(); ++i) {
            add(active[i], factors(static_cast<Eigen::Index>(i)));
        }
    }
    for (const Shortfall& range : shortfalls) {
        add(range, std::max(lack(range), 0.0) / sum(weights, range.first, range.first + range.count));
    }
    return shares;
}

} // namespace quoin
