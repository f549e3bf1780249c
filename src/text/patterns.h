// Liang's hyphenation patterns, as the `hyph_*.dic` files of Hunspell and LibreOffice hold them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace quoin::text {

class Patterns {
public:
    /// Lines that are not understood are skipped, and so are patterns that change the spelling at a break.
    explicit Patterns(std::string_view file);

    /// Appends the offsets at which a word in lower case may be divided. The file's own minima raise `remain` and
    /// `push`, since its patterns were made for no less.
    void divide(std::u16string_view word, int remain, int push, std::vector<std::uint32_t>& offsets) const;

private:
    /// A trie whose edges live in one hash table.
    class Level {
    public:
        void add(std::u16string_view pattern);
        /// Marks the offsets within `word` that get an odd value. Returns whether there are any.
        bool mark(std::u16string_view word, std::uint8_t* breaks) const;
        [[nodiscard]] bool empty() const { return nodes_ == 1; }

    private:
        struct Edge {
            std::uint32_t from = 0;
            std::uint32_t to = 0;     ///< zero in a free slot
            std::uint32_t values = 0; ///< where the digits of a pattern that ends here start; zero if none does
            char16_t letter = 0;
        };
        [[nodiscard]] std::size_t slot(std::uint32_t from, char16_t letter) const;
        void grow();

        std::vector<Edge> edges_ = std::vector<Edge>(64);
        std::vector<std::uint8_t> values_{0};
        std::uint32_t nodes_ = 1;
    };

    bool read_setting(std::u16string_view line);
    void mark_parts(std::u16string_view word, std::uint8_t* breaks, bool starts_word, bool ends_word) const;

    Level compounds_; ///< divides a word into the words that it is made of; most languages have none
    Level syllables_;
    int remain_ = 1;
    int push_ = 1;
    int part_remain_ = 2;
    int part_push_ = 2;
};

} // namespace quoin::text
