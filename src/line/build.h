// Makes a line-area (XSL 4.5 and 4.7.2).
#pragma once

#include "line/paragraph.h"

namespace quoin::line {

/// The line between two marks. Its rectangle includes the half-leading, and is placed in the block's width.
/// A line with page numbers has the trait `area::Provisional`, and must be refilled once they are known.
area::Area build(const std::shared_ptr<const Paragraph>& paragraph, std::uint32_t from, std::uint32_t to,
                 const PageContext& page, const Intrusion& intrusion);

} // namespace quoin::line
