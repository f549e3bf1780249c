#include "galley/cuts.h"

#include "galley/slices.h"

#include <limits>

namespace quoin::galley {
namespace {

using breaking::Cost;

constexpr std::uint32_t none = ~std::uint32_t{0};

constexpr int every_cut = 10'000;

/// One way to set everything from the column's start up to the end of a box.
struct Label {
    Elastic height;
    Length surplus;
    Cost cost;
    std::uint32_t previous = none;
    std::uint32_t slice = 0;
};

/// A box that the column reaches, with the labels that arrive before it.
struct Stage {
    std::uint32_t first_label;
    std::uint32_t end_label;
    Elastic gap;
    const Slices* slices;
};

/// How a cut came about: a label, and a slice of the next box.
struct Origin {
    std::uint32_t stage;
    std::uint32_t label;
    std::uint32_t slice;
};

/// A thread has one cutter at a time, and each reuses the memory of the last.
struct Buffers {
    Slices resumed;
    Slices spare;
    std::vector<Label> labels;
    std::vector<Stage> stages;
    std::vector<Cut> cuts;
    std::vector<Origin> origins;
    std::vector<Length> fills;
};

Buffers& fresh_buffers() {
    thread_local Buffers buffers;
    buffers.labels.clear();
    buffers.stages.clear();
    buffers.cuts.clear();
    buffers.origins.clear();
    buffers.fills.clear();
    return buffers;
}

/// Line counts of successive boxes combine as a knapsack over height. It is filled forwards; cuts are then read off
/// backwards, from the fullest, only as far as they can matter.
class Cutter {
public:
    Cutter(Galley& galley, const Cursor& from, const Room& room) : galley_(galley), from_(from), room_(room) {
        fill();
        offer_all();
        const auto is_tolerable = [](const Cut& cut) { return breach(cut) <= KeepWeights::stray_note; };
        if (room_.load && std::ranges::none_of(cuts_, is_tolerable)) { // it may be better that notes wait
            cuts_.clear();
            origins_.clear();
            fills_.clear();
            room_.window = every_cut;
            room_.load = nullptr;
            room_.price = nullptr;
            floor_ = -Length::unbounded();
            offer_all();
        }
        if (cuts_.empty()) {
            offer_overflow();
        }
        if (cuts_.size() > 1) {
            drop_needless();
        }
    }

    ~Cutter() {
        buffers_.resumed.paragraph.reset();
        buffers_.spare.paragraph.reset();
    }
    Cutter(const Cutter&) = delete;
    Cutter& operator=(const Cutter&) = delete;

    [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }

    [[nodiscard]] Fragment trace(std::size_t index) const {
        Fragment fragment{&galley_, from_, cuts_[index].end, cuts_[index].height};
        fragment.forced = cuts_[index].parting.force != Force::none;
        auto [stage, label, slice] = origins_[index];
        fragment.portions.resize(stage + 1);
        for (std::uint32_t i = stage + 1; i-- > 0;) {
            fragment.portions[i] = portion_of(galley_, cursor_of(i), *stages_[i].slices, slice);
            slice = labels_[label].slice;
            label = labels_[label].previous;
        }
        return fragment;
    }

private:
    [[nodiscard]] Cursor cursor_of(std::uint32_t stage) const { return stage == 0 ? from_ : Cursor{from_.box + stage}; }

    void offer_all() {
        for (std::size_t stage = stages_.size(); stage-- > 0 && offer_stage(static_cast<std::uint32_t>(stage));) {
        }
    }

    [[nodiscard]] Room::Need need(const Cursor& end) const { return room_.load ? room_.load(end) : Room::Need{}; }

    void fill() {
        Elastic gap = galley_.opening(from_);
        labels_.emplace_back();
        for (std::uint32_t begin = 0; begin < labels_.size();) {
            const Cursor cursor = cursor_of(static_cast<std::uint32_t>(stages_.size()));
            const auto end = static_cast<std::uint32_t>(labels_.size());
            if (room_.reach != nullptr) {
                (*room_.reach)(cursor.box);
            }
            Slices& spare = begin == 0 ? buffers_.resumed : buffers_.spare;
            // Rooms that are lower than the page share its slices of a row, which depend on their ceiling.
            const bool is_row = std::holds_alternative<ParallelBox>(galley_.boxes[cursor.box].content);
            const Length ceiling = std::max(room_.height, is_row ? galley_.context.height : Length());
            stages_.push_back({begin, end, gap, &slices(galley_, cursor, ceiling, spare, room_.level)});
            const Gap& next = galley_.gaps[cursor.box + 1];
            if (next.parting.force != Force::none) {
                break;
            }
            gap = next.joined;
            pass_box(stages_.back(), gap);
            begin = end;
        }
    }

    /// Lines past the ceiling are listed only if a higher room asked first, so no negative space may make them fit.
    [[nodiscard]] bool is_past_ceiling(const Stage& stage, const Slice& slice) const {
        return slice.height.minimum() > room_.height && stage.slices->paragraph &&
               slice.previous != Slices::no_previous;
    }

    void pass_box(const Stage& stage, const Elastic& next_gap) {
        for (std::uint32_t from = stage.first_label; from < stage.end_label; ++from) {
            for (const std::uint32_t index : stage.slices->finishing) {
                const Slice& slice = stage.slices->all[index];
                const Label label{labels_[from].height + stage.gap + slice.height,
                                  labels_[from].surplus + slice.surplus, labels_[from].cost + slice.cost, from, index};
                if ((label.height + next_gap).minimum() > room_.height || is_past_ceiling(stage, slice)) {
                    continue;
                }
                const auto twin =
                    std::ranges::find(labels_.begin() + stage.end_label, labels_.end(), label.height, &Label::height);
                if (twin == labels_.end()) {
                    labels_.push_back(label);
                } else if (label.cost < twin->cost) {
                    *twin = label;
                }
            }
        }
        if (labels_.size() - stage.end_label > room_.variants) {
            std::ranges::stable_sort(labels_.begin() + stage.end_label, labels_.end(), {}, &Label::cost);
            labels_.resize(stage.end_label + room_.variants);
        }
    }

    /// What the column keeps below a slice of `box`.
    [[nodiscard]] const Elastic& closing(std::uint32_t box, const Slice& slice) const {
        return slice.finishes ? galley_.gaps[box + 1].at_end : galley_.boxes[box].broken_end;
    }

    /// What a slice adds to any label before it.
    [[nodiscard]] Cut ending(std::uint32_t stage, const Slice& slice) const {
        const std::uint32_t box = from_.box + stage;
        Cut cut{.end = slice.finishes ? Cursor{box + 1} : Cursor{box, slice.to},
                .height = stages_[stage].gap + slice.height + closing(box, slice),
                .surplus = slice.surplus,
                .rank = slice.finishes ? std::numeric_limits<std::int64_t>::min() : slice.rank,
                .cost = slice.cost,
                .parting = slice.finishes ? galley_.gaps[box + 1].parting : slice.parting};
        const Box& next = galley_.boxes[std::min<std::size_t>(cut.end.box, galley_.boxes.size() - 1)];
        cut.pitch = slice.finishes ? next.opening : next.pitch;
        if (cut.parting.force == Force::none) {
            cut.cost.keeps += room_.ends_page ? cut.parting.page_keep : cut.parting.column_keep;
        }
        return cut;
    }

    [[nodiscard]] Length fill_of(const Elastic& height, const Room::Need& notes) const {
        return std::min(height.maximum() + notes.most, room_.height);
    }

    /// Keeps that a cut breaks, now or unavoidably in the next column.
    static std::int64_t breach(const Cut& cut) {
        return cut.cost.keeps + (cut.parting.widow_ahead ? KeepWeights::stray_line : 0);
    }

    /// Returns whether earlier boxes may still hold cuts worth offering.
    bool offer_stage(std::uint32_t index) {
        const Stage& stage = stages_[index];
        const std::uint32_t box = from_.box + index;
        Length reach;
        Length least = Length::unbounded();
        Length most = -Length::unbounded();
        for (std::uint32_t label = stage.first_label; label < stage.end_label; ++label) {
            reach = std::max(reach, (labels_[label].height + galley_.gaps[box].at_end).maximum());
            least = std::min(least, (labels_[label].height + stage.gap).minimum());
            most = std::max(most, (labels_[label].height + stage.gap).maximum());
        }
        const Room::Need before = need(cursor_of(index));
        const Room::Need after = need({box + 1});
        for (auto slice = static_cast<std::uint32_t>(stage.slices->all.size()); slice-- > 0;) {
            const Slice& taken = stage.slices->all[slice];
            const Elastic height = taken.height + closing(box, taken);
            if (least + height.minimum() > room_.height || taken.held || is_past_ceiling(stage, taken)) {
                continue;
            }
            const bool forced = (taken.finishes ? galley_.gaps[box + 1].parting : taken.parting).force != Force::none;
            if (forced || most + height.maximum() + after.most > floor_) {
                const Room::Need notes = taken.finishes || (before.least == after.least && before.most == after.most)
                                             ? after
                                             : need({box, taken.to});
                if (least + height.minimum() + notes.least <= room_.height &&
                    (forced || most + height.maximum() + notes.most > floor_)) {
                    offer_slice({index, 0, slice}, ending(index, taken), notes, forced);
                }
            }
        }
        return reach + before.most > floor_;
    }

    /// Offers the cuts that end with one slice.
    void offer_slice(Origin origin, const Cut& end, const Room::Need& notes, bool forced) {
        std::optional<std::size_t> cheapest;
        Cost least;
        Cut cut = end;
        const Stage& stage = stages_[origin.stage];
        for (origin.label = stage.first_label; origin.label < stage.end_label; ++origin.label) {
            const Label& label = labels_[origin.label];
            const Elastic total = label.height + end.height;
            const Length fill = fill_of(total, notes);
            if (total.minimum() + notes.least > room_.height || (fill <= floor_ && !forced)) {
                continue;
            }
            cut.height = total;
            cut.surplus = label.surplus + end.surplus;
            cut.cost = label.cost + end.cost;
            if (!forced && breach(cut) == 0) {
                floor_ = std::max(floor_, fill - (cut.pitch * room_.window));
            }
            // Where a note has to be divided, the height decides where, and so more than the cost.
            if (room_.price && !forced && total.minimum() + notes.most <= room_.height) {
                const auto priced = [&] {
                    return cut.cost + Cost{.demerits = room_.price(cut, room_.height - notes.most)};
                };
                if (cheapest) {
                    fills_[*cheapest] = std::max(fills_[*cheapest], fill);
                    if (const Cost cost = cut.cost < least ? priced() : least; cost < least) {
                        cuts_[*cheapest] = cut;
                        origins_[*cheapest] = origin;
                        least = cost;
                    }
                    continue;
                }
                cheapest = cuts_.size();
                least = priced();
            }
            fills_.push_back(fill);
            origins_.push_back(origin);
            cuts_.push_back(cut);
        }
    }

    /// Nothing fits, so the column takes as little as it can.
    void offer_overflow() {
        for (std::uint32_t slice = 0; slice < stages_[0].slices->all.size(); ++slice) {
            Cut cut = ending(0, stages_[0].slices->all[slice]);
            cut.cost.overflow +=
                std::max(cut.height.minimum(), stages_[0].slices->all[slice].height.minimum()) - room_.height;
            if (!stages_[0].slices->all[slice].held && (cuts_.empty() || cut.cost < cuts_[0].cost)) {
                cuts_.assign(1, cut);
                origins_.assign(1, {0, 0, slice});
                fills_.assign(1, room_.height);
            }
        }
    }

    /// A cut is needless if one that breaks no stronger keep is fuller by the whole window.
    void drop_needless() {
        std::vector<std::pair<std::int64_t, Length>> floors;
        for (const Cut& cut : cuts_) {
            if (cut.parting.force == Force::none) {
                const Length floor = fills_[static_cast<std::size_t>(&cut - cuts_.data())] - (cut.pitch * room_.window);
                const auto known = std::ranges::find(floors, breach(cut), &std::pair<std::int64_t, Length>::first);
                if (known == floors.end()) {
                    floors.emplace_back(breach(cut), floor);
                } else {
                    known->second = std::max(known->second, floor);
                }
            }
        }
        std::size_t kept = 0;
        for (std::size_t i = 0; i < cuts_.size(); ++i) {
            const auto beats = [&](const auto& entry) {
                return entry.first <= breach(cuts_[i]) && entry.second >= fills_[i];
            };
            if (cuts_[i].parting.force != Force::none || std::ranges::none_of(floors, beats)) {
                cuts_[kept] = cuts_[i];
                origins_[kept++] = origins_[i];
            }
        }
        cuts_.resize(kept);
    }

    Galley& galley_;
    Cursor from_;
    Room room_;
    Buffers& buffers_ = fresh_buffers();
    std::vector<Label>& labels_ = buffers_.labels;
    std::vector<Stage>& stages_ = buffers_.stages;
    std::vector<Cut>& cuts_ = buffers_.cuts;
    std::vector<Origin>& origins_ = buffers_.origins;
    std::vector<Length>& fills_ = buffers_.fills; ///< by cut: how much of the room it can fill
    Length floor_ = -Length::unbounded();
};

} // namespace

std::vector<Cut> cuts(Galley& galley, const Cursor& from, const Room& room) {
    return Cutter(galley, from, room).cuts();
}

Fragment trace(Galley& galley, const Cursor& from, const Room& room, std::size_t index) {
    return Cutter(galley, from, room).trace(index);
}

} // namespace quoin::galley
