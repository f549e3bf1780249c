// What the root of a document tells before the rest is refined.
#pragma once

#include "xml/document.h"

namespace quoin::fo {

/// Parses XML that should be XSL-FO. If it is in another vocabulary, that is the fault which is named.
xml::Document parse(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits, Workers& workers);

/// The language that the root or its first page-sequence asks to have hyphenated, as it is written there. Empty if
/// none.
std::string hyphenated_language(xml::Node root);

/// Throws `Error` unless it is fo:root.
void check_root(xml::Node root);

} // namespace quoin::fo
