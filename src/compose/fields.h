// Lines that are not final when their page is made: those with guessed page numbers, and those still to be filled.
#pragma once

#include "area/area.h"

namespace quoin::compose {

/// Whether every provisional line in the area can take its true text. `text` is asked for every field.
bool suits(const area::Area& area, const area::FieldText& text);

/// Fills the postponed lines, and gives each field its true text.
void finish_lines(area::Area& area, const area::FieldText& text);

} // namespace quoin::compose
