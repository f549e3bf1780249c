// Makes text safe to stand in XML or HTML, as content or in a quoted attribute.
#pragma once

#include <string>
#include <string_view>

namespace quoin::xml {

inline std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const bool special = c == '<' || c == '>' || c == '&' || c == '"' || c == '\'';
        result += special ? "&#" + std::to_string(c) + ';' : std::string(1, c);
    }
    return result;
}

} // namespace quoin::xml
