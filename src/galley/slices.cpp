#include "galley/slices.h"

#include "galley/paragraph_slices.h"
#include "galley/parallel.h"

namespace quoin::galley {
namespace {

/// Of the slices that end above `height`, only the last stays, as a last resort, and it takes that much.
void reach_down(std::vector<Slice>& all, Length height, const KeepWeights& keeps) {
    const auto below =
        std::ranges::find_if(all, [&](const Slice& slice) { return slice.finishes || slice.height.natural >= height; });
    if (below != all.begin()) {
        Slice& last = *all.erase(all.begin(), below - 1);
        last.height = {height};
        last.parting.column_keep = last.parting.page_keep = keeps.weight(fo::Keep::always);
    }
}

void fill(Galley& galley, const Cursor& from, Length ceiling, std::uint8_t level, Slices& result) {
    Box& box = galley.boxes[from.box];
    result.ceiling = ceiling;
    result.all.clear();
    result.finishing.clear();
    result.paragraph.reset();
    if (auto* paragraph = std::get_if<ParagraphBox>(&box.content)) {
        slice_paragraph(galley, galley.containers[box.container], *paragraph, from.place, level, result);
    } else if (const auto* parallel = std::get_if<ParallelBox>(&box.content)) {
        slice_parallel(**parallel, from.place, galley.environment->lines.weights, result);
        if (from.place.is_start() && box.floats_end > box.drop) {
            reach_down(result.all, box.floats_end - box.drop, *galley.environment->keeps);
        }
    } else {
        result.all.push_back({.finishes = true, .height = {std::get<RigidBox>(box.content).object.size.height}});
    }
    for (std::uint32_t i = 0; i < result.all.size(); ++i) {
        Elastic& height = result.all[i].height;
        height.natural += from.place.is_start() ? box.drop : Length();
        height = galley.context.grid.pitch > Length() ? Elastic{galley.context.grid.round_up(height.natural)} : height;
        if (result.all[i].finishes) {
            result.finishing.push_back(i);
        }
    }
}

/// Whether the slices from a box's start can stand for those under another ceiling. A ceiling only cuts short the list
/// of a paragraph. In a row it also decides where the cells may part, unless the whole box fits.
bool serves(const Box& box, const Slices& known, Length ceiling) {
    const auto* parallel = std::get_if<ParallelBox>(&box.content);
    const bool fits = (parallel == nullptr || !(*parallel)->backs_up) && !known.finishing.empty() &&
                      known.all.back().height.natural <= std::min(known.ceiling, ceiling);
    return known.paragraph ? known.ceiling >= ceiling : known.ceiling == ceiling || fits;
}

} // namespace

void prepare(Galley& galley, std::uint32_t box) {
    if (auto* paragraph = std::get_if<ParagraphBox>(&galley.boxes[box].content)) {
        prepare_paragraph(galley, galley.containers[galley.boxes[box].container], *paragraph);
    } else if (const auto* parallel = std::get_if<ParallelBox>(&galley.boxes[box].content)) {
        prepare_parallel(**parallel);
    }
}

void tolerate(Galley& galley, std::vector<breaking::Demerits> tolerances) {
    galley.tolerances = std::move(tolerances);
    for (Box& box : galley.boxes) {
        if (auto* paragraph = std::get_if<ParagraphBox>(&box.content); paragraph != nullptr && !paragraph->fixed) {
            paragraph->course = {std::move(paragraph->course.paragraph)};
            box.from_start.reset();
        }
    }
}

void release(Box& box) {
    box.from_start.reset();
    box.content = RigidBox{};
}

const Slices& slices(Galley& galley, const Cursor& from, Length ceiling, Slices& spare, std::uint8_t level) {
    Box& box = galley.boxes[from.box];
    auto* paragraph = std::get_if<ParagraphBox>(&box.content);
    if (paragraph != nullptr && level > 0) {
        prepare(galley, from.box); // which settles `fixed`
    }
    level = paragraph != nullptr && !paragraph->fixed && !galley.tolerances.empty() ? level : 0;
    if (level > 0) {
        paragraph->wider.resize(galley.tolerances.size() - 1);
    }
    if (!from.place.is_start()) {
        fill(galley, from, ceiling, level, spare);
        return spare;
    }
    std::optional<Slices>& memo = level > 0 ? paragraph->wider[level - 1].from_start : box.from_start;
    if (!memo || !serves(box, *memo, ceiling)) {
        fill(galley, from, ceiling, level, spare);
        memo = spare;
    }
    return *memo;
}

Portion portion_of(Galley& galley, const Cursor& from, const Slices& ways, std::uint32_t index) {
    Portion portion{from.box, from.place, ways.all[index].height, ways.paragraph};
    if (ways.paragraph) {
        portion.excess = ways.all[index].cost.demerits;
        portion.surplus = ways.all[index].surplus;
        for (std::uint32_t i = index; i != Slices::no_previous; i = ways.all[i].previous) {
            portion.breaks.push_back(ways.all[i].to.mark);
        }
        std::ranges::reverse(portion.breaks);
    } else if (const auto* parallel = std::get_if<ParallelBox>(&galley.boxes[from.box].content)) {
        Slice own = ways.all[index];
        own.height.natural -= from.place.is_start() ? galley.boxes[from.box].drop : Length();
        portion.strip = std::make_shared<const Strip>(spell_parallel(**parallel, from.place, own, ways.ceiling));
    }
    return portion;
}

} // namespace quoin::galley
