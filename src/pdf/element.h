// The structure tree of tagged PDF (ISO 32000-1, 14.7.2), as it is held until the last page is set.
#pragma once

#include "base/diagnostics.h"
#include "pdf/syntax.h"

#include <memory>
#include <optional>

namespace quoin::pdf {

/// A piece of a page that belongs to an element: marked content, or an annotation.
struct ContentItem {
    ObjectId page{};
    std::uint32_t key = 0;    ///< in the parent tree
    std::uint32_t number = 0; ///< of marked content: its MCID
    std::optional<ObjectId> annotation;
};

/// Where a TH or TD stands in its table.
struct CellPlace {
    std::size_t column = 0; ///< from 0
    std::size_t columns = 1;
    std::size_t rows = 1;
    bool heads_column = false; ///< of a TH; otherwise it heads its row
};

struct Element;

struct Kid {
    std::unique_ptr<Element> element; ///< null for content
    ContentItem content;

    /// Empty for content.
    [[nodiscard]] std::string_view type() const;
};

/// It keeps no pointer to its object, since those that an index makes up last only while pages are set.
struct Element {
    std::string_view type;
    Position position;
    std::pair<bool, std::uint32_t> order; ///< a table's footer is written before its body, but read after it
    std::string_view language;
    std::string description;
    bool is_replaced = false; ///< the description is its text, for readers and for copying
    CellPlace cell;
    std::vector<Kid> kids;

    /// Appends an element that no object stands for.
    Element& imply(std::string_view kid_type) {
        kids.push_back(
            {std::make_unique<Element>(Element{.type = kid_type, .position = position, .language = language})});
        return *kids.back().element;
    }
};

inline std::string_view Kid::type() const {
    return element ? element->type : std::string_view();
}

} // namespace quoin::pdf
