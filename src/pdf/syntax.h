// PDF's numbers, names and dictionaries as text (ISO 32000-1, 7.3), whatever the locale.
#pragma once

#include "base/geometry.h"
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::pdf {

/// The number of an indirect object.
enum class ObjectId : std::uint32_t {};

struct Entry {
    std::string key;   ///< without its slash
    std::string value; ///< in PDF syntax
};
using Dictionary = std::vector<Entry>;

void append_integer(std::string& out, std::int64_t value);
/// Appends `value / 1000` in its shortest form, limited to the range that readers accept.
void append_thousandths(std::string& out, std::int64_t value);
/// Appends four hexadecimal digits for each unit.
void append_hex(std::string& out, std::u16string_view units);
/// Appends two for each byte.
void append_hex(std::string& out, std::string_view bytes);

/// Rounded to six decimals.
std::string number(double value);
std::string name(std::string_view text);
std::string reference(ObjectId object);
std::string byte_string(std::string_view bytes);
/// As an array of two corners.
std::string rectangle(const Rect& rect);
std::string text_string(std::u16string_view text);
/// As a direct object.
std::string dictionary(const Dictionary& entries);

} // namespace quoin::pdf
