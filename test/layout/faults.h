// What must hold for the layout of any random document. Each function describes the first fault that it finds, or
// returns nothing.
#pragma once

#include "layout/random_document.h"
#include "layout/support.h"

namespace quoin::test {

/// Every letter appears once and in order, and no note or float comes on a page before its call. A table's header or
/// footer may appear again, whole, unless it is omitted at breaks.
std::string fault_of_text(const RandomDocument& document, const Layout& layout);

/// Text stays on its sheet and clear of other text.
///
/// A warning excuses only text within the object that it names. Text in one of the document's oversized objects may
/// then do anything. Other text could have been divided, so it must stay on the sheet in any case, and may overprint
/// only if the warning says that its lines are too wide.
std::string fault_of_room(const RandomDocument& document, const Layout& layout);

} // namespace quoin::test
