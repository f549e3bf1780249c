#include "xml/document.h"

#include "xml/storage.h"

#include <utility>

namespace quoin::xml {
namespace {

struct StringWriter final : pugi::xml_writer {
    std::string text;

    void write(const void* data, std::size_t size) override {
        for (const char c : std::string_view(static_cast<const char*>(data), size)) {
            // pugixml leaves a carriage return bare, which the next parser would read as a line feed (XML 2.11).
            if (c == '\r') {
                text += "&#13;";
            } else {
                text += c;
            }
        }
    }
};

bool declares_namespace(std::string_view attribute) {
    return attribute == "xmlns" || attribute.starts_with("xmlns:");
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
    const pugi::xml_node original(static_cast<pugi::xml_node_struct*>(entry_->stored));
    pugi::xml_document standalone;
    pugi::xml_node copy = standalone.append_copy(original);
    // From the inside out, so that the nearest declaration of a prefix wins.
    for (pugi::xml_node ancestor = original.parent(); !ancestor.empty(); ancestor = ancestor.parent()) {
        for (const pugi::xml_attribute& inherited : ancestor.attributes()) {
            if (declares_namespace(inherited.name()) && copy.attribute(inherited.name()).empty()) {
                copy.append_copy(inherited);
            }
        }
    }
    StringWriter writer;
    copy.print(writer, "", pugi::format_raw, pugi::encoding_utf8);
    return std::move(writer.text);
}

Document::Document(std::unique_ptr<detail::Storage> storage) : storage_(std::move(storage)) {}
Document::Document(Document&&) noexcept = default;
Document& Document::operator=(Document&&) noexcept = default;
Document::~Document() = default;

Node Document::root() const {
    return Node(storage_->entries.front());
}

} // namespace quoin::xml
