#include "pdf/syntax.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace quoin::pdf {
namespace {

constexpr std::string_view hex_digits = "0123456789ABCDEF";
constexpr std::int64_t largest_integer = 2'147'483'647; // ISO 32000-1, annex C

template <std::int64_t Denominator>
void append_fraction(std::string& out, std::int64_t numerator) {
    std::array<char, 32> text;
    char* end = text.data();
    if (numerator < 0) {
        *end++ = '-';
        numerator = -numerator;
    }
    std::int64_t rest = numerator % Denominator;
    if (numerator >= Denominator || rest == 0) {
        end = std::to_chars(end, end + 20, numerator / Denominator).ptr;
    }
    if (rest != 0) {
        *end++ = '.';
    }
    for (; rest != 0; rest %= Denominator) {
        rest *= 10;
        *end++ = static_cast<char>('0' + (rest / Denominator));
    }
    out.append(text.data(), static_cast<std::size_t>(end - text.data()));
}

void append_hex_byte(std::string& out, unsigned byte) {
    out += hex_digits[(byte >> 4U) & 15U];
    out += hex_digits[byte & 15U];
}

} // namespace

void append_integer(std::string& out, std::int64_t value) {
    std::array<char, 20> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void append_thousandths(std::string& out, std::int64_t value) {
    append_fraction<1000>(out, std::clamp(value, -largest_integer * 1000, largest_integer * 1000));
}

void append_hex(std::string& out, std::u16string_view units) {
    for (const unsigned unit : units) {
        append_hex_byte(out, unit >> 8U);
        append_hex_byte(out, unit);
    }
}

void append_hex(std::string& out, std::string_view bytes) {
    for (const char byte : bytes) {
        append_hex_byte(out, static_cast<unsigned char>(byte));
    }
}

std::string number(double value) {
    constexpr std::int64_t million = 1'000'000;
    constexpr auto limit = static_cast<double>(largest_integer);
    std::string out;
    append_fraction<million>(out, std::isnan(value) ? 0 : std::llround(std::clamp(value, -limit, limit) * million));
    return out;
}

std::string name(std::string_view text) {
    constexpr std::string_view special = "#%()/<>[]{}";
    std::string out = "/";
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte <= ' ' || byte > '~' || special.find(character) != std::string_view::npos) {
            out += '#';
            append_hex_byte(out, byte);
        } else {
            out += character;
        }
    }
    return out;
}

std::string reference(ObjectId object) {
    return std::to_string(static_cast<std::uint32_t>(object)) + " 0 R";
}

std::string byte_string(std::string_view bytes) {
    const bool plain = std::ranges::all_of(bytes, [](char c) { return c >= ' ' && c <= '~'; });
    std::string out = plain ? "(" : "<";
    for (const char byte : bytes) {
        if (!plain) {
            append_hex_byte(out, static_cast<unsigned char>(byte));
        } else if (byte == '(' || byte == ')' || byte == '\\') {
            (out += '\\') += byte;
        } else {
            out += byte;
        }
    }
    return out + (plain ? ')' : '>');
}

std::string rectangle(const Rect& rect) {
    std::string out;
    for (const Length value : {rect.x, rect.y, rect.x + rect.width, rect.y + rect.height}) {
        out += out.empty() ? '[' : ' ';
        append_thousandths(out, value.raw());
    }
    return out + ']';
}

std::string text_string(std::u16string_view text) {
    if (std::ranges::all_of(text, [](char16_t c) { return c >= u' ' && c <= u'~'; })) {
        return byte_string(std::string(text.begin(), text.end()));
    }
    std::string out = "<FEFF";
    append_hex(out, text);
    return out + '>';
}

std::string dictionary(const Dictionary& entries) {
    std::string out = "<<";
    for (const Entry& entry : entries) {
        ((out += name(entry.key)) += ' ') += entry.value;
    }
    return std::move(out) + ">>";
}

} // namespace quoin::pdf
