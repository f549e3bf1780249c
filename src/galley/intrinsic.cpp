#include "galley/intrinsic.h"

#include "galley/paragraph_slices.h"
#include "galley/parallel.h"

namespace quoin::galley {
namespace {

Intrinsic of_paragraph(const line::Paragraph& paragraph) {
    Intrinsic widths;
    const breaking::Breakpoint* line = paragraph.points.data();
    const breaking::Breakpoint* word = line;
    for (const breaking::Breakpoint& point : std::span(paragraph.points).subspan(1)) {
        const bool forced = point.kind == breaking::BreakKind::forced;
        if (forced ||
            (point.kind == breaking::BreakKind::plain && point.demerits < breaking::last_resort::broken_rule)) {
            widths.least = std::max(widths.least, point.end.natural - word->start.natural);
            word = &point;
        }
        if (forced) {
            widths.most = std::max(widths.most, point.end.natural - line->start.natural);
            line = &point;
        }
    }
    widths.most = std::max(widths.most, widths.least);
    return widths;
}

/// The galley has no width, so a container's is minus what its indents take.
Intrinsic of_galley(const Galley& galley) {
    Intrinsic all;
    for (const Box& box : galley.boxes) {
        const Container& container = galley.containers[box.container];
        if (const auto* parallel = std::get_if<ParallelBox>(&box.content)) {
            for (const Cell& cell : (*parallel)->cells) {
                all = all.joined(of_galley(cell.galley).plus(-cell.galley.width));
            }
        } else if (const auto* paragraph = std::get_if<ParagraphBox>(&box.content)) {
            all =
                all.joined(of_paragraph(*measure(galley, container, *paragraph)).plus(galley.width - container.width));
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
