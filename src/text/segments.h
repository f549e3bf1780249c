// Divides text: where a line may end (UAX 14), into graphemes (UAX 29), and into runs of one direction (UAX 9).
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::text {

/// The offsets before which a line may end, ascending, the text's end included.
std::vector<std::uint32_t> line_breaks(std::u16string_view text, const std::string& language);

/// The offsets at which graphemes end, ascending.
std::vector<std::uint32_t> grapheme_ends(std::u16string_view text);

/// Whether the bidirectional algorithm could reorder anything in a left-to-right paragraph.
bool has_right_to_left(std::u16string_view text);

/// The embedding level of each unit.
std::vector<std::uint8_t> bidi_levels(std::u16string_view text, bool right_to_left);

/// For runs of the given levels in logical order, their indices from left to right.
std::vector<std::int32_t> visual_order(std::span<const std::uint8_t> levels);

} // namespace quoin::text
