#include "breaking/items.h"

namespace quoin::breaking {

ItemList::ItemList(Length indent, std::size_t expected_breaks) {
    points_.reserve(expected_breaks + 1);
    points_.push_back({.start = {-indent}, .kind = BreakKind::forced});
}

void ItemList::add_box(const Elastic& width, Length flex) {
    total_ += width + Elastic{{}, flex, flex};
    flex_ += flex;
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
    const Elastic here = total_ + Elastic{{}, penalty.flex, penalty.flex};
    points_.push_back({.end = here - trailing_ + penalty.before,
                       .start = here - penalty.after,
                       .demerits = penalty.demerits,
                       .mark = penalty.mark,
                       .flex = static_cast<std::uint32_t>((flex_ + penalty.flex).raw()),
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
        }
    }
    return std::move(points_);
}

} // namespace quoin::breaking
