// Does with Expat what pugixml cannot: applies a DOCTYPE, and says what is wrong with a document. Private to this
// module.
#pragma once

#include "quoin/limits.h"
#include "xml/positions.h"

#include <string>

namespace quoin::xml {

/// A document of nothing but elements and text: its entities are replaced, and its default attributes written out.
struct Expansion {
    std::string text;
    std::vector<Origin> origins; ///< of each start tag and each run of text
};

/// `text` is UTF-8. Throws `Error` if it is ill-formed or passes a limit.
Expansion expand(std::string_view text, Diagnostics& diagnostics, const Limits& limits);

} // namespace quoin::xml
