#include "xml/tree.h"

#include "xml/accents.h"
#include "xml/document.h"
#include "xml/encoding.h"

#include <cstring>
#include <numeric>

namespace quoin::xml {
namespace {

/// Without `parse_ws_pcdata`, the space between two elements would be lost.
constexpr unsigned parse_options = pugi::parse_default | pugi::parse_ws_pcdata;

bool is_character_data(pugi::xml_node node) {
    const pugi::xml_node_type type = node.type();
    return type == pugi::node_pcdata || type == pugi::node_cdata;
}

void check_memory(bool succeeded) {
    if (!succeeded) {
        throw std::bad_alloc();
    }
}

} // namespace

std::string_view Scope::uri_of(std::string_view prefix) const {
    for (const Scope* scope = this; scope != nullptr; scope = scope->outer) {
        if (const auto found = scope->uris.find(prefix); found != scope->uris.end()) {
            return found->second;
        }
    }
    return prefix == "xml" ? xml_namespace : std::string_view();
}

std::optional<std::string_view> declared_prefix(const char* attribute_name) {
    constexpr std::string_view mark = "xmlns";
    if (attribute_name[0] != mark[0] || std::strncmp(attribute_name, mark.data(), mark.size()) != 0) {
        return std::nullopt;
    }
    const std::string_view rest = attribute_name + mark.size();
    if (rest.starts_with(':')) {
        return rest.substr(1);
    }
    return rest.empty() ? std::optional(rest) : std::nullopt;
}

std::unique_ptr<Tree> Tree::parse(std::string_view text, Positions positions, std::size_t nesting) {
    auto tree = std::make_unique<Tree>(text, std::move(positions));
    const pugi::xml_parse_result result = tree->document_.load_buffer_inplace(
        tree->buffer_.data(), tree->buffer_.size(), parse_options, pugi::encoding_utf8);
    check_memory(result.status != pugi::status_out_of_memory);
    return result && tree->tidy(tree->root(), tree->scope_, nesting) && tree->is_utf8_ ? std::move(tree) : nullptr;
}

Position Tree::position_of(pugi::xml_node node) const {
    const std::ptrdiff_t offset = node.offset_debug();
    if (offset < 0) {
        return remade_.at(node.internal_object());
    }
    // The offset of an element is that of its name, which follows the '<'.
    return positions_.at(static_cast<std::size_t>(node.type() == pugi::node_element ? offset - 1 : offset));
}

/// Returns whether the subtree has at most `levels_left` levels.
bool Tree::tidy(pugi::xml_node element, Scope& outer, std::size_t levels_left) {
    if (levels_left == 0) {
        return false;
    }
    Scope* scope = &outer;
    for (pugi::xml_attribute attribute = element.first_attribute(); !attribute.empty();
         attribute = attribute.next_attribute()) {
        if (const std::optional<std::string_view> prefix = declared_prefix(attribute.name())) {
            if (scope == &outer) {
                scope = (outer.inner[element.internal_object()] = std::make_unique<Scope>()).get();
                *scope = {.tree = this, .outer = &outer};
            }
            scope->uris[*prefix] = attribute.value();
        } else {
            tidy_value(attribute);
        }
    }
    for (pugi::xml_node child = element.first_child(); !child.empty();) {
        if (is_character_data(child)) {
            child = tidy_text(child);
        } else if (tidy(child, *scope, levels_left - 1)) {
            child = child.next_sibling();
        } else {
            return false;
        }
    }
    return true;
}

std::optional<std::string> Tree::composed(std::string_view value) {
    const bool is_ascii = std::accumulate(value.begin(), value.end(), 0U,
                                          [](unsigned bits, unsigned char byte) { return bits | byte; }) < 0x80;
    is_utf8_ = is_utf8_ && (is_ascii || valid_utf8_length(value) == value.size());
    return is_ascii ? std::nullopt : with_composed_accents(value);
}

void Tree::tidy_value(pugi::xml_attribute attribute) {
    const std::string_view value = attribute.value();
    // An address on a network is bytes, however they look.
    if (const auto joined = composed(value); joined && value.find("://") == std::string_view::npos) {
        check_memory(attribute.set_value(joined->c_str()));
    }
}

/// Makes one node of the character data from `first` on, which comments and CDATA sections divide. Returns the node
/// that follows it.
pugi::xml_node Tree::tidy_text(pugi::xml_node first) {
    pugi::xml_node next = first.next_sibling();
    if (first.type() == pugi::node_pcdata && !is_character_data(next) && !composed(first.value())) {
        return next;
    }
    pugi::xml_node parent = first.parent();
    std::string text;
    Position position;
    for (pugi::xml_node piece = first; is_character_data(piece); piece = next) {
        position = text.empty() ? position_of(piece) : position;
        text += piece.value();
        next = piece.next_sibling();
        parent.remove_child(piece);
    }
    if (!text.empty()) {
        pugi::xml_node run =
            next.empty() ? parent.append_child(pugi::node_pcdata) : parent.insert_child_before(pugi::node_pcdata, next);
        check_memory(run.set_value(composed(text).value_or(text).c_str()));
        remade_[run.internal_object()] = position;
    }
    return next;
}

} // namespace quoin::xml
