// What the root of a document tells before the rest is refined.
#pragma once

#include "xml/document.h"

#include <functional>

namespace quoin::fo {

/// Parses the document and has `refine` work on its tree. That begins before the document is known to be well-formed,
/// so its warnings and errors count only once it is. Throws `Error`.
void read(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits, Workers& workers,
          const std::function<void(xml::Document, Diagnostics&)>& refine);

/// The language that the root or its first page-sequence asks to have hyphenated, as it is written there. Empty if
/// none.
std::string hyphenated_language(xml::Node root);

/// Throws `Error` unless it is fo:root.
void check_root(xml::Node root);

} // namespace quoin::fo
