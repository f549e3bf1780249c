#include "base/bounds.h"

#include "base/diagnostics.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace quoin {
namespace {

struct Facts {
    Limit limit;
    std::string_view name;
    std::string_view unit;
    std::uint64_t ceiling; ///< what the stack, or the width of a counter, allows
};

constexpr auto table = std::to_array<Facts>({
    {&Limits::input_bytes, "input-bytes", "bytes", 4'000'000'000},
    {&Limits::nesting, "nesting", "levels deep", 2'000},
    {&Limits::entity_expansion, "entity-expansion", "times its size", 1'000'000},
    {&Limits::expression_depth, "expression-depth", "levels deep", 1'000},
    {&Limits::picture_pixels, "picture-pixels", "pixels", 1'000'000'000},
    {&Limits::table_columns, "table-columns", "columns", 60'000},
    {&Limits::table_span, "table-span", "rows or columns", 1'000'000'000},
    {&Limits::table_slots, "table-slots", "slots (rows times columns)", 4'000'000'000},
    {&Limits::pages, "pages", "pages", 1'000'000'000},
});

std::string range_of(const Facts& facts) {
    return "the limit " + std::string(facts.name) + " takes a number from 1 to " + std::to_string(facts.ceiling);
}

} // namespace

std::optional<std::string> apply_limit(std::string_view setting, Limits& limits) {
    const std::string_view name = setting.substr(0, setting.find('='));
    const auto* facts = std::ranges::find(table, name, &Facts::name);
    if (facts == table.end()) {
        std::string words = "there is no limit \"" + std::string(name) + "\"; there are";
        for (const Facts& each : table) {
            words += (&each == table.data() ? " " : ", ") + std::string(each.name);
        }
        return words;
    }
    const std::string_view digits = setting.substr(std::min(name.size() + 1, setting.size()));
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    if (error != std::errc() || end != digits.end() || value == 0 || value > facts->ceiling) {
        return range_of(*facts);
    }
    limits.*facts->limit = value;
    return std::nullopt;
}

std::string more_than(const Limits& limits, Limit limit) {
    const Facts& facts = *std::ranges::find(table, limit, &Facts::limit);
    return "more than " + std::to_string(limits.*limit) + ' ' + std::string(facts.unit) +
           (limits.*limit < facts.ceiling ? "; --limit " + std::string(facts.name) + "=N allows more" : "");
}

void check(const Limits& limits) {
    for (const Facts& facts : table) {
        if (limits.*facts.limit == 0 || limits.*facts.limit > facts.ceiling) {
            throw Error(range_of(facts));
        }
    }
}

} // namespace quoin
