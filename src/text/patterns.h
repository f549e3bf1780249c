// Liang's hyphenation patterns, as the `hyph_*.dic` files of Hunspell and LibreOffice hold them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::text {

class Patterns {
public:
    /// Lines that are not understood are skipped. Where a break would change the spelling, there is none.
    explicit Patterns(std::string_view file);
    Patterns(const Patterns&) = delete;
    Patterns& operator=(const Patterns&) = delete;

    /// Appends the offsets at which a word in lower case may be divided. The file's own minima raise `remain` and
    /// `push`, since its patterns were made for no less.
    void divide(std::u16string_view word, int remain, int push, std::vector<std::uint32_t>& offsets) const;

private:
    /// Which of the patterns that end at a letter apply.
    enum class Matching : std::uint8_t {
        all, ///< Liang's rule
        /// libhyphen's rule: only the longest text that is the beginning of some pattern counts, if it is a pattern
        /// itself. Files with two levels exist only for libhyphen, and rely on that.
        longest,
    };

    /// Building a trie of German's patterns would take longer than setting a short book. So whole patterns are hashed,
    /// and a bit for the hash of each prefix says when to stop looking.
    class Level {
    public:
        /// The patterns are not copied.
        explicit Level(const std::vector<std::u16string_view>& patterns = {}, Matching matching = Matching::all);
        /// Marks the offsets within `word` that get an odd value. Returns whether there are any.
        bool mark(std::u16string_view word, std::uint8_t* breaks) const;
        [[nodiscard]] bool empty() const { return empty_; }

    private:
        struct Slot {
            const char16_t* pattern = nullptr; ///< null in a free slot
            std::uint32_t size = 0;
            std::uint32_t check = 0;

            [[nodiscard]] std::u16string_view text() const { return {pattern, size}; }
        };

        /// The slot of the pattern with these letters, or the free one where it belongs.
        [[nodiscard]] std::size_t slot(std::uint64_t hash, std::u16string_view letters) const;
        /// The entry of `beginnings_` with this hash, or the free one where it belongs.
        [[nodiscard]] std::size_t beginning(std::uint64_t hash) const;
        [[nodiscard]] std::size_t bit(std::uint64_t hash) const { return static_cast<std::size_t>(hash >> shift_); }
        [[nodiscard]] std::size_t home(std::uint64_t hash) const { return bit(hash) / 32; }

        bool empty_;
        std::vector<Slot> slots_;
        std::vector<std::uint8_t> prefixes_; ///< two bits for each hash: it is a prefix, and it is a pattern
        /// The hashes of all prefixes, for `Matching::longest`, which cannot do with the false alarms of two bits.
        std::vector<std::uint32_t> beginnings_;
        unsigned shift_ = 0;
    };

    bool read_setting(std::u16string_view line);
    void mark_parts(std::u16string_view word, std::uint8_t* breaks, bool starts_word, bool ends_word) const;

    std::u16string text_;
    Level compounds_; ///< divides a word into the words that it is made of; most languages have none
    Level syllables_;
    int remain_ = 1;
    int push_ = 1;
    int part_remain_ = 2;
    int part_push_ = 2;
};

} // namespace quoin::text
