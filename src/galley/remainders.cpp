#include "galley/remainders.h"

#include "breaking/thinning.h"

namespace quoin::galley {
namespace {

using breaking::Lattice;

std::shared_ptr<const Remainders> make_remainders(const Breakings& breakings) {
    const Lattice& lattice = breakings.lattice;
    const auto all = std::make_shared<Remainders>();
    std::vector<Remainders::Way>& ways = all->ways;
    all->setting = std::make_shared<Setting>(Setting{.paragraph = breakings.paragraph, .onwards = true});
    std::vector<Setting::Line>& lines = all->setting->lines;
    ways.reserve(3 * lattice.nodes.size());
    lines.reserve(3 * lattice.nodes.size());
    ways.emplace_back(); // from the end
    lines.emplace_back();
    all->ends.resize(lattice.nodes.size() + 1);
    all->ends[lattice.nodes.size() - 1] = 1;
    for (std::size_t node = lattice.nodes.size() - 1; node-- > 0;) {
        const std::size_t first = ways.size(); // it will be the way of the best breaks
        for (std::uint32_t e = lattice.nodes[node].first_edge; e < lattice.nodes[node].end_edge; ++e) {
            const Lattice::Edge& edge = lattice.edges[e];
            for (std::uint32_t rest = all->ends[edge.to + 1]; rest < all->ends[edge.to]; ++rest) {
                const Remainders::Way way{ways[rest].lines + 1, ways[rest].height + breakings.height(e),
                                          ways[rest].excess + edge.excess};
                const Setting::Line line{lattice.nodes[edge.to].mark, rest == 0 ? Setting::Line::none : rest};
                std::size_t same = first;
                while (same < ways.size() && ways[same].lines != way.lines) {
                    ++same;
                }
                if (same < ways.size() && way.excess < ways[same].excess) {
                    ways[same] = way;
                    lines[same] = line;
                } else if (same == ways.size() &&
                           (same == first || std::abs(way.lines - ways[first].lines) <= breaking::most_looseness)) {
                    ways.push_back(way);
                    lines.push_back(line);
                }
            }
        }
        all->ends[node] = static_cast<std::uint32_t>(ways.size());
    }
    return all;
}

} // namespace

bool slice_remainder(Galley& galley, const Situation& situation, Slices& result) {
    const Cursor& from = situation.from;
    auto& box = std::get<ParagraphBox>(galley.boxes[from.box].content);
    const Breakings& breakings = box.breakings;
    const std::optional<std::uint32_t> node = breakings.lattice.find(from.place.mark, from.place.context);
    if (from.place.is_start() || !node || !situation.rebreaks || box.fixed) {
        return false;
    }
    box.remainders = box.remainders ? box.remainders : make_remainders(breakings);
    const Remainders& all = *box.remainders;
    const Elastic give = galley.context.fit(breakings.paragraph->leading_give);
    const int widows = galley.containers[galley.boxes[from.box].container].node->style->integer(fo::Property::widows);
    result.setting = all.setting;
    result.lacks_divisions = true;
    result.all.reserve(all.ends[*node] - all.ends[*node + 1]);
    result.finishing.reserve(result.all.capacity());
    for (std::uint32_t entry = all.ends[*node + 1]; entry < all.ends[*node]; ++entry) {
        const Remainders::Way& way = all.ways[entry];
        result.finishing.push_back(static_cast<std::uint32_t>(result.all.size()));
        result.all.push_back(
            {.to = {from.box + 1},
             .height = galley.context.fit({way.height, give.stretch * way.lines, give.shrink * way.lines}),
             .surplus = way.height - breakings.left[*node],
             .cost = {.keeps = way.lines < widows ? stray_line : 0, .demerits = way.excess},
             .entry = entry});
    }
    return true;
}

} // namespace quoin::galley
