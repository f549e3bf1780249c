#include "breaking/items.h"

namespace quoin::breaking {

ItemList::ItemList(Length indent, std::size_t expected_breaks) {
    points_.reserve(expected_breaks + 1);
    points_.push_back({.start = {-indent}, .kind = BreakKind::forced});
}

void ItemList::add_box(const Elastic& width) {
    total_ += width;
    trailing_ = {};
    unstarted_ = points_.size();
}

void ItemList::add_glue(const Elastic& width, Discard discard) {
    total_ += width;
    trailing_ = discard.at_end ? trailing_ + width : Elastic{};
    if (!discard.at_start) {
        unstarted_ = points_.size();
    }
    for (std::size_t i = unstarted_; i < points_.size(); ++i) {
        points_[i].start += width;
    }
}

void ItemList::add_penalty(const Penalty& penalty) {
    if (penalty.kind == BreakKind::forced) {
        unstarted_ = points_.size();
    }
    const Flex flex = flex_ + penalty.flex;
    points_.push_back({.end = total_ - trailing_ + penalty.before,
                       .start = total_ - penalty.after,
                       .demerits = penalty.demerits,
                       .mark = penalty.mark,
                       .flex = static_cast<std::uint32_t>(flex.stretch.raw()),
                       .tracking = static_cast<std::uint32_t>(flex.tracking.raw()),
                       .word_before = penalty.word_before,
                       .word_after = penalty.word_after,
                       .kind = penalty.kind});
}

std::vector<Breakpoint> ItemList::finish(const Weights& weights) && {
    bool in_last_word = false;
    for (std::size_t i = points_.size(); i-- > 0;) {
        Breakpoint& point = points_[i];
        if (point.kind != BreakKind::hyphen) {
            in_last_word = point.kind == BreakKind::forced;
        } else if (in_last_word) {
            point.demerits += weights.split_last_word;
            point.in_last_word = true;
        }
    }
    return std::move(points_);
}

} // namespace quoin::breaking
