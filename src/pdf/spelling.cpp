#include "pdf/spelling.h"

#include "font/catalog.h"

#include <algorithm>

namespace quoin::pdf {
namespace {

constexpr char16_t soft_hyphen = 0x00AD;
/// Readers take an empty mapping for a missing one, so a glyph with no character of its own gets the word joiner.
constexpr std::u16string_view nothing = u"\u2060";
/// ISO 32000-1, 9.10.3 allows 512 bytes.
constexpr std::size_t longest_mapping = 256;

/// Characters that only steer breaking and direction. The joiners are not among them: they are part of a spelling.
constexpr bool is_invisible(char16_t unit) {
    return unit < ' ' || unit == soft_hyphen ||
           (unit >= 0x200B &&
            (unit == 0x200B || unit == 0x200E || unit == 0x200F || (unit >= 0x202A && unit <= 0x202E) ||
             (unit >= 0x2060 && unit <= 0x206F) || unit == 0xFEFF));
}

constexpr bool is_low_surrogate(char16_t unit) {
    return unit >= 0xDC00 && unit <= 0xDFFF;
}

bool is_displaced(const font::Glyph& glyph) {
    return glyph.offset_x != 0 || glyph.offset_y != 0;
}

} // namespace

void Spelling::read(const area::Text& text) {
    const std::span glyphs(text.glyphs);
    const std::u16string_view characters = text.characters;
    meanings_.resize(std::max(meanings_.size(), glyphs.size()));
    count_ = glyphs.size();
    actual_texts_.clear();
    if (!edited_.empty()) {
        edited_.clear();
    }
    // Nearly every glyph stands for one character, and the next glyph for the next.
    const auto pass_simple = [&, meanings = meanings_.data()](std::size_t i) {
        for (; i < glyphs.size(); ++i) {
            const std::size_t cluster = glyphs[i].cluster;
            const std::size_t end = i + 1 < glyphs.size() ? glyphs[i + 1].cluster : characters.size();
            if (end != cluster + 1 || cluster >= characters.size() || is_invisible(characters[cluster]) ||
                is_private(characters[cluster])) {
                break;
            }
            meanings[i] = {&characters[cluster], 1};
        }
        return i;
    };
    std::size_t first = pass_simple(0);
    const bool in_order = std::ranges::is_sorted(glyphs.subspan(first), {}, &font::Glyph::cluster);
    if (!in_order) {
        starts_.resize(glyphs.size());
        std::ranges::transform(glyphs, starts_.begin(), &font::Glyph::cluster);
        std::ranges::sort(starts_);
    }
    for (std::size_t next = first; first < glyphs.size(); first = next = pass_simple(next)) {
        const std::uint32_t cluster = glyphs[first].cluster;
        for (++next; next < glyphs.size() && glyphs[next].cluster == cluster;) {
            ++next;
        }
        std::size_t end = characters.size();
        if (in_order) {
            end = next < glyphs.size() ? glyphs[next].cluster : end;
        } else if (const auto higher = std::ranges::upper_bound(starts_, cluster); higher != starts_.end()) {
            end = *higher;
        }
        read_cluster(text, first, next - first,
                     characters.substr(std::min<std::size_t>(cluster, characters.size()), end - cluster));
    }
}

std::u16string_view Spelling::visible_part(std::u16string_view characters) {
    if (std::ranges::none_of(characters, is_invisible)) {
        return characters;
    }
    std::u16string& copy = edited_.emplace_back(characters);
    std::erase_if(copy, is_invisible);
    return copy;
}

void Spelling::read_cluster(const area::Text& text, std::size_t first, std::size_t count,
                            std::u16string_view characters) {
    const auto glyphs = std::span(text.glyphs).subspan(first, count);
    const std::u16string_view visible = visible_part(characters);
    if (visible.empty()) {
        // A soft hyphen has ink only where the word was broken at it.
        const std::u16string_view inked = characters.find(soft_hyphen) != std::u16string_view::npos ? u"-" : nothing;
        for (std::size_t i = 0; i < count; ++i) {
            const bool blank = glyphs[i].id == catalog_->face(glyphs[i].face).glyph(U' ');
            meanings_[first + i] = blank ? std::u16string_view() : inked;
        }
        return;
    }
    const std::uint32_t cluster = glyphs.front().cluster;
    const bool right_to_left = first + count < text.glyphs.size()
                                   ? text.glyphs[first + count].cluster < cluster
                                   : first > 0 && text.glyphs[first - 1].cluster > cluster;
    share_out(first, count, visible, right_to_left);

    const std::size_t code_points = visible.size() - std::ranges::count_if(visible, is_low_surrogate);
    // Readers take a displaced mark for the start of another word. But Poppler reverses the actual text of a cluster
    // that runs from right to left, so there the mapping does better.
    const bool scattered = count > 1 && !right_to_left && std::ranges::any_of(glyphs, is_displaced);
    if (code_points < count || scattered || visible.size() > longest_mapping ||
        std::ranges::any_of(visible, is_private)) {
        actual_texts_.push_back({first, first + count - 1, visible});
    }
}

/// Gives each glyph one character and the last all that remain, which serves readers that ignore ActualText too.
void Spelling::share_out(std::size_t first, std::size_t count, std::u16string_view characters, bool right_to_left) {
    for (std::size_t i = 0; i < count; ++i) {
        std::size_t size = std::min(characters.size(), i + 1 == count ? longest_mapping - 1 : 1);
        if (size < characters.size() && is_low_surrogate(characters[size])) {
            ++size;
        }
        meanings_[first + (right_to_left ? count - 1 - i : i)] = size == 0 ? nothing : characters.substr(0, size);
        characters.remove_prefix(size);
    }
}

} // namespace quoin::pdf
