// pugixml builds the tree, but it accepts much that is not XML and skips a DOCTYPE. So Expat checks the text meanwhile.
// A document that has a DOCTYPE or fails the check goes the slow way, through `expand`.
#include "base/bounds.h"
#include "base/workers.h"
#include "xml/encoding.h"
#include "xml/expansion.h"
#include "xml/expat_parser.h"
#include "xml/tree.h"

#include <atomic>
#include <cstring>

namespace quoin::xml {
namespace {

constexpr std::size_t part_size = 400'000;

struct Head {
    std::string_view text; ///< up to the end of the root's start tag
    std::string root;
};

/// Nothing if a DOCTYPE or a fault comes first.
std::optional<Head> head_of(std::string_view text) {
    struct State {
        ExpatParser parser = adopt(XML_ParserCreate("UTF-8"));
        std::size_t begin = 0;
        std::size_t end = 0;
    } state;
    XML_SetUserData(state.parser.get(), &state);
    XML_SetStartDoctypeDeclHandler(state.parser.get(), [](void* data, const char*, const char*, const char*, int) {
        XML_StopParser(static_cast<State*>(data)->parser.get(), XML_FALSE);
    });
    XML_SetStartElementHandler(state.parser.get(), [](void* data, const char*, const char**) {
        State& found = *static_cast<State*>(data);
        found.begin = static_cast<std::size_t>(XML_GetCurrentByteIndex(found.parser.get()));
        found.end = found.begin + static_cast<std::size_t>(XML_GetCurrentByteCount(found.parser.get()));
        XML_StopParser(found.parser.get(), XML_FALSE);
    });
    feed(state.parser, text);
    if (state.end == 0) {
        return std::nullopt;
    }
    const std::string_view name = text.substr(state.begin + 1);
    return Head{text.substr(0, state.end), std::string(name.substr(0, name.find_first_of(" \t\r\n/>")))};
}

/// What follows the head, cut before start tags of that name.
std::vector<std::string_view> parts_of(std::string_view text, const Head& head, std::string_view name) {
    const std::string tag = '<' + head.root.substr(0, head.root.find(':') + 1) + std::string(name) + ' ';
    std::vector<std::string_view> parts;
    for (text.remove_prefix(head.text.size()); !text.empty(); text.remove_prefix(parts.back().size())) {
        const std::string_view later = text.substr(std::min(part_size, text.size()));
        const void* cut = ::memmem(later.data(), later.size(), tag.data(), tag.size());
        parts.emplace_back(text.data(), cut != nullptr ? static_cast<const char*>(cut) : text.data() + text.size());
    }
    return parts;
}

bool is_well_formed(std::initializer_list<std::string_view> pieces) {
    const ExpatParser parser = parser_with_namespaces();
    return std::ranges::all_of(pieces, [&](std::string_view piece) { return feed(parser, piece); }) && finish(parser);
}

/// Null unless the document is sound. Each part is checked with the root's tags round it: if all are well-formed, then
/// the cuts fell between children of the root, and the whole is well-formed too.
std::unique_ptr<Tree> checked_tree(std::string_view text, const Head& head, const Limits& limits,
                                   const Sharing& sharing) {
    const auto build = [&] { return Tree::parse(text, Positions(text), limits.nesting); };
    if (sharing.workers == nullptr) {
        return is_well_formed({text}) ? build() : nullptr;
    }
    const std::vector<std::string_view> parts = parts_of(text, head, sharing.part);
    const std::string end_tag = "</" + head.root + '>';
    std::unique_ptr<Tree> tree;
    std::atomic<bool> all_sound = !parts.empty();
    sharing.workers->for_each(parts.size() + 1, [&](std::size_t task) {
        if (task == 0) {
            tree = build();
        } else if (!is_well_formed({head.text, parts[task - 1], task < parts.size() ? end_tag.c_str() : ""})) {
            all_sound = false;
        }
    });
    return all_sound || is_well_formed({text}) ? std::move(tree) : nullptr;
}

} // namespace

std::string root_name(std::string_view bytes) {
    const ExpatParser parser = adopt(XML_ParserCreate(nullptr));
    std::pair<XML_Parser, std::string> state{parser.get(), ""};
    static constexpr auto note = [](void* data, const char* name, auto... /*more*/) {
        auto& [reader, found] = *static_cast<decltype(state)*>(data);
        found = found.empty() ? name : found;
        XML_StopParser(reader, XML_FALSE);
    };
    XML_SetUserData(parser.get(), &state);
    XML_SetStartDoctypeDeclHandler(parser.get(), note);
    XML_SetStartElementHandler(parser.get(), note);
    XML_Parse(parser.get(), bytes.data(), static_cast<int>(std::min(bytes.size(), part_size)), XML_FALSE);
    return state.second;
}

Document parse(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits, Sharing sharing) {
    if (bytes.size() > limits.input_bytes) {
        throw Error("the document has " + more_than(limits, &Limits::input_bytes));
    }
    std::string converted;
    const std::string_view text = to_utf8(bytes, converted, diagnostics);
    const std::optional<Head> head = head_of(text);
    std::unique_ptr<Tree> tree = head ? checked_tree(text, *head, limits, sharing) : nullptr;
    if (!tree) {
        Expansion plain = expand(text, diagnostics, limits);
        tree = Tree::parse(plain.text, Positions(std::move(plain.origins)), limits.nesting);
    }
    if (!tree) {
        throw Error("pugixml cannot read this document, although it is well-formed");
    }
    return Document(std::move(tree));
}

} // namespace quoin::xml
