// Embeds the used part of each face as Type 0 fonts (ISO 32000-1, 9.7 to 9.10).
#pragma once

#include "base/workers.h"
#include "pdf/file.h"
#include "pdf/fonts.h"

#include "pdf/conformance.h"
#include <span>

namespace quoin::pdf {

/// `objects` holds an empty dictionary for each FontIndex; they are filled here. A font whose licence forbids
/// embedding gives a warning, or an `Error` if the file claims a standard.
void embed_fonts(File& file, const Fonts& fonts, std::span<const ObjectId> objects, Workers& workers,
                 const Conformance& conformance, Diagnostics& diagnostics);

} // namespace quoin::pdf
