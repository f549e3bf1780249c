// Finds the object that from-table-column(), from-page-master-region() or merge-property-values() reads (XSL 5.10.4).
#pragma once

#include "fo/expression.h"
#include "fo/node.h"

namespace quoin::fo {

/// Looks only at `node`, its ancestors and what comes before it. Null if there is no such object.
[[nodiscard]] const Style* find_donor(Source source, const Node& node);

} // namespace quoin::fo
