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
