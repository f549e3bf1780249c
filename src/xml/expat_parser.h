// Owns and feeds an Expat parser. Private to this module.
#pragma once

#include <expat.h>

#include <algorithm>
#include <memory>
#include <new>
#include <string_view>

namespace quoin::xml {

using ExpatParser = std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)>;

inline ExpatParser adopt(XML_Parser parser) {
    if (parser == nullptr) {
        throw std::bad_alloc();
    }
    return {parser, XML_ParserFree};
}

/// Expat reports a name as URI, local name and prefix, joined by this character, which XML forbids.
constexpr char name_separator = '\x01';

inline ExpatParser parser_with_namespaces() {
    return adopt(XML_ParserCreateNS("UTF-8", name_separator));
}

/// Returns whether Expat took it all. Expat copies its input, so it gets pieces that stay in the cache.
inline bool feed(const ExpatParser& parser, std::string_view text) {
    constexpr std::size_t usual_piece = std::size_t{1} << 16;
    constexpr std::size_t largest_piece = std::size_t{1} << 28;
    for (std::size_t size = usual_piece; !text.empty();) {
        const std::string_view piece = text.substr(0, size);
        const XML_Index before = XML_GetCurrentByteIndex(parser.get());
        if (XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()), XML_FALSE) != XML_STATUS_OK) {
            return false;
        }
        text.remove_prefix(piece.size());
        // Expat reads an unfinished token again from its start, so a long one must come in growing pieces.
        const XML_Index after = XML_GetCurrentByteIndex(parser.get());
        size = after <= before ? std::min(size * 2, largest_piece) : usual_piece;
    }
    return true;
}

/// Returns whether the document may end here.
inline bool finish(const ExpatParser& parser) {
    return XML_Parse(parser.get(), nullptr, 0, XML_TRUE) == XML_STATUS_OK;
}

} // namespace quoin::xml
