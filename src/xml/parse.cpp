// pugixml builds the tree, but it accepts much that is not XML and skips a DOCTYPE. So Expat checks the text meanwhile.
// A document that has a DOCTYPE or fails the check goes the slow way, through `expand`.
#include "xml/document.h"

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

/// The document as UTF-8: a view of `bytes` or of `buffer`.
std::string_view text_of(std::string_view bytes, std::string& buffer, Diagnostics& diagnostics, const Limits& limits) {
    if (bytes.size() > limits.input_bytes) {
        throw Error("the document has " + more_than(limits, &Limits::input_bytes));
    }
    return to_utf8(bytes, buffer, diagnostics);
}

/// Takes `tree` if there is one, and else goes the slow way.
Document document_of(std::unique_ptr<Tree> tree, std::string_view text, Diagnostics& diagnostics,
                     const Limits& limits) {
    if (!tree) {
        Expansion plain = expand(text, diagnostics, limits);
        tree = Tree::parse(plain.text, Positions(std::move(plain.origins)), limits.nesting);
    }
    if (!tree) {
        throw Error("pugixml cannot read this document, although it is well-formed");
    }
    return Document(std::move(tree));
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

Document parse(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits) {
    std::string converted;
    const std::string_view text = text_of(bytes, converted, diagnostics, limits);
    const bool is_plain = head_of(text) && is_well_formed({text});
    return document_of(is_plain ? Tree::parse(text, Positions(text), limits.nesting) : nullptr, text, diagnostics,
                       limits);
}

/// Each part is checked with the root's tags round it. If all are well-formed, then the cuts fell between children of
/// the root, and the whole is well-formed too.
struct Reading::State {
    Diagnostics& diagnostics;
    Limits limits;
    std::string converted;
    std::string_view text;
    std::optional<Head> head;
    std::vector<std::string_view> parts;
    std::atomic<bool> in_doubt = false;
    std::optional<Workers::Loop> checks;

    void check(std::size_t part) {
        const std::string end_tag = part + 1 < parts.size() ? "</" + head->root + '>' : "";
        if (!is_well_formed({head->text, parts[part], end_tag})) {
            in_doubt = true;
        }
    }
};

Reading::Reading(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits, Workers& workers,
                 std::string_view part)
    : state_(new State{diagnostics, limits}) {
    State& state = *state_;
    state.text = text_of(bytes, state.converted, diagnostics, limits);
    state.head = head_of(state.text);
    if (state.head) {
        state.parts = parts_of(state.text, *state.head, part);
        state.in_doubt = state.parts.empty();
    }
    state.checks.emplace(workers, state.parts.size(), [&state](std::size_t index) { state.check(index); });
}

Reading::~Reading() = default;

Document Reading::document() {
    const State& state = *state_;
    return document_of(state.head ? Tree::parse(state.text, Positions(state.text), state.limits.nesting) : nullptr,
                       state.text, state.diagnostics, state.limits);
}

void Reading::confirm() {
    State& state = *state_;
    state.checks->await(state.parts.size());
    if (state.in_doubt && !is_well_formed({state.text})) {
        expand(state.text, state.diagnostics, state.limits); // which says what the fault is
    }
}

} // namespace quoin::xml
