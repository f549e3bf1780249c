#include "galley/intrinsic.h"

#include "galley/paragraph_slices.h"
#include "galley/rows.h"
#include "line/atoms.h"

namespace quoin::galley {
namespace {

/// A column should be wide enough to need no dearer break.
constexpr breaking::Demerits willing = 500'000;

Intrinsic of_paragraph(const line::Paragraph& paragraph) {
    Intrinsic widths;
    const breaking::Breakpoint* line = paragraph.points.data();
    const breaking::Breakpoint* word = line;
    for (const breaking::Breakpoint& point : std::span(paragraph.points).subspan(1)) {
        const bool forced = point.kind == breaking::BreakKind::forced;
        if (forced || (point.kind == breaking::BreakKind::plain && point.demerits < willing)) {
            widths.least = std::max(widths.least, point.end.natural - word->start.natural);
            word = &point;
        }
        if (forced) {
            widths.most = std::max(widths.most, point.end.natural - line->start.natural);
            line = &point;
        }
    }
    widths.most = std::max(widths.most, widths.least);
    if (const std::string_view string = line::aligning_string(*paragraph.spans[0].node); !string.empty()) {
        widths.trail = line::width_from(
            line::gather(paragraph, {0, static_cast<std::uint32_t>(paragraph.text.size())}, nullptr).list, string);
        widths.lead = widths.most - widths.trail;
    }
    return widths;
}

/// The galley has no width, so a container's is minus what its indents take.
Intrinsic of_galley(const Galley& galley) {
    Intrinsic all;
    for (std::uint32_t index = 0; index < galley.boxes.size(); ++index) {
        const Box& box = galley.boxes[index];
        const Container& container = galley.containers[box.container];
        if (const auto* rows = std::get_if<RowBox>(&box.content)) {
            for (const Cell& cell : (*rows)->cells) {
                all = all.joined(of_galley(cell.galley).plus(-cell.galley.width));
            }
        } else if (std::holds_alternative<ParagraphBox>(box.content)) {
            all = all.joined(of_paragraph(*measure(galley, index)).plus(galley.width - container.width));
        } else {
            all = all.joined(std::get<RigidBox>(box.content).widths.plus(galley.width - container.width));
        }
    }
    return all;
}

} // namespace

Intrinsic intrinsic_widths(const fo::Node& owner, std::span<const fo::Node> content, const Environment& environment) {
    IntrinsicCache& cache = *environment.intrinsics;
    {
        const std::scoped_lock lock(cache.mutex);
        if (const auto known = cache.widths.find(content.data()); known != cache.widths.end()) {
            return known->second;
        }
    }
    // What looks wrong without a width need not be so.
    Diagnostics ignored;
    Environment quiet = environment;
    quiet.lines.diagnostics = &ignored;
    const Intrinsic widths = of_galley(
        collect(owner, content, {.height = 10'000_pt, .unbroken = true, .measuring = true, .in_flow = true}, quiet));
    const std::scoped_lock lock(cache.mutex);
    return cache.widths[content.data()] = widths;
}

} // namespace quoin::galley
