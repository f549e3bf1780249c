#include "galley/track.h"

#include "galley/parallel.h"
#include "galley/slices.h"
#include "line/extent.h"

namespace quoin::galley {

std::vector<Stop> stops(Galley& galley, const Cursor& from, Length ceiling) {
    std::vector<Stop> result;
    Slices spare;
    Length top = galley.opening(from).natural;
    for (Cursor at = from; at != galley.end(); at = {at.box + 1}) {
        const Slices& ways = slices(galley, at, ceiling, spare);
        const Gap& next = galley.gaps[at.box + 1];
        for (const Slice& slice : ways.all) {
            if (slice.held) {
                continue;
            }
            const Length height =
                top + (slice.height + (slice.finishes ? next.at_end : galley.boxes[at.box].broken_end)).natural;
            if (std::max(height, slice.height.natural) > ceiling && !result.empty()) {
                return result;
            }
            result.push_back({slice.finishes ? Cursor{at.box + 1} : Cursor{at.box, slice.to},
                              std::max(height, result.empty() ? Length() : result.back().height),
                              slice.finishes ? next.parting : slice.parting});
        }
        if (ways.finishing.empty() || next.parting.force != Force::none || result.back().height > ceiling) {
            break;
        }
        top += ways.all[ways.finishing[0]].height.natural + next.joined.natural;
    }
    return result;
}

Fragment between(Galley& galley, const Cursor& from, const Cursor& to, Length ceiling) {
    Fragment fragment{&galley, from, to};
    Slices spare;
    for (Cursor at = from; at < to; at = {at.box + 1}) {
        const Slices& ways = slices(galley, at, ceiling, spare);
        const auto slice = std::ranges::find_if(ways.all, [&](const Slice& way) {
            return at.box < to.box ? way.finishes : !way.finishes && way.to == to.place;
        });
        fragment.height += (at == from ? galley.opening(from) : galley.gaps[at.box].joined) + slice->height;
        fragment.portions.push_back(portion_of(galley, at, ways, static_cast<std::uint32_t>(slice - ways.all.begin())));
    }
    if (from < to) {
        fragment.height += to.place.is_start() ? galley.gaps[to.box].at_end : galley.boxes[to.box].broken_end;
    }
    return fragment;
}

Fragment whole(Galley& galley) {
    return between(galley, {}, galley.end(), Length::unbounded());
}

std::optional<Length> first_baseline(Galley& galley) {
    prepare(galley, 0);
    const Length top = galley.gaps[0].at_start.natural;
    if (const auto* box = std::get_if<ParagraphBox>(&galley.boxes[0].content)) {
        const breaking::Lattice& lattice = box->course.lattice;
        return top + line::extent(*box->course.paragraph, 0, lattice.nodes[lattice.edges[0].to].mark).above;
    }
    if (const auto* box = std::get_if<ParallelBox>(&galley.boxes[0].content)) {
        for (Cell& cell : (*box)->cells) {
            if (const auto baseline = cell.row == 0 ? first_baseline(cell.galley) : std::nullopt) {
                return top + cell.inset.before + cell.drop + *baseline;
            }
        }
    }
    return std::nullopt;
}

} // namespace quoin::galley
