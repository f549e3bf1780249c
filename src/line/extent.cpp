#include "line/extent.h"

namespace quoin::line {

Extent extent(const Paragraph& paragraph, std::uint32_t from, std::uint32_t to) {
    Extent result = paragraph.strut;
    Length from_before;
    Length from_after;
    for (auto tall = std::ranges::upper_bound(paragraph.tall, from, {}, &Paragraph::Tall::latest_end);
         tall != paragraph.tall.end() && tall->begin < to; ++tall) {
        if (tall->end <= from) {
            continue;
        }
        if (tall->hanging == Span::Hanging::parent) {
            result = result.joined(tall->reach);
        } else {
            Length& height = tall->hanging == Span::Hanging::before_edge ? from_before : from_after;
            height = std::max(height, tall->reach.height());
        }
    }
    // XSL 7.14: what hangs from one edge can only push the other one out.
    if (from_before > result.height() && from_before >= from_after) {
        result.below = from_before - result.above;
    } else if (from_after > result.height() && from_after > Length()) {
        result.above = from_after - result.below;
    }
    return paragraph.grid.fit(result);
}

Length discardable_leading(const fo::Style& style, const Environment& environment) {
    if (style.is(fo::Property::line_stacking_strategy, fo::Keyword::line_height)) {
        return {};
    }
    const TextStyle& text = environment.styles->of(style);
    return text.leaded.above - text.box.above;
}

} // namespace quoin::line
