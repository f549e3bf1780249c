// Ownership of what libxml2 and libxslt hand out, and their strings as ours.
#pragma once

#include <libxml/tree.h>

#include <memory>
#include <string>
#include <string_view>

namespace quoin::xslt {

template <auto Free>
struct Freeing {
    template <class T>
    void operator()(T* object) const {
        Free(object);
    }
};
template <class T, auto Free>
using Owned = std::unique_ptr<T, Freeing<Free>>;

inline const xmlChar* chars(const char* text) {
    return reinterpret_cast<const xmlChar*>(text);
}

inline const xmlChar* chars(const std::string& text) {
    return chars(text.c_str());
}

/// Empty for null.
inline std::string_view view(const xmlChar* text) {
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// Frees a string that the caller was to free, and returns a copy.
inline std::string taken(xmlChar* text) {
    const std::unique_ptr<xmlChar, xmlFreeFunc> owned(text, xmlFree);
    return std::string(view(text));
}

} // namespace quoin::xslt
