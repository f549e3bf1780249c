// xsl:sort in the order of a dictionary (XSLT 1.0, section 10). libxslt alone compares code points.
#pragma once

#include <libxslt/xsltInternals.h>

namespace quoin::xslt {

/// Sorts the current node list by `count` xsl:sort elements. It has the form of libxslt's `xsltSortFunc`.
void sort_nodes(xsltTransformContextPtr context, xmlNodePtr* sorts, int count);

} // namespace quoin::xslt
