// Reference areas that are laid out in one piece: inline, rotated, absolute and fixed-size containers.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

struct ViewportRequest {
    Size basis; ///< of percentages
    /// The sizes of the viewport that its surroundings dictate where its own are `auto`. Without a width it takes that
    /// of its content, up to the basis.
    std::optional<Length> width;
    std::optional<Length> height;
};

/// The object's areas have no source: the area round them stands for the container.
line::Object lay_out_viewport(const fo::Node& node, const ViewportRequest& request, const Context& context,
                              const Environment& environment);

/// Lays out the content of an inline-level object, or a leader's pattern, in a block of the given width.
line::Object lay_out_object(const fo::Node& node, Length width, const Context& context, const Environment& environment);

} // namespace quoin::galley
