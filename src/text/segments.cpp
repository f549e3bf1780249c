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

std::vector<std::uint32_t> boundaries(UBreakIterator* iterator, std::u16string_view text) {
    UErrorCode status = U_ZERO_ERROR;
    ubrk_setText(iterator, text.data(), static_cast<std::int32_t>(text.size()), &status);
    check(status);
    std::vector<std::uint32_t> offsets;
    offsets.reserve((text.size() / 4) + 2);
    for (std::int32_t offset = ubrk_next(iterator); offset != UBRK_DONE; offset = ubrk_next(iterator)) {
        offsets.push_back(static_cast<std::uint32_t>(offset));
    }
    return offsets;
}

} // namespace

std::vector<std::uint32_t> line_breaks(std::u16string_view text, const std::string& language) {
    // Only Chinese has rules of its own. The root rules are the strict ones that Japanese books follow.
    if (language.starts_with("zh")) {
        thread_local const Iterator chinese = open(UBRK_LINE, "zh");
        return boundaries(chinese.get(), text);
    }
    thread_local const Iterator general = open(UBRK_LINE, "root");
    return boundaries(general.get(), text);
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
