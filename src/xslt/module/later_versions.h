// Guards against stylesheets for XSLT 2.0 and 3.0. A 1.0 processor runs them without complaint, and leaves out what it
// does not know (XSLT 1.0, section 2.5). Many that claim a later version need none, and those may run.
#pragma once

#include "quoin/quoin.h"

#include <libxslt/xsltInternals.h>

namespace quoin::xslt {

/// Ends the messages about such a stylesheet.
constexpr std::string_view use_saxon = "Quoin runs XSLT 1.0 only; transform the document with Saxon first, as in "
                                       "`java -jar Saxon-HE.jar -s:IN.xml -xsl:STYLE.xsl -o:OUT.fo`";

/// Looks at one file of a stylesheet. If it claims a later version, that gives a message: an error if it uses anything
/// of that version, and else a warning. Its xsl:value-of elements are then made to fail where the versions differ.
std::optional<Diagnostic> guard_version(xmlDoc& module);

/// Supplies the function that those elements call.
void register_version_guard(xsltTransformContext& context);

} // namespace quoin::xslt
