#include "pdf/roles.h"

#include "fo/words.h"
#include "xml/document.h"

#include <algorithm>
#include <array>

namespace quoin::pdf {
namespace {

using fo::Kind;
using fo::Property;

constexpr auto standard_types = std::to_array<std::string_view>(
    {"Art",  "BibEntry", "BlockQuote", "Caption", "Code", "Div",   "Figure", "Formula", "H1",        "H2",   "H3",
     "H4",   "H5",       "H6",         "Index",   "L",    "LBody", "LI",     "Lbl",     "NonStruct", "Note", "P",
     "Part", "Quote",    "Reference",  "Sect",    "Span", "TD",    "TH",     "TOC",     "TOCI"});

bool is_role(const fo::Node& node, std::string_view name) {
    constexpr unsigned case_bit = 0x20;
    const auto fold = [](char c) { return static_cast<unsigned char>(c) | case_bit; };
    return node.kind != Kind::text && node.kind != Kind::foreign && node.style->specified(Property::role) &&
           std::ranges::equal(node.string(Property::role), name, {}, fold, fold);
}

const fo::Node* mathematics_in(const fo::Node& node) {
    const fo::Node* child = node.child(Kind::foreign);
    return child != nullptr && child->element()->local_name() == "math" ? child : nullptr;
}

bool heads_its_row(const fo::Node& cell) {
    const fo::Node* table = cell.ancestor(Kind::table);
    for (const fo::Node& column : table != nullptr ? table->children : std::span<const fo::Node>()) {
        if (column.kind == Kind::table_column && column.style->is(Property::fox_header, fo::Keyword::true_) &&
            cell.column >= column.column &&
            cell.column - column.column < column.style->integer(Property::number_columns_repeated)) {
            return true;
        }
    }
    return false;
}

bool heads_its_column(const fo::Node& cell) {
    const fo::Node* part = cell.parent;
    while (part->parent != nullptr && part->kind != Kind::table_header && part->kind != Kind::table) {
        part = part->parent;
    }
    return part->kind == Kind::table_header;
}

bool holds_lines(const fo::Node& block) {
    return std::ranges::any_of(block.children, [](const fo::Node& child) {
        return child.kind == Kind::text ? !fo::collapsed(child.text).empty()
                                        : fo::level_of(child.kind) == fo::Level::inline_level;
    });
}

/// The type of a part of a table, or nothing for other objects.
std::optional<std::string_view> type_in_table(const fo::Node& node, std::string_view role) {
    switch (node.kind) {
    case Kind::table_header: return "THead";
    case Kind::table_body: return "TBody";
    case Kind::table_footer: return "TFoot";
    case Kind::table_row: return "TR";
    case Kind::table_cell:
        if (role == "TH" || role == "TD") {
            return role;
        }
        return heads_its_column(node) || heads_its_row(node) ? "TH" : "TD";
    case Kind::wrapper: return "";
    default: return std::nullopt;
    }
}

/// A list or table with another role, such as TOC, has the items of that role.
std::string_view item_type(std::string_view outer) {
    return outer == "L" ? "LI" : (outer == "TOC" ? "TOCI" : "Div");
}

std::string_view natural_type(const fo::Node& node, std::string_view outer) {
    switch (node.kind) {
    case Kind::root: return "Document";
    case Kind::page_sequence: return "Part";
    case Kind::block: return holds_lines(node) ? "P" : "Div";
    case Kind::block_container:
    case Kind::inline_container:
    case Kind::float_:
    case Kind::table_cell:
    case Kind::table_and_caption: return "Div";
    case Kind::list_block: return "L";
    case Kind::table_row:
    case Kind::list_item: return item_type(outer);
    case Kind::list_item_label: return outer == "LI" || outer == "TOCI" ? "Lbl" : "Div";
    case Kind::list_item_body: return outer == "LI" ? "LBody" : "Div";
    case Kind::table: return "Table";
    case Kind::table_caption: return "Caption";
    case Kind::footnote_body: return "Note";
    case Kind::basic_link:
    case Kind::index_key_reference: return "Link";
    case Kind::external_graphic: return "Figure";
    case Kind::instream_foreign_object: return mathematics_in(node) != nullptr ? "Formula" : "Figure";
    case Kind::character:
    case Kind::bidi_override:
    case Kind::inline_:
    case Kind::wrapper:
        if (node.parent->kind == Kind::footnote) {
            return "Reference";
        }
        if (node.kind == Kind::wrapper && !holds_lines(node)) {
            return {};
        }
        return node.language() != node.parent->language() || !alternative_text(node).empty() ? "Span" : "";
    default: return {};
    }
}

} // namespace

std::string_view role_of(const fo::Node& node) {
    const auto* named =
        std::ranges::find_if(standard_types, [&](std::string_view type) { return is_role(node, type); });
    return named != standard_types.end() ? *named : std::string_view();
}

std::string_view structure_type(const fo::Node& node, std::string_view outer) {
    const std::string_view role = role_of(node);
    if (fo::is_among(outer, "Table THead TBody TFoot TR")) {
        if (const std::optional<std::string_view> type = type_in_table(node, role)) {
            return *type;
        }
    }
    return role.empty() || role == "TH" || role == "TD" ? natural_type(node, outer) : role;
}

bool is_artifact(const fo::Node& node) {
    return node.kind == Kind::static_content || node.kind == Kind::leader || is_role(node, "artifact");
}

std::string_view alternative_text(const fo::Node& node) {
    const fo::Node* math = mathematics_in(node);
    const std::string_view own = fo::trim(node.foreign_attribute(fo::fop_namespace, "alt-text").value_or(""));
    return own.empty() && math != nullptr ? fo::trim(math->element()->attribute("alttext").value_or("")) : own;
}

CellPlace place_of_cell(const fo::Node& cell) {
    const auto count = [&](Property property) {
        return static_cast<std::size_t>(std::max(cell.style->integer(property), 1));
    };
    return {.column = std::max<std::size_t>(cell.column, 1) - 1,
            .columns = count(Property::number_columns_spanned),
            .rows = count(Property::number_rows_spanned),
            .heads_column = heads_its_column(cell)};
}

} // namespace quoin::pdf
