// Hands a document's fonts to a library that asks fontconfig itself, as Pango does for the text of SVG.
#pragma once

#include "font/catalog.h"

#include <memory>

namespace quoin::font {

/// An `FcConfig` with the installed fonts, the setup's folders, and the families that the setup names or substitutes.
/// Null if the setup adds nothing.
std::shared_ptr<void> export_to_fontconfig(Catalog& catalog, const FontSetup& setup);

} // namespace quoin::font
