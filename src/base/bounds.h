// The names of the limits, and the words for passing one.
#pragma once

#include "quoin/limits.h"

namespace quoin {

using Limit = std::uint64_t Limits::*;

/// Such as "more than 2000 columns; --limit table-columns=N allows more".
std::string more_than(const Limits& limits, Limit limit);

/// Throws `Error` if a limit is zero, or higher than Quoin can keep.
void check(const Limits& limits);

} // namespace quoin
