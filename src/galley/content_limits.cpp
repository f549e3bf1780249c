#include "galley/content_limits.h"

#include "galley/slices.h"

namespace quoin::galley {
namespace {

/// `boxes` run inwards from one end.
void keep_end(Galley& galley, std::span<const std::uint32_t> boxes, Length limit) {
    Length height;
    for (std::size_t i = 0; i < boxes.size() && height < limit; ++i) {
        Box& box = galley.boxes[boxes[i]];
        if (i > 0) {
            galley.gaps[std::max(boxes[i - 1], boxes[i])].penalty.strengthen(galley.environment->keeps->always());
        }
        const auto ways =
            slices(galley, {.from = {boxes[i]}, .room = Length::unbounded(), .lane_room = Length::unbounded()});
        const Length own = ways->finishing.empty() ? Length::unbounded() : ways->all[ways->finishing[0]].height.natural;
        height += own;
        box.kept = box.kept || own <= limit; // a box that is taller than the limit may still be divided
        box.known.clear();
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
            if (galley.lies_in(galley.boxes[box].container, index)) {
                boxes.push_back(box);
            }
        }
        keep_end(galley, boxes, first);
        std::ranges::reverse(boxes);
        keep_end(galley, boxes, last);
    }
}

} // namespace quoin::galley
