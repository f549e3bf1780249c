// Holds the colours, images and graphics states of an imported page to the standards (ISO 19005-2, 6.2).
// Each function mends what it can without changing the page's look, and records the rest.
#pragma once

#include "pdf/findings.h"
#include "pdf/object.h"

namespace quoin::pdf::imported {

/// `spaces` is the ColorSpace dictionary of the resources in force, which may say what DeviceCMYK means.
void audit_color_space(const Object& space, const Object& spaces, Findings& findings);
void audit_image(const Object& image, const Object& spaces, Findings& findings);
void audit_inline_image(const Object& image, const Object& spaces, Findings& findings);
/// `state` is an ExtGState dictionary.
void audit_graphics_state(const Object& state, Findings& findings);
/// For any object that is copied: its filters, and the limits on its size.
void audit_syntax(const Object& object, Findings& findings);

bool is_rendering_intent(const Object& name);
bool is_utf8(const std::string& text);

} // namespace quoin::pdf::imported
