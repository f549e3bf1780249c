#include "base/length.h"

#include <array>
#include <charconv>

namespace quoin {

std::string to_string(Length length) {
    std::array<char, 32> buffer{};
    const auto result = std::to_chars(buffer.begin(), buffer.end(), std::round(length.points() * 10) / 10);
    return std::string(buffer.begin(), result.ptr) + "pt";
}

} // namespace quoin
