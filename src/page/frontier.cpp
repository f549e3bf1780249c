#include "page/frontier.h"

#include "galley/edition.h"
#include "galley/ending.h"

namespace quoin::page {
namespace {

using breaking::Cost;

/// Ways in different columns of a page, or in bands that are balanced and not, are no match for each other.
std::size_t league_of(const Frame& frame) {
    const bool is_balanced = frame.phase > Phase::full || frame.phase == Phase::between_bands;
    return (2 * static_cast<std::size_t>(frame.place + 1)) + (is_balanced ? 1 : 0);
}

std::size_t hash_of(const Frame& frame, std::size_t rest) {
    return (std::size_t{frame.serial} << 24U) + rest;
}

} // namespace

void Labels::add(const Label& before, const Strider::Pass& pass) {
    const galley::Slice& slice = *pass.slice;
    const Cost cost = before.cost + slice.cost;
    const bool is_edited = task_.has_edition() && (before.is_edited || galley::has_edits(*(*pass.ways)->setting));
    const bool is_whole = before.link || before.origin->at.place.is_start();
    const Length strained = before.strained + (is_whole ? strain_of(slice) : Length());
    const auto is_rival = [&](std::size_t index) {
        const Label& other = all_[index];
        const bool has_same_future = other.frame == before.frame && other.height == pass.height &&
                                     other.waiting == slice.to.lanes &&
                                     galley::are_alike(other.obstacles, pass.obstacles) &&
                                     other.overflows == pass.overflows && other.is_edited == is_edited;
        // Of two that differ in strain, one may be better in both respects.
        return has_same_future &&
               (other.strained == strained || (other.strained < strained ? other.cost < cost : cost < other.cost));
    };
    const auto heights = static_cast<std::size_t>((pass.height.natural.raw() * 31) + pass.height.stretch.raw());
    const std::size_t index = table_.find(hash_of(*before.frame, heights), all_.size(), is_rival);
    if (index == all_.size()) {
        all_.push_back({.frame = before.frame,
                        .height = pass.height,
                        .waiting = slice.to.lanes,
                        .overflows = pass.overflows,
                        .is_edited = is_edited});
        all_.back().link = Trail<Link>().extended();
    } else if (!beats(cost, *before.origin, all_[index].cost, *all_[index].origin)) {
        return;
    }
    // Nothing leads on from it yet, so its link can be rewritten.
    Label& label = all_[index];
    label.cost = cost;
    label.strained = strained;
    label.obstacles = pass.obstacles;
    label.origin = before.origin;
    label.link->previous = before.link;
    label.link->ways = *pass.ways;
    label.link->slice = &slice;
}

Contender Labels::contender(std::uint32_t box, std::uint32_t index) const {
    const Label& label = all_[index];
    const Frame& frame = *label.frame;
    const galley::Cursor at{.box = box, .lanes = label.waiting};
    const Length notes = frame.has_columns() ? Length() : std::min(frame.need(at).most, frame.height);
    const Cost cost = label.cost + debt(frame, at, label.height);
    const Elastic closed = label.height + galley::closing(*frame.galley, box - 1, at, label.link->slice->overhang);
    const auto line = static_cast<std::size_t>(std::max(label.height.natural / task_.line(), 0.0));
    return {.cost = cost,
            .outlook = cost,
            .likeness = (frame.serial * std::size_t{67}) + line,
            .league = league_of(frame),
            .lead = (frame.height - label.height.minimum() - notes).points(),
            .depth = frame.room - frame.top,
            .is_sure = frame.is_sure() && (label.overflows || closed.minimum() <= frame.height),
            .index = index};
}

void Labels::take(std::uint32_t box, const Choice* choice, std::vector<Label>& out) {
    table_.clear();
    if (choice == nullptr) {
        out.swap(all_);
        return;
    }
    contenders_.clear();
    for (std::uint32_t index = 0; index < all_.size(); ++index) {
        contenders_.push_back(contender(box, index));
    }
    prune(contenders_, *choice);
    for (const Contender& each : contenders_) {
        out.push_back(std::move(all_[each.index]));
    }
    all_.clear();
}

std::size_t Starts::find(const Frame& frame, const galley::Cursor& at, double progress) {
    // The hash of a cursor does not look into the cells of a row.
    const std::size_t cells = at.place.cells != nullptr ? std::bit_cast<std::uint64_t>(progress) >> 12U : 0;
    const std::size_t index = table_.find(hash_of(frame, at.hash() + cells), all_.size(), [&](std::size_t other) {
        return all_[other].frame == &frame && all_[other].way->at == at;
    });
    if (index == all_.size()) {
        all_.push_back({&frame});
    } else if (all_[index].was_dropped) {
        make_due(index);
    }
    return index;
}

void Starts::make_due(std::size_t index) {
    if (!std::exchange(all_[index].is_due, true)) {
        due_.push_back(static_cast<std::uint32_t>(index));
    }
}

void Starts::take(const Choice* choice, std::vector<Start>& out) {
    if (choice != nullptr) {
        contenders_.clear();
        for (const std::uint32_t index : due_) {
            Start& start = all_[index];
            const Turn& turn = *start.way;
            contenders_.push_back({.cost = turn.total,
                                   .outlook = turn.total + turn.ahead,
                                   .likeness = start.frame->serial + (std::bit_cast<std::uint64_t>(turn.progress) / 2),
                                   .league = league_of(*start.frame),
                                   .lead = turn.progress,
                                   .depth = start.frame->room - start.frame->top,
                                   .is_sure = start.frame->is_sure(),
                                   .index = index});
            start.is_due = false;
            start.was_dropped = true;
        }
        prune(contenders_, *choice);
        due_.clear();
        std::ranges::transform(contenders_, std::back_inserter(due_), &Contender::index);
    }
    std::ranges::sort(due_, {}, [&](std::uint32_t index) { return std::pair(all_[index].way->at.place.mark, index); });
    out.clear();
    for (const std::uint32_t index : due_) {
        all_[index].is_due = all_[index].was_dropped = false;
        out.push_back(all_[index]);
    }
    due_.clear();
}

void Starts::clear() {
    all_.clear();
    table_.clear();
}

} // namespace quoin::page
