// What MathML says of single characters: how operators behave, and the letters of each mathvariant.
#pragma once

#include <string_view>

namespace quoin::math {

enum class Form : std::uint8_t { prefix, infix, postfix };

struct Operator {
    double before = 0; ///< space, in ems
    double after = 0;
    bool stretches = false; ///< in height
    bool widens = false;    ///< above or below something
    bool is_large = false;
    bool moves_limits = false; ///< to the side, outside displays
    bool is_accent = false;
};

Operator operator_of(std::u32string_view text, Form form);

/// The character itself if the variant has no form of it.
char32_t styled(char32_t character, std::string_view variant);

/// The form of an accent that a math font can widen.
char32_t combining(char32_t accent);

} // namespace quoin::math
