// Costs by name, as profiles and `Options` give them.
#pragma once

#include "breaking/cost.h"
#include "quoin/quoin.h"

namespace quoin {

/// Throws `Error` if a name or a value is wrong.
breaking::Weights weights_of(const Options& options);

} // namespace quoin
