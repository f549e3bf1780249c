// Tells XSL-FO from other XML, by its root.
#pragma once

#include "xml/document.h"

namespace quoin::fo {

/// Parses XML that should be XSL-FO. If it is in another vocabulary, that is the fault which is named.
xml::Document parse(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits, Workers& workers);

/// Throws `Error` unless it is fo:root.
void check_root(xml::Node root);

} // namespace quoin::fo
