// A hash that is the same on every machine (64-bit FNV-1a), for names that must follow from content.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace quoin {

class Digest {
public:
    void add(std::string_view bytes) {
        std::uint64_t value = value_;
        for (const char byte : bytes) {
            value = (value ^ static_cast<unsigned char>(byte)) * prime;
        }
        value_ = value;
    }

    /// The hash in capital letters, of which up to 13 are significant.
    [[nodiscard]] std::string letters(std::size_t count) const {
        std::string result;
        for (std::uint64_t rest = value_; result.size() < count; rest /= 26) {
            result += static_cast<char>('A' + (rest % 26));
        }
        return result;
    }

private:
    static constexpr std::uint64_t prime = 0x100000001B3;
    std::uint64_t value_ = 0xCBF29CE484222325;
};

} // namespace quoin
