// The stand-ins for Symbol and ZapfDingbats map Latin letters to their signs. Their glyph names tell the truth.
#pragma once

#include <string_view>

struct hb_font_t;

namespace quoin::font {

bool has_symbol_encoding(std::string_view postscript_name);

/// Takes over `font`, and returns one that finds glyphs by the Unicode values of their names.
hb_font_t* mapped_by_glyph_names(hb_font_t* font);

} // namespace quoin::font
