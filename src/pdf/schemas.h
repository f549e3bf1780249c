// The XMP schemas of PDF/A (ISO 19005-1, 6.7.2 and 6.7.8; ISO 19005-2, 6.6.2.3).
//
// Each property must be one that XMP predefines, or be declared in an extension schema within the packet, and its
// value must have the type that is laid down there.
#pragma once

#include "pdf/xmp.h"

namespace quoin::pdf {

inline constexpr XmpNamespace pdfa_extension{"pdfaExtension", "http://www.aiim.org/pdfa/ns/extension/"};

/// Gives the properties their proper forms for that part of PDF/A, as when a plain `dc:rights` becomes an array by
/// language. What has no schema, or cannot follow it, is left out with a warning.
void follow_schemas(XmpValue& packet, int part, Diagnostics& diagnostics);

/// Adds a simple property of Quoin's own to the extension schemas.
void declare_property(XmpValue& packet, const XmpNamespace& space, std::string_view name, std::string_view type);

} // namespace quoin::pdf
