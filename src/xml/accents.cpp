#include "xml/accents.h"

#include <unicode/unorm2.h>
#include <unicode/ustring.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

namespace quoin::xml {
namespace {

/// The first byte of U+0300, below which nothing combines.
constexpr unsigned char first_combining = 0xCC;
/// UAX 15 allows a letter 30 marks. A longer cluster is left as it is.
constexpr std::int32_t longest_cluster = 128;

std::optional<std::string> composed(const UNormalizer2* form, std::string_view cluster) {
    std::array<UChar, longest_cluster> before{};
    std::array<UChar, longest_cluster> after{};
    std::array<char, longest_cluster> bytes{};
    UErrorCode status = U_ZERO_ERROR;
    std::int32_t size = 0;
    u_strFromUTF8(before.data(), longest_cluster, &size, cluster.data(), static_cast<std::int32_t>(cluster.size()),
                  &status);
    const std::int32_t new_size = unorm2_normalize(form, before.data(), size, after.data(), longest_cluster, &status);
    if (new_size >= size) {
        return std::nullopt;
    }
    u_strToUTF8(bytes.data(), longest_cluster, &size, after.data(), new_size, &status);
    return status <= U_ZERO_ERROR ? std::optional(std::string(bytes.data(), static_cast<std::size_t>(size)))
                                  : std::nullopt;
}

} // namespace

std::optional<std::string> with_composed_accents(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < first_combining; })) {
        return std::nullopt;
    }
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2* form = unorm2_getNFCInstance(&status);
    const char* const data = text.data();
    std::string result;
    std::size_t copied = 0;
    std::size_t begin = 0;
    bool has_marks = false;
    const auto end_cluster = [&](std::size_t end) {
        if (const auto joined = has_marks && end - begin < longest_cluster
                                    ? composed(form, text.substr(begin, end - begin))
                                    : std::nullopt) {
            (result += text.substr(copied, begin - copied)) += *joined;
            copied = end;
        }
        begin = end;
        has_marks = false;
    };
    for (std::size_t next = 0; next < text.size();) {
        const std::size_t at = next;
        UChar32 character = 0;
        U8_NEXT(data, next, text.size(), character);
        if (character < 0x300 || unorm2_hasBoundaryBefore(form, character) != 0) {
            end_cluster(at);
        } else {
            has_marks = true;
        }
    }
    end_cluster(text.size());
    return copied > 0 ? std::optional(result.append(text.substr(copied))) : std::nullopt;
}

} // namespace quoin::xml
