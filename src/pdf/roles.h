// What each formatting object is in tagged PDF (ISO 32000-1, 14.8.4).
#pragma once

#include "fo/node.h"
#include "pdf/element.h"

namespace quoin::pdf {

/// The standard structure type that its `role` names in any case, if any.
std::string_view role_of(const fo::Node& node);
/// Its role, or what follows from the object, within an element of the type `outer`. Empty if it needs no element.
/// The parts of a `Table` keep their own types whatever their roles.
std::string_view structure_type(const fo::Node& node, std::string_view outer);
/// Whether it is furniture rather than content, with all that is in it.
bool is_artifact(const fo::Node& node);
/// Its fox:alt-text, or the `alttext` of its MathML. Empty if that is blank.
std::string_view alternative_text(const fo::Node& node);
CellPlace place_of_cell(const fo::Node& cell);

} // namespace quoin::pdf
