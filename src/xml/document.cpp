#include "xml/document.h"

#include "xml/storage.h"

#include <set>

namespace quoin::xml {
namespace {

using detail::Binding;
using detail::Entry;

/// White space that a parser would normalise is written as a reference too (XML 2.11 and 3.3.3).
void append_escaped(std::string& out, std::string_view text, bool in_attribute) {
    const std::string_view special = in_attribute ? "&<>\r\"\n\t" : "&<>\r";
    for (const char c : text) {
        if (special.find(c) == std::string_view::npos) {
            out += c;
        } else {
            out += c == '&' ? "&amp;" : (c == '<' ? "&lt;" : (c == '>' ? "&gt;" : "&#" + std::to_string(c) + ';'));
        }
    }
}

void append_attribute(std::string& out, std::string_view prefix, std::string_view name, std::string_view value) {
    ((out += ' ') += prefix) += prefix.empty() || name.empty() ? "" : ":";
    (out += name) += "=\"";
    append_escaped(out, value, true);
    out += '"';
}

/// The bindings from `inner` up to `outer` that no nearer one hides.
std::vector<const Binding*> visible(const Binding* inner, const Binding* outer) {
    std::vector<const Binding*> bindings;
    std::set<std::string_view> prefixes;
    for (; inner != outer && inner != nullptr; inner = inner->outer) {
        if (prefixes.insert(inner->prefix).second) {
            bindings.push_back(inner);
        }
    }
    return bindings;
}

std::string_view prefix_of(const Attribute& attribute, const Entry& element) {
    if (attribute.namespace_uri.empty()) {
        return {};
    }
    for (const Binding* binding : visible(element.bindings, nullptr)) {
        if (binding->uri == attribute.namespace_uri && !binding->prefix.empty()) {
            return binding->prefix;
        }
    }
    return "xml";
}

void append_node(std::string& out, const Entry& entry, const Binding* declared) {
    if (!entry.text.empty()) {
        append_escaped(out, entry.text, false);
        return;
    }
    (out += '<') += entry.name->qualified;
    for (const Binding* binding : visible(entry.bindings, declared)) {
        append_attribute(out, "xmlns", binding->prefix, binding->uri);
    }
    for (const Attribute& attribute : entry.attributes) {
        append_attribute(out, prefix_of(attribute, entry), attribute.local_name, attribute.value);
    }
    out += entry.size == 1 ? "/>" : ">";
    for (const Entry* child = &entry + 1; child != &entry + entry.size; child += child->size) {
        append_node(out, *child, entry.bindings);
    }
    out += entry.size == 1 ? "" : "</" + std::string(entry.name->qualified) + '>';
}

} // namespace

std::optional<std::string_view> Node::attribute(std::string_view local_name, std::string_view namespace_uri) const {
    for (const Attribute& candidate : attributes()) {
        if (candidate.local_name == local_name && candidate.namespace_uri == namespace_uri) {
            return candidate.value;
        }
    }
    return std::nullopt;
}

std::string Node::serialize() const {
    std::string text;
    append_node(text, *entry_, nullptr);
    return text;
}

Document::Document(std::unique_ptr<detail::Storage> storage) : storage_(std::move(storage)) {}
Document::Document(Document&&) noexcept = default;
Document& Document::operator=(Document&&) noexcept = default;
Document::~Document() = default;

Node Document::root() const {
    return Node(*storage_->root);
}

} // namespace quoin::xml
