// Shaped words, and the cache that lets each distinct one be shaped once.
#pragma once

#include "base/length.h"
#include "font/glyph.h"

#include <atomic>
#include <memory_resource>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

namespace quoin::text {

/// A hyphenation point, with the widths of the two parts as they would be shaped on their own.
struct Split {
    std::uint32_t offset = 0;
    Length before; ///< hyphen included
    Length after;
};

struct Word {
    Length width;
    std::span<const font::Glyph> glyphs; ///< in visual order
    std::span<const Split> splits;
    std::uint32_t clusters = 0;
    char32_t missing = 0; ///< the first character that no installed font has
    bool joined = false;  ///< its letters touch
    bool rigid = false;   ///< its glyphs must keep their width
};

/// Reading takes no lock, since nearly every word is found.
class WordCache {
public:
    struct Key {
        std::uint32_t variant; ///< the font, and how it is asked to shape
        std::u16string_view text;

        bool operator==(const Key&) const = default;
    };

    [[nodiscard]] const Word* find(const Key& key) const;
    /// Copies the key's text and the word's arrays.
    const Word& insert(const Key& key, const Word& word);

private:
    struct Entry {
        const Entry* next;
        Key key;
        Word word;
    };
    static constexpr std::size_t bucket_count = 1 << 16;

    static std::size_t bucket_of(const Key& key);
    template <class T>
    std::span<const T> keep(std::span<const T> items);

    std::vector<std::atomic<const Entry*>> buckets_{bucket_count};
    std::mutex mutex_;
    std::pmr::monotonic_buffer_resource arena_;
};

} // namespace quoin::text
