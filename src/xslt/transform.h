// XSLT 1.0 with EXSLT, XInclude and XML catalogs. A stylesheet can neither write files nor reach the network.
#pragma once

#include "base/resources.h"
#include "quoin/quoin.h"

namespace quoin::xslt {

/// The result as XML, or nothing. All that libxml2, libxslt and xsl:message say is added to `messages`.
std::optional<std::string> transform(const Source& source, const Stylesheet& stylesheet, const Resources& resources,
                                     std::vector<Diagnostic>& messages);

/// The one entry of the module that does the work. Returns whether there is a `result`.
extern "C" [[gnu::visibility("default")]] bool quoin_transform_1(const Source& source, const Stylesheet& stylesheet,
                                                                 const Resources& resources,
                                                                 std::vector<Diagnostic>& messages,
                                                                 std::string& result);

} // namespace quoin::xslt
