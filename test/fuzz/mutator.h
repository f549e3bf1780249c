// Changes FO a whole attribute or element at a time, since nearly every change of bytes gives ill-formed XML.
#pragma once

#include <string>

namespace quoin::fuzz {

void mutate(std::string& document, unsigned seed);

/// Such as `font-size="-1pt"`.
std::string random_attribute(unsigned seed);

} // namespace quoin::fuzz
