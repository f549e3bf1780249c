// The document's title and other metadata, as XMP and as the Info dictionary (ISO 32000-1, 14.3).
#pragma once

#include "fo/node.h"
#include "pdf/conformance.h"
#include "pdf/file.h"

namespace quoin::pdf {

/// From the XMP in fo:declarations, and else from the first fo:title. `date`, in seconds since 1970, serves for the
/// dates that the XMP does not state. Throws `Error` if a standard needs what is missing.
void write_metadata(const fo::Node& root, std::optional<std::int64_t> date, const Conformance& conformance,
                    Diagnostics& diagnostics, File& file);

} // namespace quoin::pdf
