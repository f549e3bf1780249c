// The bounds on what a document may ask of Quoin.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#pragma GCC visibility push(default)
namespace quoin {

/// docs/safety.md says what happens past each, and how far each can be raised.
struct Limits {
    std::uint64_t input_bytes = 1'000'000'000; ///< of the document, and of each file that it refers to
    std::uint64_t nesting = 512;               ///< of elements
    std::uint64_t entity_expansion = 100;      ///< how many times its size a document may become through its DOCTYPE
    std::uint64_t expression_depth = 64;
    std::uint64_t picture_pixels = 250'000'000;
    std::uint64_t table_columns = 2'000;
    std::uint64_t table_span = 100'000;     ///< the rows or columns that one cell spans
    std::uint64_t table_slots = 20'000'000; ///< rows times columns of one table
    std::uint64_t pages = 200'000;
};

/// Applies a setting such as `table-columns=5000`. Returns what is wrong with it, if anything.
std::optional<std::string> apply_limit(std::string_view setting, Limits& limits);

} // namespace quoin
#pragma GCC visibility pop
