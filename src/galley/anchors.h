// Where footnotes and before-floats are called, and the galleys that hold their content (XSL 6.12).
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

bool is_before_float(const fo::Node& node);

/// The footnotes and before-floats in `node`, in document order.
void find_inserts(const fo::Node& node, std::vector<const fo::Node*>& found);

/// The index of the first of the galley's anchors that does not lie before the cursor.
std::size_t first_uncalled(Galley& galley, const Cursor& cursor);

/// One galley for all the inserts. `first_boxes` gets the first box of each, and then the number of boxes.
Galley collect_inserts(const fo::Node& flow, std::span<const fo::Node* const> inserts, const Context& context,
                       const Environment& environment, std::vector<std::uint32_t>& first_boxes);

} // namespace quoin::galley
