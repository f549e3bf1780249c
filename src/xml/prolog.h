// What a document says before its root element.
#pragma once

#include "quoin/limits.h"

#include <string>
#include <string_view>
#include <vector>

namespace quoin::xml {

/// An `xml-stylesheet` instruction. What it does not state is empty.
struct StyleSheetLink {
    std::string href;
    std::string type;
    std::string media;
    bool is_alternate = false;
};

/// In the order written. Throws `Error` if an instruction is ill-formed.
std::vector<StyleSheetLink> style_sheet_links(std::string_view bytes, const Limits& limits);

} // namespace quoin::xml
