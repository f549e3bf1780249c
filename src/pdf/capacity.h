// How large PDF/A lets numbers, strings and the like be (ISO 19005-1, 6.1.12; ISO 19005-2, 6.1.13).
#pragma once

#include <string>
#include <string_view>

namespace quoin::pdf {

/// The first thing in `syntax`, an object or a content stream, that is too large for that part of PDF/A, in words.
/// Empty if there is none.
std::string find_oversized(std::string_view syntax, int part);

} // namespace quoin::pdf
