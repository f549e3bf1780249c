// One object of the refined formatting object tree.
#pragma once

#include "base/diagnostics.h"
#include "fo/kind.h"
#include "fo/style.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace quoin::xml {
class Node;
}

namespace quoin::fo {

inline constexpr std::string_view quoin_namespace = "urn:quoin:controls";
inline constexpr std::string_view fop_namespace = "http://xmlgraphics.apache.org/fop/extensions";

/// Trimmed, with one space for each run of white space.
std::string collapsed(std::string_view text);

/// Sorts of object that are looked for in whole trees, and that most subtrees lack.
enum class Rarity : std::uint8_t {
    field = 1, ///< a page number, a citation or a note's number
    marker = 2,
    out_of_line = 4,
    change_bar = 8,
    reference = 16, ///< what may have an id, an index key or a destination, or is a part of an index
    target = 32,    ///< the same, except for a link that nothing can refer to
};

constexpr Rarity operator|(Rarity a, Rarity b) {
    return static_cast<Rarity>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

struct Node {
    static constexpr std::uint8_t any_rarity = 0xFF;

    Kind kind = Kind::text;
    std::uint8_t rarities = any_rarity; ///< see `may_hold`
    std::uint16_t column = 0;           ///< of a table-cell or table-column, from 1, with spans accounted for
    std::uint32_t row = 0;   ///< of a table-row or table-cell within its part, from 0; of an index link, its page
    std::uint32_t index = 0; ///< in document order; a retrieved copy has the index of its original
    Position position;
    const Style* style = nullptr; ///< text and foreign elements have their parent's
    const Node* parent = nullptr;
    std::span<const Node> children;
    std::string_view text;             ///< of a text node: UTF-8, with its white space as written
    const xml::Node* source = nullptr; ///< only where one of the functions below needs it

    /// False only if neither it, nor anything in it or retrieved into it, is of that sort, or of one of those sorts.
    [[nodiscard]] bool may_hold(Rarity sort) const { return (rarities & static_cast<std::uint8_t>(sort)) != 0; }
    /// A string property, be it kept on the node (id, ref-id, src, ...) or in the style. Empty if there is none.
    /// URIs come without `url()` and quotes.
    [[nodiscard]] std::string_view string(Property property) const;
    [[nodiscard]] std::optional<std::string_view> foreign_attribute(std::string_view namespace_uri,
                                                                    std::string_view name) const;
    /// The element behind a foreign node or a marker; null for most others.
    [[nodiscard]] const xml::Node* element() const { return source; }
    /// Whether it is that element of another namespace.
    [[nodiscard]] bool is_extension(std::string_view namespace_uri, std::string_view name) const;
    /// The characters in it, with white space collapsed.
    [[nodiscard]] std::string plain_text() const;
    /// A tag such as `en-GB`, or nothing.
    [[nodiscard]] std::string language() const;
    /// The first child of that kind, or null.
    [[nodiscard]] const Node* child(Kind wanted) const;
    /// The nearest ancestor of that kind, or null.
    [[nodiscard]] const Node* ancestor(Kind wanted) const;
};

} // namespace quoin::fo
