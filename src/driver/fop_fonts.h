// The `fonts` elements of fop.xconf.
#pragma once

#include "driver/fop_elements.h"
#include "quoin/fonts.h"

namespace quoin::fop {

/// Adds what the `fonts` children of `parent` say to `setup`, whose `strict` must be set. Relative paths are sought in
/// each of `folders`.
void read_fonts(xml::Node parent, std::span<const std::filesystem::path> folders, FontSetup& setup,
                Diagnostics& diagnostics);

} // namespace quoin::fop
