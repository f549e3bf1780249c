#include "xml/positions.h"

#include <algorithm>
#include <array>
#include <bit>

namespace quoin::xml {
namespace {

constexpr std::size_t block_size = 64;
using Bytes = std::array<unsigned char, block_size>;

std::uint64_t low_bits(std::size_t count) {
    return count < block_size ? (std::uint64_t{1} << count) - 1 : ~std::uint64_t{0};
}

/// Bit i says whether byte i passes the test. The compiler makes vector instructions of these loops.
template <class Test>
std::uint64_t bits_where(const Bytes& bytes, Test test) {
    Bytes passed;
    for (std::size_t i = 0; i < block_size; ++i) {
        passed[i] = test(bytes[i]) ? 1 : 0;
    }
    // Multiplying by this gathers the lowest bits of a word's eight bytes in its highest byte.
    constexpr std::uint64_t gather =
        std::endian::native == std::endian::little ? 0x0102'0408'1020'4080 : 0x8040'2010'0804'0201;
    std::uint64_t bits = 0;
    std::size_t shift = 0;
    for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, block_size / 8>>(passed)) {
        bits |= (word * gather) >> 56 << shift;
        shift += 8;
    }
    return bits;
}

} // namespace

Position Positions::Block::after(std::size_t bytes) const {
    const std::uint64_t ends = line_ends & low_bits(bytes);
    const std::uint64_t on_last_line = characters & low_bits(bytes) & ~low_bits(std::bit_width(ends));
    return {.line = start.line + static_cast<std::uint32_t>(std::popcount(ends)),
            .column = (ends == 0 ? start.column : 1) + static_cast<std::uint32_t>(std::popcount(on_last_line))};
}

Positions::Positions(std::string_view text) {
    blocks_.reserve((text.size() / block_size) + 1);
    Position start{1, 1};
    for (std::size_t offset = 0; offset <= text.size(); offset += block_size) {
        Bytes bytes{};
        std::ranges::copy(text.substr(offset, block_size), bytes.begin());
        const std::uint64_t feeds = bits_where(bytes, [](unsigned char c) { return c == '\n'; });
        const std::uint64_t returns = bits_where(bytes, [](unsigned char c) { return c == '\r'; });
        // XML 2.11: a carriage return ends a line unless a line feed follows it.
        const bool feed_follows = offset + block_size < text.size() && text[offset + block_size] == '\n';
        const std::uint64_t before_feeds = (feeds >> 1) | (std::uint64_t{feed_follows} << (block_size - 1));
        blocks_.push_back({.start = start,
                           .line_ends = feeds | (returns & ~before_feeds),
                           .characters = bits_where(bytes, [](unsigned char c) { return (c & 0xC0) != 0x80; })});
        start = blocks_.back().after(block_size);
    }
}

Position Positions::at(std::size_t offset) const {
    if (blocks_.empty()) {
        return std::prev(std::ranges::upper_bound(origins_, offset, {}, &Origin::offset))->position;
    }
    return blocks_[offset / block_size].after(offset % block_size);
}

} // namespace quoin::xml
