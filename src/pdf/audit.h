// Finds what the objects of another PDF file make use of.
#pragma once

#include "pdf/conformance.h"

namespace quoin::pdf {

/// Values are in PDF syntax.
void audit_dictionary(const Dictionary& entries, Usage& usage);
/// Errs on the side of finding too much: the words of a string may be taken for operators.
void audit_content(std::string_view content, Usage& usage);

} // namespace quoin::pdf
