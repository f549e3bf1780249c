// Page numbers as strings (XSL 7.26, XSLT 1.0 7.7.1).
#pragma once

#include "fo/property.h"

#include <string>
#include <string_view>

namespace quoin::fo {

/// `format` is a token such as 1, 01, a, A, i, I or another script's digit one, with any punctuation round it.
/// A token that names no known sequence, or a value that the sequence cannot show, gives decimal digits.
[[nodiscard]] std::string format_number(int value, std::string_view format, std::string_view grouping_separator = {},
                                        int grouping_size = 0, Keyword letter_value = Keyword::auto_);

} // namespace quoin::fo
