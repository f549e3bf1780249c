// The generator behind `Mix::nested`.
//
// Every place in a document knows how much room it has on the smallest page, and gets nothing rigid that is larger.
// So a formatter that divides what can be divided keeps all text on the sheet and apart. The only exceptions are the
// objects listed in `RandomDocument::oversized`.
//
// The documents are valid, except that floats may hold footnotes, and footnotes and before-floats may hold side floats.
// XSL 6.12 forbids that, but stylesheets produce it, and Quoin accepts it.
#pragma once

#include "layout/random_document.h"

namespace quoin::test {

RandomDocument nested_document(unsigned seed, int size);

} // namespace quoin::test
