// The pugixml tree of a document, and what pugixml does not keep: namespaces and positions. Private to this module.
#pragma once

#include "xml/positions.h"

#include <pugixml.hpp>

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>

namespace quoin::xml {

class Tree;

/// The namespaces that one element declares. Through `outer` they are all that are in force within it.
struct Scope {
    const Tree* tree = nullptr;
    const Scope* outer = nullptr;
    std::map<std::string_view, std::string_view> uris; ///< by prefix; the default namespace has the empty one
    /// Those of the next elements within it that declare any.
    std::unordered_map<const pugi::xml_node_struct*, std::unique_ptr<Scope>> inner;

    /// Empty if it is not declared.
    [[nodiscard]] std::string_view uri_of(std::string_view prefix) const;
};

/// The prefix that an attribute of this name declares, if it is a namespace declaration.
std::optional<std::string_view> declared_prefix(const char* attribute_name);

/// Each run of character data is one node, and accents are composed.
class Tree {
public:
    /// `text` is UTF-8 without a DOCTYPE, and need not have been checked yet. Null if pugixml finds a fault in it, if
    /// a value is not valid UTF-8, or if its elements are nested deeper than `nesting`.
    static std::unique_ptr<Tree> parse(std::string_view text, Positions positions, std::size_t nesting);

    Tree(std::string_view text, Positions positions) : buffer_(text), positions_(std::move(positions)) {}

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
    /// The scope outside the root.
    [[nodiscard]] const Scope& scope() const { return scope_; }
    [[nodiscard]] Position position_of(pugi::xml_node node) const;

private:
    bool tidy(pugi::xml_node element, Scope& outer, std::size_t levels_left);
    /// Nothing if it needs no change.
    std::optional<std::string> composed(std::string_view value);
    void tidy_value(pugi::xml_attribute attribute);
    pugi::xml_node tidy_text(pugi::xml_node first);

    std::string buffer_; ///< parsed in place: the tree's names and values point into it
    Positions positions_;
    pugi::xml_document document_;
    Scope scope_{.tree = this};
    bool is_utf8_ = true;
    /// Of the runs of text that were made anew, and so have no offset in the buffer.
    std::unordered_map<const pugi::xml_node_struct*, Position> remade_;
};

} // namespace quoin::xml
