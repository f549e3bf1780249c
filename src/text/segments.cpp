#include "text/segments.h"

#include "base/diagnostics.h"
#include "text/unicode.h"

#include <memory>
#include <unicode/ubidi.h>
#include <unicode/ubrk.h>
#include <unicode/uchar.h>

namespace quoin::text {
namespace {

using Iterator = std::unique_ptr<UBreakIterator, decltype(&ubrk_close)>;

void check(UErrorCode status) {
    if (U_FAILURE(status) != 0) {
        throw Error(std::string("ICU could not analyse the text: ") + u_errorName(status));
    }
}

Iterator open(UBreakIteratorType type, const char* locale) {
    UErrorCode status = U_ZERO_ERROR;
    Iterator iterator(ubrk_open(type, locale, nullptr, 0, &status), ubrk_close);
    check(status);
    return iterator;
}

/// Treats what lies between `begin` and `end` as a text of its own.
void add_boundaries(UBreakIterator* iterator, std::u16string_view text, std::size_t begin, std::size_t end,
                    std::vector<std::uint32_t>& offsets) {
    UErrorCode status = U_ZERO_ERROR;
    ubrk_setText(iterator, text.data() + begin, static_cast<std::int32_t>(end - begin), &status);
    check(status);
    for (std::int32_t offset = ubrk_next(iterator); offset != UBRK_DONE; offset = ubrk_next(iterator)) {
        offsets.push_back(static_cast<std::uint32_t>(begin) + static_cast<std::uint32_t>(offset));
    }
}

std::vector<std::uint32_t> boundaries(UBreakIterator* iterator, std::u16string_view text) {
    std::vector<std::uint32_t> offsets;
    add_boundaries(iterator, text, 0, text.size(), offsets);
    return offsets;
}

constexpr bool is_latin(char16_t c) {
    return ((c | 0x20U) >= u'a' && (c | 0x20U) <= u'z') || (c >= 0xC0 && c < 0x250 && c != 0xD7 && c != 0xF7);
}

constexpr bool is_stop(char16_t c) {
    return c == u',' || c == u'.' || c == u';' || c == u':';
}

/// The end of the spaces after a word of Latin letters and any stops. Zero unless a letter or nothing follows those.
std::size_t end_of_plain_word(std::u16string_view text, std::size_t at) {
    const std::size_t begin = at;
    while (at < text.size() && (is_latin(text[at]) || (at > begin && (text[at] == u'\'' || text[at] == u'_')))) {
        ++at;
    }
    while (at > begin && at < text.size() && is_stop(text[at])) {
        ++at;
    }
    const std::size_t ink = at;
    while (at > begin && at < text.size() && text[at] == u' ') {
        ++at;
    }
    return at == text.size() || (at > ink && is_latin(text[at])) ? at : 0;
}

/// The next letter that follows a space after a letter or a stop. No rule of UAX 14 looks across such a break.
std::size_t next_sure_break(std::u16string_view text, std::size_t at) {
    for (at += 2; at < text.size(); ++at) {
        if (text[at - 1] == u' ' && is_latin(text[at]) && (is_latin(text[at - 2]) || is_stop(text[at - 2]))) {
            return at;
        }
    }
    return text.size();
}

} // namespace

std::vector<std::uint32_t> line_breaks(std::u16string_view text, const std::string& language) {
    // Only Chinese has rules of its own. The root rules are the strict ones that Japanese books follow.
    if (language.starts_with("zh")) {
        thread_local const Iterator chinese = open(UBRK_LINE, "zh");
        return boundaries(chinese.get(), text);
    }
    std::vector<std::uint32_t> offsets;
    offsets.reserve((text.size() / 4) + 2);
    // Most words need no rules, and ICU takes five times as long over them.
    for (std::size_t at = 0; at < text.size(); at = offsets.back()) {
        if (const std::size_t end = end_of_plain_word(text, at); end != 0) {
            offsets.push_back(static_cast<std::uint32_t>(end));
        } else {
            thread_local const Iterator general = open(UBRK_LINE, "root");
            add_boundaries(general.get(), text, at, next_sure_break(text, at), offsets);
        }
    }
    return offsets;
}

std::vector<std::uint32_t> grapheme_ends(std::u16string_view text) {
    thread_local const Iterator iterator = open(UBRK_CHARACTER, "root");
    return boundaries(iterator.get(), text);
}

bool has_right_to_left(std::u16string_view text) {
    for (std::size_t i = 0; i < text.size();) {
        if (text[i] < 0x590) {
            ++i;
            continue;
        }
        switch (u_charDirection(static_cast<UChar32>(next_character(text, i)))) {
        case U_RIGHT_TO_LEFT:
        case U_RIGHT_TO_LEFT_ARABIC:
        case U_RIGHT_TO_LEFT_EMBEDDING:
        case U_RIGHT_TO_LEFT_OVERRIDE:
        case U_RIGHT_TO_LEFT_ISOLATE: return true;
        default: break;
        }
    }
    return false;
}

std::vector<std::uint8_t> bidi_levels(std::u16string_view text, bool right_to_left) {
    const std::unique_ptr<UBiDi, decltype(&ubidi_close)> bidi(ubidi_open(), ubidi_close);
    UErrorCode status = U_ZERO_ERROR;
    ubidi_setPara(bidi.get(), text.data(), static_cast<std::int32_t>(text.size()), right_to_left ? 1 : 0, nullptr,
                  &status);
    const UBiDiLevel* levels = ubidi_getLevels(bidi.get(), &status);
    check(status);
    return {levels, levels + text.size()};
}

std::vector<std::int32_t> visual_order(std::span<const std::uint8_t> levels) {
    std::vector<std::int32_t> order(levels.size());
    ubidi_reorderVisual(levels.data(), static_cast<std::int32_t>(levels.size()), order.data());
    return order;
}

} // namespace quoin::text
