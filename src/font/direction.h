// The characters that PDF readers turn round when they copy text.
#pragma once

namespace quoin::font {

constexpr bool is_hebrew_or_arabic(char16_t unit) {
    return unit >= 0x05B0 && unit <= 0x08FF;
}

} // namespace quoin::font
