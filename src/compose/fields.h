// Lines with page numbers are laid out on an assumption, which is checked and corrected afterwards.
#pragma once

#include "area/area.h"

namespace quoin::compose {

/// Whether every provisional line in the area can take its true text. `text` is asked for every field.
bool suits(const area::Area& area, const area::FieldText& text);

/// Gives each field its true text.
void refill(area::Area& area, const area::FieldText& text);

} // namespace quoin::compose
