// Which properties are read but do nothing yet.
#pragma once

#include "fo/property.h"

namespace quoin::fo {

/// False if a value other than the initial one makes no difference to the page, and so deserves a warning.
[[nodiscard]] bool has_effect(Property property);

} // namespace quoin::fo
