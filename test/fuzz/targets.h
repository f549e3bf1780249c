// What the fuzzers call: each of Quoin's own parsers, and what then uses its result.
#pragma once

#include <string>
#include <string_view>

namespace quoin::fuzz {

/// Returns the error with which the input was refused, or else nothing. Throws `std::out_of_range` for an unknown
/// target.
std::string run(std::string_view target, std::string_view input);

} // namespace quoin::fuzz
