// Ownership of an Expat parser. Private to this module.
#pragma once

#include <expat.h>

#include <memory>
#include <new>

namespace quoin::xml {

using ExpatParser = std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)>;

inline ExpatParser adopt(XML_Parser parser) {
    if (parser == nullptr) {
        throw std::bad_alloc();
    }
    return {parser, XML_ParserFree};
}

} // namespace quoin::xml
