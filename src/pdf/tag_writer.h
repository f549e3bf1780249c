// Writes a finished structure tree, with the trees that lead back into it (ISO 32000-1, 14.7.2 and 14.7.4.4).
#pragma once

#include "pdf/conformance.h"
#include "pdf/element.h"

namespace quoin::pdf {

/// `keys` says of each key of the parent tree whether it is a page's, or else an annotation's. Throws `Error` if
/// PDF/UA is claimed and needs what only the author can give.
void write_tags(const Element& document, const std::vector<bool>& keys, const Conformance& conformance,
                Diagnostics& diagnostics, File& file);

} // namespace quoin::pdf
