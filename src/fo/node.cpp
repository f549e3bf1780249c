#include "fo/node.h"

#include "fo/words.h"
#include "xml/document.h"

#include <algorithm>

namespace quoin::fo {

std::string_view Node::string(Property property) const {
    const PropertyFacts& facts = facts_of(property);
    if (facts.scope != Scope::node) {
        return style->string(property);
    }
    if (source == nullptr) {
        return {};
    }
    std::optional<std::string_view> text = source->attribute(facts.name);
    if (!text && property == Property::id) {
        text = source->attribute("id", xml::xml_namespace);
    }
    if (!text || (property == Property::source_document && trim(*text) == "none")) {
        return {};
    }
    return facts.type == Type::uri ? bare_uri(*text) : unquote(trim(*text));
}

std::optional<std::string_view> Node::foreign_attribute(std::string_view namespace_uri, std::string_view name) const {
    return source == nullptr ? std::nullopt : source->attribute(name, namespace_uri);
}

bool Node::is_extension(std::string_view namespace_uri, std::string_view name) const {
    return kind == Kind::foreign && source->local_name() == name && source->namespace_uri() == namespace_uri;
}

std::string collapsed(std::string_view text) {
    std::string result;
    for (const char c : trim(text)) {
        if (!is_white(c) || !result.ends_with(' ')) {
            result += is_white(c) ? ' ' : c;
        }
    }
    return result;
}

std::string Node::plain_text() const {
    std::string all;
    const auto gather = [&](const Node& node, const auto& recurse) -> void {
        all += node.kind == Kind::character ? node.string(Property::character) : node.text;
        for (const Node& child : node.children) {
            if (child.kind != Kind::marker) {
                recurse(child, recurse);
            }
        }
    };
    gather(*this, gather);
    return collapsed(all);
}

std::string Node::language() const {
    const std::string language(style->string(Property::language));
    const std::string country(style->string(Property::country));
    return language.empty() || country.empty() ? language : language + '-' + country;
}

const Node* Node::child(Kind wanted) const {
    const auto found = std::ranges::find(children, wanted, &Node::kind);
    return found == children.end() ? nullptr : &*found;
}

const Node* Node::ancestor(Kind wanted) const {
    const Node* node = parent;
    while (node != nullptr && node->kind != wanted) {
        node = node->parent;
    }
    return node;
}

} // namespace quoin::fo
