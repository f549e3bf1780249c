// Which structure elements may hold which (ISO 32000-1, 14.8.4; ISO 14289-1, 7.2).
//
// Roles are the author's, and may be incomplete. What they imply is added: `TOC(P)` becomes `TOC(TOCI(P))`, and an
// `LI` outside a list gets an `L`.
#pragma once

#include "pdf/element.h"

namespace quoin::pdf {

/// Puts all below `element` in reading order and makes it nest properly. `for_pdf_1_4` also avoids what came later.
void mend_nesting(Element& element, bool for_pdf_1_4, Diagnostics& diagnostics);

} // namespace quoin::pdf
