// The kinds of formatting object, and the facts about each.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace quoin::fo {

enum class Kind : std::uint8_t {
#define QUOIN_KIND(name, level, text, reference) name,
#include "fo/kinds.inc"
#undef QUOIN_KIND
    text,    ///< character data
    foreign, ///< an element of another namespace
};

/// Where an object may stand (XSL 6.2).
enum class Level : std::uint8_t {
    structure, ///< outside the flows: masters, sequences, bookmarks
    block_level,
    inline_level, ///< text too
    neutral,      ///< wherever blocks or inlines may; foreign elements too
    out_of_line,
    part, ///< only within one certain parent: rows, cells, list items, markers
};

/// The name without a prefix, such as `table-cell`.
[[nodiscard]] std::string_view name_of(Kind kind);
[[nodiscard]] Level level_of(Kind kind);
[[nodiscard]] bool takes_text(Kind kind);
[[nodiscard]] bool generates_reference_area(Kind kind);
[[nodiscard]] std::optional<Kind> find_kind(std::string_view name);

} // namespace quoin::fo
