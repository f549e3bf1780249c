// XMP's data model, and its form as RDF/XML (ISO 16684-1, 6 and 7).
#pragma once

#include "xml/document.h"

#include <optional>
#include <string>
#include <vector>

namespace quoin::pdf {

struct XmpNamespace {
    std::string_view prefix;
    std::string_view uri;
};

inline constexpr XmpNamespace dublin_core{"dc", "http://purl.org/dc/elements/1.1/"};
inline constexpr XmpNamespace xmp_basic{"xmp", "http://ns.adobe.com/xap/1.0/"};
inline constexpr XmpNamespace xmp_media{"xmpMM", "http://ns.adobe.com/xap/1.0/mm/"};
inline constexpr XmpNamespace adobe_pdf{"pdf", "http://ns.adobe.com/pdf/1.3/"};

/// A property, a field of a structure or, without a name, an item of an array. Its names are views of the document or
/// of constants.
struct XmpValue {
    enum class Form : std::uint8_t { simple, structure, bag, seq, alt };

    XmpNamespace space;
    std::string_view name;
    std::string text; ///< of a simple value
    Form form = Form::simple;
    std::vector<XmpValue> parts; ///< items or fields
    std::string language;
    Position position;

    [[nodiscard]] bool is_array() const { return form != Form::simple && form != Form::structure; }
    [[nodiscard]] std::string qualified_name() const { return std::string(space.prefix) + ':' + std::string(name); }
    /// The field of that name, or null.
    [[nodiscard]] const XmpValue* find(const XmpNamespace& in, std::string_view field) const;
    XmpValue* find(const XmpNamespace& in, std::string_view field);
    /// Adds a field, in place of any with its name.
    void set(XmpValue field);
};

/// Adds the properties of each rdf:Description within `element` to the structure `packet`. Of two values for one
/// property the first stays, with a warning, but arrays are joined.
void read_xmp(xml::Node element, XmpValue& packet, Diagnostics& diagnostics);

/// The packet whose properties are the fields of `packet`.
std::string write_xmp(const XmpValue& packet);

/// An XMP date as PDF writes it (ISO 32000-1, 7.9.4), without any fraction of a second. Nothing if it is no date.
std::optional<std::string> pdf_date(std::string_view xmp_date);

} // namespace quoin::pdf
