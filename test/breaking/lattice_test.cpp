#include "breaking/lattice.h"

#include <doctest/doctest.h>

#include <functional>
#include <map>
#include <random>

using namespace quoin;
using namespace quoin::breaking;
using Marks = std::vector<std::uint32_t>;

namespace {

struct Syllable {
    int width;
    bool ends_word;
};

/// Spaces are 6 pt, plus 3, minus 2; a hyphen is 4 pt. Mark n is the place after n syllables.
std::vector<Breakpoint> points_of(const std::vector<Syllable>& text, const Weights& weights = {}) {
    ItemList items;
    for (std::uint32_t i = 0; i < text.size(); ++i) {
        items.add_box({1_pt * text[i].width});
        if (i + 1 == text.size()) {
            items.add_penalty({i + 1, BreakKind::forced});
        } else if (text[i].ends_word) {
            items.add_glue({6_pt, 3_pt, 2_pt});
            items.add_penalty({i + 1});
        } else {
            items.add_penalty({i + 1, BreakKind::hyphen, weights.hyphen, {4_pt}});
        }
    }
    return std::move(items).finish(weights);
}

std::vector<Breakpoint> words(std::initializer_list<int> widths) {
    std::vector<Syllable> text;
    for (const int width : widths) {
        text.push_back({width, true});
    }
    return points_of(text);
}

/// What a reader sees of a breaking.
struct Look {
    double worst = 0; ///< the largest ratio of a line, either way
    bool splits_last_word = false;
};

/// The demerits of a breaking by the published formulas, or nothing if a line is overfull or too loose.
std::optional<double> demerits_of(const std::vector<Syllable>& text, const Marks& breaks, const Rules& rules,
                                  Look* look = nullptr) {
    Look own;
    const Weights& weights = rules.weights;
    double total = 0;
    int previous_class = 1;
    int run = 0;
    std::uint32_t from = 0;
    for (std::size_t line = 0; line < breaks.size(); from = breaks[line++]) {
        const std::uint32_t to = breaks[line];
        const bool hyphen = to < text.size() && !text[to - 1].ends_word;
        int natural = hyphen ? 4 : 0;
        int spaces = 0;
        for (std::uint32_t i = from; i < to; ++i) {
            natural += text[i].width;
            spaces += i + 1 < to && text[i].ends_word ? 1 : 0;
        }
        const double slack =
            (line < rules.shape.size() ? rules.shape[line] : rules.width).points() - natural - 6 * spaces;
        const bool free = slack == 0 || (slack > 0 && to == text.size());
        const double ratio = free ? 0 : slack / (spaces * (slack > 0 ? 3.0 : 2.0));
        if (ratio < -1 || ratio > 6) {
            return std::nullopt;
        }
        own.worst = std::max(own.worst, std::abs(ratio));
        const int fitness = int{ratio >= -0.5} + int{ratio > 0.5} + int{ratio > 1};
        total += std::pow(10 + (100 * std::pow(std::abs(ratio), 3)), 2);
        Demerits extra = std::abs(fitness - previous_class) > 1 ? weights.unlike_lines : 0;
        run = hyphen ? run + 1 : 0;
        if (hyphen) {
            const bool last_word = std::none_of(text.begin() + to, text.end() - 1, [](auto s) { return s.ends_word; });
            own.splits_last_word = own.splits_last_word || last_word;
            extra += weights.hyphen + (run == 2 ? weights.second_hyphen : 0) + (run > 2 ? weights.hyphen_ladder : 0) +
                     (last_word ? weights.split_last_word : 0);
        }
        total += static_cast<double>(extra);
        previous_class = fitness;
    }
    if (look != nullptr) {
        *look = own;
    }
    return total;
}

std::vector<std::pair<double, Marks>> all_breakings(const std::vector<Syllable>& text, const Rules& rules) {
    std::vector<std::pair<double, Marks>> result;
    Marks marks;
    const std::function<void(std::uint32_t)> extend = [&](std::uint32_t from) {
        for (std::uint32_t to = from + 1; to <= text.size(); ++to) {
            marks.push_back(to);
            if (const auto demerits = demerits_of(text, marks, rules); demerits && to == text.size()) {
                result.emplace_back(*demerits, marks);
            } else if (demerits) {
                extend(to);
            }
            marks.pop_back();
        }
    };
    extend(0);
    std::ranges::sort(result);
    return result;
}

std::optional<Demerits> excess_along(const Lattice& lattice, const Marks& marks) {
    Demerits total = 0;
    const Lattice::Node* node = lattice.nodes.data();
    for (const std::uint32_t mark : marks) {
        const auto edges = lattice.edges_of(*node);
        const auto edge = std::ranges::find(edges, mark, [&](const auto& e) { return lattice.nodes[e.to].mark; });
        if (edge == edges.end()) {
            return std::nullopt;
        }
        total += edge->excess;
        node = &lattice.nodes[edge->to];
    }
    return total;
}

/// So many whole numbers, from the least upwards.
struct Range {
    unsigned least;
    unsigned count;
};

/// The word goes on after one syllable in `odds`.
std::vector<Syllable> random_text(unsigned seed, Range length, Range width, unsigned odds) {
    std::mt19937 random(seed);
    std::vector<Syllable> text(length.least + (random() % length.count));
    for (Syllable& syllable : text) {
        syllable = {static_cast<int>(width.least + (random() % width.count)), random() % odds != 0};
    }
    return text;
}

} // namespace

TEST_CASE("the lattice holds just the breakings within the limit, at their true excess") {
    int compared = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        const auto text = random_text(seed, {18, 14}, {6, 14}, 3);
        Rules rules{.width = 120_pt};
        if (seed % 3 == 0) {
            rules.shape = {90_pt, 100_pt};
        }
        const auto breakings = all_breakings(text, rules);
        if (breakings.empty() || breakings[0].first > 1e8) {
            continue;
        }
        const auto points = points_of(text);
        const Lattice lattice = build_lattice(points, rules, {.rebreaks = true});
        // Each line's demerits are rounded down to a whole number.
        CHECK(std::abs(static_cast<double>(lattice.optimum) - breakings[0].first) < 8);
        CHECK(*demerits_of(text, build_lattice(points, rules).best_breaks(), rules) < breakings[0].first + 8);
        Look best;
        demerits_of(text, lattice.best_breaks(), rules, &best);
        for (const auto& [demerits, marks] : breakings) {
            Look look;
            demerits_of(text, marks, rules, &look);
            const bool is_offered =
                look.worst <= std::max(best.worst, 2.0) && (best.splits_last_word || !look.splits_last_word);
            const auto excess = excess_along(lattice, marks);
            REQUIRE(excess.has_value() == is_offered);
            if (excess) {
                CHECK(std::abs(static_cast<double>(*excess) - (demerits - breakings[0].first)) < 8);
                ++compared;
            }
        }
    }
    CHECK(compared > 200);
}

TEST_CASE("thinning keeps the cheapest way to divide a paragraph after each line, on either side of a fence") {
    using Division = std::tuple<std::size_t, std::size_t, bool>; // lines before and after, and the side of the fence
    const std::vector<std::uint32_t> fences{30};
    const auto cheapest = [&](const Lattice& lattice) {
        std::map<Division, Demerits> all;
        std::vector<const Lattice::Node*> path;
        const std::function<void(const Lattice::Node&, Demerits)> walk = [&](const auto& node, Demerits excess) {
            for (const Lattice::Edge& edge : lattice.edges_of(node)) {
                path.push_back(&lattice.nodes[edge.to]);
                walk(*path.back(), excess + edge.excess);
                path.pop_back();
            }
            for (std::size_t i = 0; &node == &lattice.nodes.back() && i < path.size(); ++i) {
                const Demerits cost = excess + (path[i]->hyphen ? Weights().turn_hyphen : 0);
                const Division division{i + 1, path.size() - i - 1, path[i]->mark >= fences[0]};
                if (path[i]->ends_column && (!all.contains(division) || cost < all[division])) {
                    all[division] = cost;
                }
            }
        };
        walk(lattice.nodes[0], 0);
        return all;
    };
    std::size_t saved = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        const auto text = random_text(seed, {50, 30}, {4, 12}, 4);
        const auto points = points_of(text);
        const Lattice all = build_lattice(points, {.width = 170_pt}, {.rebreaks = true});
        const Lattice thin = build_lattice(points, {.width = 170_pt}, {.rebreaks = true, .fences = &fences});
        CHECK(thin.best_breaks() == all.best_breaks());
        CHECK(cheapest(thin) == cheapest(all));
        saved += all.nodes.size() - thin.nodes.size();
    }
    CHECK(saved > 400);
}

TEST_CASE("the three policies differ as they should") {
    // Line 1 takes three words at r = 2/3 or four at r = -5/6. After three, the best line 2 is at r = 7/3.
    const auto points = words({28, 28, 28, 3, 35, 36, 17, 40});
    const Rules rules{.width = 100_pt};
    CHECK(build_lattice(points, rules, {LinePolicy::first_fit}).best_breaks() == Marks{3, 6, 8});
    CHECK(build_lattice(points, rules, {LinePolicy::best_fit}).best_breaks() == Marks{3, 6, 8});
    CHECK(build_lattice(points, rules, {LinePolicy::total_fit}).best_breaks() == Marks{4, 7, 8});
    // Here two words need r = 4 and three only r = -1/2, which first fit never tries.
    const auto tight = words({41, 41, 8, 50});
    CHECK(build_lattice(tight, rules, {LinePolicy::first_fit}).best_breaks() == Marks{2, 4});
    CHECK(build_lattice(tight, rules, {LinePolicy::best_fit}).best_breaks() == Marks{3, 4});
}

TEST_CASE("a box wider than the line gets a line of its own") {
    CHECK(build_lattice(words({20, 150, 20}), {.width = 100_pt}).best_breaks() == Marks{1, 2, 3});
}

TEST_CASE("a ladder limit outweighs any looseness") {
    // Two words fill a line badly; a syllable more, with its hyphen, fills it exactly.
    const std::vector<Syllable> text{{38, true}, {38, true}, {8, false}, {38, true},
                                     {38, true}, {8, false}, {38, true}, {10, true}};
    CHECK(build_lattice(points_of(text), {.width = 100_pt}).best_breaks() == Marks{3, 6, 8});
    CHECK(build_lattice(points_of(text), {.width = 100_pt, .ladder_limit = 1}).best_breaks()[1] != 6);
}

TEST_CASE("glue is discarded on both sides of a break, also across a kern") {
    ItemList items(5_pt);
    items.add_box({10_pt});
    items.add_glue({3_pt});
    items.add_kern(1_pt);
    items.add_penalty({1});
    items.add_glue({4_pt});
    items.add_box({20_pt});
    items.add_penalty({2, BreakKind::forced});
    const auto points = std::move(items).finish({});
    CHECK((points[1].end - points[0].start).natural == 16_pt);
    CHECK((points[2].end - points[1].start).natural == 20_pt);
    CHECK((points[2].end - points[0].start).natural == 43_pt);
}
