// A parsed XML document, read through light handles that keep the XML libraries out of the other modules.
#pragma once

#include "base/diagnostics.h"

#include "quoin/limits.h"
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace quoin {
class Workers;
}

namespace quoin::xml {

/// The namespace of `xml:lang` and its kin.
constexpr std::string_view xml_namespace = "http://www.w3.org/XML/1998/namespace";

/// Namespace declarations are not attributes.
struct Attribute {
    std::string_view namespace_uri; ///< empty when the name has no prefix
    std::string_view local_name;
    std::string_view value;
};

namespace detail {

/// Each distinct name is stored once.
struct Name {
    std::string_view namespace_uri;
    std::string_view local_name;
    std::string_view qualified;
};

/// A namespace declaration, and through `outer` all others in scope.
struct Binding {
    std::string_view prefix;
    std::string_view uri;
    const Binding* outer;
};

/// What is known of one node. Entries lie in document order, so a subtree is a run of them.
struct Entry {
    const Name* name = nullptr;
    const Binding* bindings = nullptr; ///< the innermost in scope
    std::string_view text;
    std::span<const Attribute> attributes;
    Position position;
    std::uint32_t size = 1; ///< entries in the subtree, this one included
};

struct Storage;

} // namespace detail

class Children;

/// An element, or a whole run of character data: references and CDATA sections are merged into it, and comments and
/// processing instructions are dropped. All text is UTF-8, with its accents composed.
/// A node and its views last as long as their document.
class Node {
public:
    explicit Node(const detail::Entry& entry) : entry_(&entry) {}

    [[nodiscard]] bool is_text() const { return !entry_->text.empty(); }
    [[nodiscard]] bool is_element() const { return !is_text(); }
    /// The three names are empty for text.
    [[nodiscard]] std::string_view namespace_uri() const { return entry_->name->namespace_uri; }
    [[nodiscard]] std::string_view local_name() const { return entry_->name->local_name; }
    /// The name as written, with its prefix.
    [[nodiscard]] std::string_view qualified_name() const { return entry_->name->qualified; }
    /// Empty for an element.
    [[nodiscard]] std::string_view text() const { return entry_->text; }
    /// In the order written. Elements with equal attributes often share them.
    [[nodiscard]] std::span<const Attribute> attributes() const { return entry_->attributes; }
    [[nodiscard]] std::optional<std::string_view> attribute(std::string_view local_name,
                                                            std::string_view namespace_uri = {}) const;
    [[nodiscard]] Children children() const;
    /// Where the start tag or the text begins; for what an entity supplied, where the reference begins.
    [[nodiscard]] Position position() const { return entry_->position; }
    /// The subtree as UTF-8 XML that stands alone: every namespace in scope is declared on its root.
    [[nodiscard]] std::string serialize() const;

    bool operator==(const Node&) const = default;

private:
    const detail::Entry* entry_;
};

/// The children of a node, in order.
class Children {
public:
    class Iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = Node;
        using difference_type = std::ptrdiff_t;

        Iterator() = default;
        explicit Iterator(const detail::Entry* entry) : entry_(entry) {}
        Node operator*() const { return Node(*entry_); }
        Iterator& operator++() {
            entry_ += entry_->size;
            return *this;
        }
        Iterator operator++(int) {
            const Iterator before = *this;
            ++*this;
            return before;
        }
        bool operator==(const Iterator&) const = default;

    private:
        const detail::Entry* entry_ = nullptr;
    };

    explicit Children(const detail::Entry& parent) : parent_(&parent) {}
    [[nodiscard]] Iterator begin() const { return Iterator(parent_ + 1); }
    [[nodiscard]] Iterator end() const { return Iterator(parent_ + parent_->size); }
    [[nodiscard]] bool empty() const { return parent_->size == 1; }

private:
    const detail::Entry* parent_;
};

inline Children Node::children() const {
    return Children(*entry_);
}

/// Owns the tree. Moving it leaves its nodes valid.
class Document {
public:
    explicit Document(std::unique_ptr<detail::Storage> storage);
    Document(Document&&) noexcept;
    Document& operator=(Document&&) noexcept;
    ~Document();

    /// The document element.
    [[nodiscard]] Node root() const;

private:
    std::unique_ptr<detail::Storage> storage_;
};

/// Lets a long document be read in parts, on several threads. The result is the same.
struct Sharing {
    Workers* workers = nullptr;
    std::string_view part; ///< the local name of the root's usual children
};

/// Reads a document in any encoding; `bytes` is not needed afterwards. No other file is ever opened. Throws `Error`
/// if the document is ill-formed or passes a limit.
Document parse(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits = {}, Sharing sharing = {});

/// The qualified name that the DOCTYPE or the first tag gives the root, even in an ill-formed document; else nothing.
std::string root_name(std::string_view bytes);

} // namespace quoin::xml
