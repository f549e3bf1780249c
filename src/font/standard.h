// The fixed stand-ins for generic families and for the base 14 fonts of PDF.
#pragma once

#include "font/catalog.h"

#include <array>

namespace quoin::font {

struct StandIn {
    std::array<std::string_view, 2> families; ///< metric-compatible; the first that is installed serves
    /// Those of the base-14 font, so that lines lie where other formatters put them. Zero keeps the face's own.
    double ascent = 0;
    double descent = 0;
    bool has_one_style = false; ///< as the fonts of signs have, so nobody expects a bold or an italic
};

/// Family names compare without regard to case, spaces and hyphens.
std::string family_key(std::string_view family);

/// Null for any other family. A name such as Times-BoldItalic changes `look`.
const StandIn* stand_in_for(std::string_view key, Look& look);

/// A metric-compatible family for a common one that is not installed, or nothing.
std::string_view substitute_for(std::string_view key);

} // namespace quoin::font
