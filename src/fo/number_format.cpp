#include "fo/number_format.h"

#include "fo/words.h"

#include <algorithm>
#include <array>
#include <bit>

namespace quoin::fo {
namespace {

// The zero of each family of decimal digits in Unicode.
constexpr auto zeros = std::to_array<char32_t>(
    {0x30,    0x660,   0x6f0,   0x7c0,   0x966,   0x9e6,   0xa66,   0xae6,   0xb66,   0xbe6,   0xc66,
     0xce6,   0xd66,   0xde6,   0xe50,   0xed0,   0xf20,   0x1040,  0x1090,  0x17e0,  0x1810,  0x1946,
     0x19d0,  0x1a80,  0x1a90,  0x1b50,  0x1bb0,  0x1c40,  0x1c50,  0xa620,  0xa8d0,  0xa900,  0xa9d0,
     0xa9f0,  0xaa50,  0xabf0,  0xff10,  0x104a0, 0x10d30, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0,
     0x11450, 0x114d0, 0x11650, 0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0, 0x16a60,
     0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e950, 0x1fbf0});

constexpr auto alphabets = std::to_array<std::u32string_view>({
    U"abcdefghijklmnopqrstuvwxyz",
    U"ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    U"αβγδεζηθικλμνξοπρστυφχψω",
    U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    U"абвгдежзиклмнопрстуфхцчшщэюя",
    U"АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ",
    U"אבגדהוזחטיכלמנסעפצקרשת",
});

struct Numeral {
    int value;
    std::string_view letters;
};

// clang-format off
constexpr auto roman = std::to_array<Numeral>({
    {1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"}, {90, "XC"}, {50, "L"}, {40, "XL"},
    {10, "X"}, {9, "IX"}, {5, "V"}, {4, "IV"}, {1, "I"},
});
// clang-format on
constexpr int largest_roman = 4999;

struct Character {
    char32_t code;
    std::size_t offset;
};

/// The text has passed the XML parser, so it is sound UTF-8.
std::vector<Character> decode(std::string_view text) {
    std::vector<Character> characters;
    for (std::size_t offset = 0; offset < text.size(); ++offset) {
        const auto byte = static_cast<unsigned char>(text[offset]);
        const int ones = std::countl_one(byte);
        if (ones == 1 && !characters.empty()) {
            characters.back().code = characters.back().code << 6U | (byte & 0x3fU);
        } else {
            characters.push_back({byte & (0x7fU >> ones), offset});
        }
    }
    return characters;
}

std::string encode(char32_t code) {
    std::string bytes;
    unsigned lead = 0x80;
    for (char32_t room = 0x7f; code > room; room = 0x3fU >> bytes.size()) {
        bytes.insert(0, 1, static_cast<char>(0x80U | (code & 0x3fU)));
        code >>= 6U;
        lead = 0x80U | lead >> 1U;
    }
    return static_cast<char>(bytes.empty() ? code : lead | code) + bytes;
}

/// Beyond ASCII, all but the blocks of punctuation and symbols.
bool is_alphanumeric(const Character& character) {
    const char32_t code = character.code;
    if (code < 0xc0) {
        return is_digit(static_cast<char>(code)) || is_letter(static_cast<char>(code));
    }
    constexpr auto marks = std::to_array<std::pair<char32_t, char32_t>>(
        {{0x2000, 0x2bff}, {0x2e00, 0x2e7f}, {0x3000, 0x303f}, {0xfe10, 0xfe6f}, {0xff00, 0xff0f}, {0xff1a, 0xff20}});
    return std::ranges::none_of(marks, [&](const auto& range) { return code >= range.first && code <= range.second; });
}

std::string decimal(int value, char32_t zero, std::size_t width, std::string_view separator, int group) {
    std::string digits = std::to_string(std::abs(std::int64_t{value}));
    digits.insert(0, width - std::min(width, digits.size()), '0');
    std::string result = value < 0 ? "-" : "";
    for (std::size_t index = 0; index < digits.size(); ++index) {
        if (index > 0 && group > 0 && (digits.size() - index) % static_cast<std::size_t>(group) == 0) {
            result += separator;
        }
        result += encode(zero + static_cast<char32_t>(digits[index] - '0'));
    }
    return result;
}

std::string alphabetic(int value, std::u32string_view alphabet) {
    std::string result;
    for (auto rest = static_cast<std::size_t>(value); rest > 0; rest = (rest - 1) / alphabet.size()) {
        result.insert(0, encode(alphabet[(rest - 1) % alphabet.size()]));
    }
    return result;
}

std::string upper_roman(int value) {
    std::string result;
    for (const Numeral& numeral : roman) {
        for (; value >= numeral.value; value -= numeral.value) {
            result += numeral.letters;
        }
    }
    return result;
}

/// Empty if the letter starts no sequence that can show the value.
std::string lettered(int value, char32_t first, Keyword letter_value) {
    if (value < 1) {
        return {};
    }
    const bool numeral = first == U'i' || first == U'I';
    if (numeral && letter_value != Keyword::alphabetic) {
        const std::string upper = value <= largest_roman ? upper_roman(value) : "";
        return first == U'i' ? lower_case(upper) : upper;
    }
    for (const std::u32string_view alphabet : alphabets) {
        if (const std::size_t start = alphabet.find(first); start == 0 || (numeral && start < alphabet.size())) {
            return alphabetic(value, alphabet.substr(start));
        }
    }
    return {};
}

} // namespace

std::string format_number(int value, std::string_view format, std::string_view grouping_separator, int grouping_size,
                          Keyword letter_value) {
    const std::vector<Character> characters = decode(format);
    const auto offset = [&](auto place) { return place == characters.end() ? format.size() : place->offset; };
    const auto first = std::ranges::find_if(characters, is_alphanumeric);
    const auto end = std::find_if_not(first, characters.end(), is_alphanumeric);
    const auto suffix = std::find_if(characters.rbegin(), std::make_reverse_iterator(end), is_alphanumeric).base();

    std::string number = end - first == 1 ? lettered(value, first->code, letter_value) : "";
    if (number.empty()) {
        const char32_t zero = first == end ? 0 : (end - 1)->code - 1;
        const bool known = std::ranges::binary_search(zeros, zero) &&
                           std::all_of(first, end - 1, [&](const Character& digit) { return digit.code == zero; });
        number = decimal(value, known ? zero : U'0', known ? static_cast<std::size_t>(end - first) : 1,
                         grouping_separator, grouping_size);
    }
    return std::string(format.substr(0, offset(first))) + number + std::string(format.substr(offset(suffix)));
}

} // namespace quoin::fo
