// MathML's token elements, and the values of its attributes.
#pragma once

#include "base/diagnostics.h"
#include "font/catalog.h"
#include "math/box.h"
#include "xml/document.h"

namespace quoin::math {

/// Trimmed, with white space collapsed.
std::u32string text_of(xml::Node token);

/// In points. A bare number or a percentage is of `usual`. Nothing if the attribute is absent or not a length.
std::optional<double> length_of(xml::Node element, std::string_view attribute, double usual, const Style& style);

/// Applies mathvariant, mathcolor, mathsize, displaystyle and scriptlevel.
Style restyled(xml::Node element, Style style);

class Tokens {
public:
    Tokens(font::Catalog& catalog, Diagnostics& diagnostics, Position position)
        : catalog_(&catalog), diagnostics_(&diagnostics), position_(position) {}

    [[nodiscard]] Box word(std::u32string_view text, std::string_view variant, const Style& style) const;
    /// `height` and `width` are what a stretchy one should cover; the height is about the axis.
    [[nodiscard]] Box sign(std::u32string text, const Operator& traits, double height, double width,
                           const Style& style) const;

private:
    font::Catalog* catalog_;
    Diagnostics* diagnostics_;
    Position position_;
};

} // namespace quoin::math
