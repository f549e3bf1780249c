// Files embedded with FOP's pdf:embedded-file in fo:declarations (ISO 32000-1, 7.11.4).
#pragma once

#include "base/resources.h"
#include "fo/node.h"
#include "pdf/conformance.h"

namespace quoin::pdf {

/// Throws `Error` if one cannot be read, or may not be embedded.
void add_attachments(const fo::Node& root, const Resources& resources, const Conformance& conformance, File& file);

} // namespace quoin::pdf
