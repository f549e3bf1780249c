// fox:orphan-content-limit and fox:widow-content-limit: how much of a table or list stays together at either end.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

/// Adds keeps between rows and items. The gaps must be resolved.
void keep_content_limits(Galley& galley);

} // namespace quoin::galley
