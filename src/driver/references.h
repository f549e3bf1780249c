// What the options allow a run to read.
#pragma once

#include "base/resources.h"
#include "quoin/quoin.h"

namespace quoin {

/// Relative references start from the working folder. Throws `Error` if the limits or the sandbox are wrong.
Resources::Settings references_of(const Options& options);

/// The same for the references in `source`.
Resources::Settings references_of(const Source& source, const Options& options);

/// Throws `Error` if the setup leads to a font file outside the sandbox.
void check_fonts(const FontSetup& setup, const Sandbox& sandbox);

} // namespace quoin
