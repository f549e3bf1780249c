// The characters that the codes of a simple font stand for (ISO 32000-1, 9.6.6 and annex D).
#pragma once

#include "pdf/object.h"

namespace quoin::pdf::imported {

/// What a font's Encoding entry says of one code. Both are empty if it leaves the code to the font program.
struct Encoded {
    std::string glyph_name; ///< from Differences
    char16_t character = 0; ///< known for the base encodings, for common glyph names and for those like "uni20AC"
};

/// For each of the 256 codes.
std::vector<Encoded> read_encoding(const Object& encoding);
/// The code of a character in MacRomanEncoding, or 0.
unsigned mac_roman_code(char16_t character);

} // namespace quoin::pdf::imported
