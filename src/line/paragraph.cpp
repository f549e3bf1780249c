#include "line/paragraph.h"

#include "line/memory.h"
#include "line/stages.h"

namespace quoin::line {
namespace {

using fo::Keyword;
using fo::Property;

breaking::Rules rules_of(const fo::Style& style, const Measure& measure, const breaking::Weights& weights) {
    const int ladder = style.integer(Property::hyphenation_ladder_count);
    const bool wraps = style.is(Property::wrap_option, Keyword::wrap);
    std::vector<Length> shape;
    for (const Intrusion& intrusion : measure.shape) {
        shape.push_back(measure.width - intrusion.total());
    }
    return {.width = measure.width + (wraps ? Length() : std::max(measure.overhang, Length())),
            .shape = std::move(shape),
            .justify = wraps && style.is(Property::text_align, Keyword::justify),
            .justify_last = wraps && style.is(Property::text_align_last, Keyword::justify),
            .rag = std::max(style.font_size().scaled(static_cast<double>(weights.rag) / 100), 1_pt),
            .scrap = style.font_size() * 2,
            .ladder_limit = ladder <= breaking::Context::longest_run ? std::max(ladder, 1) : 0,
            .weights = weights};
}

/// Keeps of inlines bear on page breaks between the lines that they reach into (XSL 4.8).
void find_keeps(Paragraph& paragraph) {
    const auto add = [&](std::uint32_t begin, std::uint32_t end, const fo::Keep& keep) {
        if (keep.within_column != fo::Keep::auto_ || keep.within_page != fo::Keep::auto_) {
            paragraph.kept.push_back({begin, end, keep});
        }
    };
    for (const Span& span : std::span(paragraph.spans).subspan(1)) {
        const fo::Style& style = *span.node->style;
        if (style.specified(Property::keep_together)) {
            add(span.begin, span.end, style.keep(Property::keep_together));
        }
        add(std::max(span.begin, 1U) - 1, span.begin + 1, style.keep(Property::keep_with_previous));
        add(std::max(span.end, 1U) - 1, span.end + 2, style.keep(Property::keep_with_next));
    }
}

} // namespace

Paragraph prepare(const Source& source, const Measure& measure, const Environment& environment) {
    const fo::Style& style = *source.block->style;
    const Elastic line_height = style.line_height().elastic();
    Paragraph paragraph{.rules = rules_of(style, measure, environment.weights),
                        .shape = {measure.shape.begin(), measure.shape.end()},
                        .grid = measure.grid,
                        .diagnostics = environment.diagnostics,
                        .width = measure.width,
                        .leeway = measure.leeway,
                        .indent =
                            source.indented ? style.length(Property::text_indent).resolve(measure.width) : Length(),
                        .last_end_indent = style.length(Property::last_line_end_indent).resolve(measure.width),
                        .mirrored = measure.mirrored,
                        .leading_give = measure.grid.pitch > Length() || !measure.shape.empty()
                                            ? Elastic{}
                                            : Elastic{{}, line_height.stretch, line_height.shrink}};
    paragraph.microtype = environment.microtype && paragraph.rules.justify;
    flatten(source, measure, environment, paragraph);
    align(paragraph);
    segment(environment, paragraph);
    itemise(measure.extra_break, paragraph);
    find_keeps(paragraph);
    if (environment.memory != nullptr) {
        environment.memory->recall(paragraph);
    }
    return paragraph;
}

} // namespace quoin::line
