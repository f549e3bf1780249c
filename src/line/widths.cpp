#include "line/widths.h"

#include "text/segments.h"

namespace quoin::line {

Elastic leader_width(const Paragraph& paragraph, const Span& span) {
    const fo::Range range = span.node->style->range(fo::Property::leader_length);
    const auto length = [&](const std::optional<fo::RelativeLength>& value, Length otherwise) {
        return value ? std::max(value->resolve(paragraph.width), Length()) : otherwise;
    };
    const Length least = length(range.minimum, {});
    const Length most = std::max(length(range.maximum, paragraph.width), least);
    return Elastic::between(least, std::clamp(length(range.optimum, least), least, most), most);
}

const text::Word& field_word(const Span& span, std::u16string_view text) {
    return span.style->font->word(text, {text::has_right_to_left(text)});
}

} // namespace quoin::line
