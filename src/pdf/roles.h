// What each formatting object is in tagged PDF (ISO 32000-1, 14.8.4).
#pragma once

#include "fo/node.h"
#include "pdf/syntax.h"

namespace quoin::pdf {

/// The standard structure type that `role` names in any case, or that follows from the object. Empty if the object
/// needs no element.
std::string_view structure_type(const fo::Node& node);
/// Whether it is furniture rather than content, with all that is in it.
bool is_artifact(const fo::Node& node);
/// Its fox:alt-text, or the `alttext` of its MathML.
std::string_view alternative_text(const fo::Node& node);
/// Spans and scope.
Dictionary cell_attributes(const fo::Node& cell, std::string_view type);

} // namespace quoin::pdf
