// Language tags (BCP 47), as PDF wants them (ISO 32000-1, 14.9.2).
#pragma once

#include "fo/node.h"
#include "quoin/quoin.h"

namespace quoin::pdf {

/// The tag for the object's language and country, such as `de-DE` for `de_de`. Empty if it has no language, or, with a
/// warning, if no tag can be made of it.
std::string language_tag(const fo::Node& node, const Standards& standards, Diagnostics& diagnostics);

} // namespace quoin::pdf
