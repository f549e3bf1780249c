#include "quality/figures.h"

#include <charconv>

namespace quoin::quality {

std::string decimal(double value, int decimals) {
    std::array<char, 340> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), std::isfinite(value) ? value : 0,
                                         std::chars_format::fixed, decimals)
                               .ptr};
}

std::string quoted(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            result += {'\\', c};
        } else if (static_cast<unsigned char>(c) < ' ' || c == '<') {
            result += {'\\', 'u', '0', '0', "0123"[c / 16], "0123456789abcdef"[c % 16]};
        } else {
            result += c;
        }
    }
    return result + '"';
}

} // namespace quoin::quality
