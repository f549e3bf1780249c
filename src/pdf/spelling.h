// Decides which characters each glyph of a text area stands for when it is copied or searched.
#pragma once

#include "area/area.h"

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::font {
class Catalog;
}

namespace quoin::pdf {

/// A character for private use, or the first half of one.
constexpr bool is_private(char16_t unit) {
    return (unit >= 0xE000 && unit <= 0xF8FF) || (unit >= 0xDB80 && unit <= 0xDBFF);
}

/// A cluster whose text no ToUnicode mapping can give exactly, or which has a character for private use. Level A of
/// PDF/A asks for the latter (ISO 19005-2, 6.2.11.7.3).
struct ActualText {
    std::size_t first; ///< a glyph's index
    std::size_t last;
    std::u16string_view characters;
};

/// Reusable, so that its buffers are allocated once. Results last until the next `read`, and no longer than the text.
class Spelling {
public:
    explicit Spelling(const font::Catalog& catalog) : catalog_(&catalog) {}

    void read(const area::Text& text);
    /// One for each glyph. It is empty for a blank that stands for nothing, which need not be drawn.
    [[nodiscard]] std::span<const std::u16string_view> meanings() const { return {meanings_.data(), count_}; }
    /// In the order of the glyphs.
    [[nodiscard]] std::span<const ActualText> actual_texts() const { return actual_texts_; }

private:
    void read_cluster(const area::Text& text, std::size_t first, std::size_t count, std::u16string_view characters);
    void share_out(std::size_t first, std::size_t count, std::u16string_view characters, bool right_to_left);
    std::u16string_view visible_part(std::u16string_view characters);

    const font::Catalog* catalog_;
    std::vector<std::u16string_view> meanings_;
    std::size_t count_ = 0;
    std::vector<ActualText> actual_texts_;
    std::vector<std::uint32_t> starts_;
    std::deque<std::u16string> edited_;
};

} // namespace quoin::pdf
