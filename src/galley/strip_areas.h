// The areas of a strip of table rows or of a list item.
#pragma once

#include "galley/rows.h"

namespace quoin::galley {

/// Adds them to `parent`, starting `top` below its before edge. Each strip of a table draws the collapsed border above
/// it; with `closes`, it draws the one below it too.
void add_strip(const Strip& strip, Length top, bool closes, const line::PageContext& page, area::Area& parent);

} // namespace quoin::galley
