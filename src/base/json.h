// Makes text safe to stand in JSON, even within an HTML script.
#pragma once

#include <string>
#include <string_view>

namespace quoin {

inline std::string quoted(std::string_view text) {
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

} // namespace quoin
