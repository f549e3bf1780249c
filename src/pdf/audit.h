// Makes an imported page fit to stand as a picture in a file that is tagged or claims a standard.
//
// It follows the page's content as a viewer would, into forms, patterns, soft masks and Type 3 glyphs, and writes each
// content stream anew:
// - Marked content goes, since it belongs to the structure of the other file. Only replacement text stays.
// - Layers are flattened to what the other file shows when it is opened.
// - Each stream gets resources of its own, which hold just what it uses. So an unused font is no fault.
// What the streams use is held to the standards by audit_graphics.h and audit_fonts.h.
#pragma once

#include "pdf/findings.h"
#include "pdf/layers.h"

namespace quoin::pdf::imported {

/// `page` is a stream with the page's content, its Resources and its Group. It is changed in place, with all it uses.
void audit_page(const Object& page, const Layers& layers, Findings& findings);

} // namespace quoin::pdf::imported
