// Numbers in binary files.
#pragma once

#include "base/diagnostics.h"

#include <string_view>

namespace quoin::image {

/// A number of up to four bytes. Throws `Error` if the file ends before it does.
inline std::uint32_t number_at(std::string_view bytes, std::size_t at, std::size_t size, bool highest_first) {
    if (at > bytes.size() || size > bytes.size() - at) {
        throw Error("the file is cut short");
    }
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
        value = (value << 8U) | static_cast<unsigned char>(bytes[at + (highest_first ? i : size - 1 - i)]);
    }
    return value;
}

inline std::uint32_t big_endian(std::string_view bytes, std::size_t at, std::size_t size = 4) {
    return number_at(bytes, at, size, true);
}

inline std::uint32_t little_endian(std::string_view bytes, std::size_t at, std::size_t size = 4) {
    return number_at(bytes, at, size, false);
}

} // namespace quoin::image
