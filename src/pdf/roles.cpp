#include "pdf/roles.h"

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
    return (cell.parent->kind == Kind::table_row ? cell.parent : &cell)->parent->kind == Kind::table_header;
}

bool holds_lines(const fo::Node& block) {
    return std::ranges::any_of(block.children, [](const fo::Node& child) {
        return child.kind == Kind::text ? !fo::collapsed(child.text).empty()
                                        : fo::level_of(child.kind) == fo::Level::inline_level;
    });
}

} // namespace

std::string_view structure_type(const fo::Node& node) {
    const auto* named =
        std::ranges::find_if(standard_types, [&](std::string_view type) { return is_role(node, type); });
    if (named != standard_types.end()) {
        return *named;
    }
    switch (node.kind) {
    case Kind::root: return "Document";
    case Kind::page_sequence: return "Part";
    case Kind::block: return holds_lines(node) ? "P" : "Div";
    case Kind::block_container:
    case Kind::inline_container:
    case Kind::float_:
    case Kind::table_and_caption: return "Div";
    case Kind::list_block: return "L";
    case Kind::list_item: return "LI";
    case Kind::list_item_label: return "Lbl";
    case Kind::list_item_body: return "LBody";
    case Kind::table: return "Table";
    case Kind::table_caption: return "Caption";
    case Kind::table_header: return "THead";
    case Kind::table_body: return "TBody";
    case Kind::table_footer: return "TFoot";
    case Kind::table_row: return "TR";
    case Kind::table_cell: return heads_its_column(node) || heads_its_row(node) ? "TH" : "TD";
    case Kind::footnote_body: return "Note";
    case Kind::basic_link:
    case Kind::index_key_reference: return "Link";
    case Kind::external_graphic: return "Figure";
    case Kind::instream_foreign_object: return mathematics_in(node) != nullptr ? "Formula" : "Figure";
    case Kind::inline_:
    case Kind::wrapper:
        if (node.parent->kind == Kind::footnote) {
            return "Reference";
        }
        return node.language() != node.parent->language() ? "Span" : "";
    default: return {};
    }
}

bool is_artifact(const fo::Node& node) {
    return node.kind == Kind::static_content || node.kind == Kind::leader || is_role(node, "artifact");
}

std::string_view alternative_text(const fo::Node& node) {
    const fo::Node* math = mathematics_in(node);
    return node.foreign_attribute(fo::fop_namespace, "alt-text")
        .value_or(math != nullptr ? math->element()->attribute("alttext").value_or("") : "");
}

Dictionary cell_attributes(const fo::Node& cell, std::string_view type) {
    Dictionary entries;
    for (const auto& [key, property] :
         {std::pair("ColSpan", Property::number_columns_spanned), {"RowSpan", Property::number_rows_spanned}}) {
        if (const int count = cell.style->integer(property); count > 1) {
            entries.push_back({key, std::to_string(count)});
        }
    }
    if (type == "TH") {
        entries.push_back({"Scope", heads_its_column(cell) ? "/Column" : "/Row"});
    }
    if (!entries.empty()) {
        entries.push_back({"O", "/Table"});
    }
    return entries;
}

} // namespace quoin::pdf
