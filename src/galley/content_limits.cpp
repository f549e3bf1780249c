#include "galley/content_limits.h"

#include "galley/parallel.h"
#include "galley/slices.h"

namespace quoin::galley {
namespace {

bool lies_in(const Galley& galley, std::uint32_t container, std::uint32_t outer) {
    while (container > outer) {
        container = galley.containers[container].parent;
    }
    return container == outer;
}

void keep(Parting& parting, const Galley& galley) {
    const std::int64_t weight = galley.environment->keeps->weight(fo::Keep::always);
    parting.column_keep = std::max(parting.column_keep, weight);
    parting.page_keep = std::max(parting.page_keep, weight);
}

/// `boxes` run inwards from one end.
void keep_end(Galley& galley, std::span<const std::uint32_t> boxes, Length limit) {
    Length height;
    for (std::size_t i = 0; i < boxes.size() && height < limit; ++i) {
        Box& box = galley.boxes[boxes[i]];
        if (i > 0) {
            keep(galley.gaps[std::max(boxes[i - 1], boxes[i])].parting, galley);
        }
        Slices spare;
        const Length own = slices(galley, {boxes[i]}, Length::unbounded(), spare).all.back().height.natural;
        height += own;
        // A row that is taller than the limit may still be divided.
        if (const auto* parallel = std::get_if<ParallelBox>(&box.content); parallel != nullptr && own <= limit) {
            for (Row& row : (*parallel)->rows) {
                keep(row.before, galley);
                keep(row.within, galley);
            }
            box.from_start.reset();
        }
    }
}

} // namespace

void keep_content_limits(Galley& galley) {
    for (std::uint32_t index = 1; index < galley.containers.size(); ++index) {
        const fo::Node& node = *galley.containers[index].node;
        if (node.kind != fo::Kind::table && node.kind != fo::Kind::list_block) {
            continue;
        }
        const Length first = node.style->fixed(fo::Property::fox_orphan_content_limit);
        const Length last = node.style->fixed(fo::Property::fox_widow_content_limit);
        if (first <= Length() && last <= Length()) {
            continue;
        }
        std::vector<std::uint32_t> boxes;
        for (std::uint32_t box = 0; box < galley.boxes.size(); ++box) {
            if (lies_in(galley, galley.boxes[box].container, index)) {
                boxes.push_back(box);
            }
        }
        keep_end(galley, boxes, first);
        std::ranges::reverse(boxes);
        keep_end(galley, boxes, last);
    }
}

} // namespace quoin::galley
