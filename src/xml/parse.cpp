// Reads a document whole, or in parts that each get the root's tags round them. If every part is well-formed, then so
// is the document, and the cuts fell between children of the root.
#include "base/bounds.h"
#include "base/workers.h"
#include "xml/encoding.h"
#include "xml/expat_parser.h"
#include "xml/storage.h"

#include <array>
#include <cstring>

namespace quoin::xml {
namespace {

using detail::Storage;

constexpr std::size_t part_size = 400'000;

struct Head {
    std::string_view text; ///< up to the end of the root's start tag
    std::string root;
};

/// Nothing if there is a DOCTYPE, whose warnings and limits concern the document as a whole.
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
    XML_Parse(state.parser.get(), text.data(), static_cast<int>(std::min(text.size(), part_size / 10)), XML_FALSE);
    const std::string_view name = text.substr(state.begin + 1);
    return state.end == 0 ? std::nullopt
                          : std::optional(Head{text.substr(0, state.end),
                                               std::string(name.substr(0, name.find_first_of(" \t\r\n/>")))});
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

/// Where a place in a part is in the document, given that the part's `from` is the document's `to`.
Position moved(Position place, Position from, Position to) {
    return {place.line - from.line + to.line,
            place.line == from.line ? place.column - from.column + to.column : place.column};
}

/// Null if the document has to be read whole.
std::unique_ptr<Storage> build_in_parts(std::string_view text, const Limits& limits, const Sharing& sharing) {
    const std::optional<Head> head = text.size() > 2 * part_size ? head_of(text) : std::nullopt;
    const std::vector<std::string_view> parts =
        head ? parts_of(text, *head, sharing.part) : std::vector<std::string_view>();
    if (parts.size() < 2) {
        return nullptr;
    }
    auto whole = std::make_unique<Storage>();
    whole->parts.resize(parts.size());
    std::vector<Position> ends(parts.size());
    try {
        sharing.workers->for_each(parts.size(), [&](std::size_t i) {
            Diagnostics none;
            const std::string tail = i + 1 < parts.size() ? "</" + head->root + '>' : "";
            whole->parts[i] =
                detail::build(std::array<std::string_view, 3>{head->text, parts[i], tail}, none, limits, ends[i]);
        });
    } catch (const Error&) {
        return nullptr;
    }
    std::vector<std::size_t> offsets{1};
    std::vector<Position> places{{}};
    const auto start_of = [&](std::size_t i) { return i == 0 ? Position{} : whole->parts[i]->entries[1].position; };
    for (std::size_t i = 0; i < parts.size(); ++i) {
        offsets.push_back(offsets[i] + whole->parts[i]->entries.size() - 1);
        places.push_back(moved(ends[i], start_of(i), places[i]));
    }
    auto* const all = std::pmr::polymorphic_allocator<>(&whole->arena).allocate_object<detail::Entry>(offsets.back());
    std::construct_at(all, whole->parts[0]->entries[0])->size = static_cast<std::uint32_t>(offsets.back());
    whole->root = all;
    sharing.workers->for_each(parts.size(), [&](std::size_t i) {
        const Position start = start_of(i);
        const std::vector<detail::Entry> entries = std::move(whole->parts[i]->entries);
        for (std::size_t j = 1; j < entries.size(); ++j) {
            std::construct_at(all + offsets[i] + j - 1, entries[j])->position =
                moved(entries[j].position, start, places[i]);
        }
    });
    return whole;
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
    std::unique_ptr<Storage> storage = sharing.workers != nullptr ? build_in_parts(text, limits, sharing) : nullptr;
    Position end;
    return Document(storage ? std::move(storage) : detail::build({&text, 1}, diagnostics, limits, end));
}

} // namespace quoin::xml
