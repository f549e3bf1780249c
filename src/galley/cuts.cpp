// The heights of successive boxes combine as in a knapsack. `fill` goes forwards over whole boxes, and keeps the
// cheapest label for each height. `offer_all` then goes backwards from the fullest, and ends each label with a slice of
// the next box, only as far as the cuts can matter.
#include "galley/cuts.h"

#include "galley/ending.h"
#include "galley/lanes.h"
#include "galley/shortlist.h"
#include "galley/slices.h"

namespace quoin::galley {
namespace {

using breaking::Cost;

constexpr std::uint32_t none = ~std::uint32_t{0};

/// A label and a slice of the box after it.
struct Choice {
    std::uint32_t stage = none;
    std::uint32_t label = none;
    std::uint32_t slice = 0;
};

/// One way to set everything from the column's start up to the end of a box.
struct Label {
    Elastic height;
    Length surplus;
    Cost cost;
    Choice choice;                        ///< how it came about
    const Strands* waiting = nullptr;     ///< the lanes that it leaves for the next column
    const Obstacles* obstacles = nullptr; ///< and those that reach below it
    const Step* step = nullptr;           ///< made only if some cut needs it

    [[nodiscard]] bool leads_on_as(const Label& other) const {
        return height == other.height && waiting == other.waiting && are_alike(obstacles, other.obstacles);
    }
};

/// Labels that find the same slices in the next box. Where there are no lanes, that is all of them.
struct Stage {
    std::uint32_t box;
    std::uint32_t first_label;
    std::uint32_t end_label;
    Elastic gap;
    std::shared_ptr<const Slices> slices;
};

struct Candidate {
    Cut cut;
    Choice choice;
    Length fill; ///< how much of the room its text can take
};

/// The steps of all the cuts of one call. Any of those cuts keeps them alive.
struct Arena {
    std::vector<Step> steps;
    std::vector<std::shared_ptr<const Setting>> settings;
};

struct Buffers {
    std::vector<Label> labels;
    std::vector<Stage> stages;
    std::vector<Candidate> candidates;
    Shortlist shortlist;
};

class Cutter {
public:
    Cutter(Galley& galley, const Cursor& from, const Room& room, Buffers& buffers)
        : galley_(galley), from_(from), room_(room), labels_(buffers.labels), stages_(buffers.stages),
          candidates_(buffers.candidates), shortlist_(buffers.shortlist) {}

    std::vector<Cut> run() {
        fill();
        filled_ = static_cast<std::uint32_t>(stages_.size());
        floor_ = room_.only_forced ? Length::unbounded() * 2 : -Length::unbounded();
        offer_all();
        if (candidates_.empty() && divides()) {
            offer_overflow();
        }
        drop_needless();
        return link();
    }

private:
    [[nodiscard]] bool divides() const { return !room_.only_forced && !room_.only_gaps; }

    [[nodiscard]] Situation situation(std::uint32_t box, const Label& label) const {
        const Length room = room_.height - label.height.minimum();
        return {.from = box == from_.box ? from_ : Cursor{.box = box, .lanes = label.waiting},
                .rebreaks = room_.rebreaks && galley_.context.rebreaks,
                .opens_column = box == from_.box,
                .obstacles = label.obstacles,
                .room = room,
                .lane_room = room,
                .window = room_.window,
                .play = room_.play,
                .foot = std::max(galley_.box_at({box}).broken_end.minimum(), Length()),
                .ends_page = room_.ends_page};
    }

    /// Asks for the slices of rows that serve labels up to `spread` higher than the one of `asked`.
    [[nodiscard]] std::shared_ptr<const Slices> divided(Situation asked, Length spread) const {
        asked.divides = divides();
        asked.play = std::min(asked.play + spread + asked.foot, Length::unbounded());
        return slices(galley_, asked);
    }

    void fill() {
        labels_.emplace_back();
        std::uint32_t begin = 0;
        for (std::uint32_t box = from_.box; begin < labels_.size() && !is_forced(box); ++box) {
            const auto end = static_cast<std::uint32_t>(labels_.size());
            const std::size_t first_stage = stages_.size();
            add_stages(box, begin, end);
            for (std::size_t stage = first_stage; stage < stages_.size() && !is_forced(box + 1); ++stage) {
                pass_box(static_cast<std::uint32_t>(stage), end);
            }
            if (labels_.size() - end > most_heights) {
                std::ranges::stable_sort(labels_.begin() + end, labels_.end(), {}, &Label::cost);
                labels_.resize(end + most_heights);
            }
            begin = end;
        }
        // A column may also hold nothing but lanes, so that there is a way on where no text fits beside them.
        if (divides() && (from_.lanes != nullptr || (!stages_.empty() && !any_fits(stages_[0])))) {
            if (auto only = slice_only_lanes(galley_, situation(from_.box, labels_[0]))) {
                stages_.push_back({from_.box, 0, 1, {}, std::move(only)});
            }
        }
    }

    /// Whether no text may pass this gap. One that the column starts at is passed, unless lanes are left over.
    [[nodiscard]] bool is_forced(std::uint32_t gap) const {
        return gap == room_.until ||
               (gap != from_.box ? galley_.gaps[gap].penalty.force != Force::none : holds_only_lanes(galley_, from_));
    }

    [[nodiscard]] bool any_fits(const Stage& stage) const {
        return std::ranges::any_of(stage.slices->all, [&](const Slice& slice) {
            return ending(stage, slice).height.minimum() <= room_.height;
        });
    }

    void add_stages(std::uint32_t box, std::uint32_t begin, std::uint32_t end) {
        if (room_.reach != nullptr) {
            (*room_.reach)(box);
        }
        const Elastic& gap = box == from_.box ? galley_.opening(from_) : galley_.gaps[box].joined;
        const Box& own = galley_.boxes[box];
        const bool has_lanes = own.first_lane != own.end_lane || (box == from_.box && from_.lanes != nullptr);
        const auto add = [&](std::uint32_t first, std::uint32_t last, const Label& label) {
            const Situation asked = situation(box, label);
            auto found = asked.from.place.is_start() ? slices(galley_, asked) : divided(asked, {});
            if (Stage* latest = stages_.empty() ? nullptr : &stages_.back();
                latest != nullptr && latest->slices == found && latest->end_label >= first) {
                latest->end_label = last;
            } else {
                stages_.push_back({box, first, last, found->gap.value_or(gap), std::move(found)});
            }
        };
        const std::span labels(labels_.begin() + begin, labels_.begin() + end);
        if (!has_lanes &&
            std::ranges::none_of(labels, [](const Label& each) { return each.waiting || each.obstacles; })) {
            add(begin, end, lowest(labels));
            return;
        }
        for (std::uint32_t label = begin; label < end; ++label) {
            add(label, label + 1, labels_[label]);
        }
    }

    static const Label& lowest(std::span<const Label> labels) {
        return *std::ranges::min_element(labels, {}, [](const Label& each) { return each.height.minimum(); });
    }

    /// Extends a stage's labels over its whole box. The new ones begin at `first_new`.
    void pass_box(std::uint32_t index, std::uint32_t first_new) {
        const Stage& stage = stages_[index];
        const Slices& ways = *stage.slices;
        const Length next_gap = std::max(galley_.gaps[stage.box + 1].joined.minimum(), Length());
        for (std::uint32_t from = stage.first_label; from < stage.end_label; ++from) {
            for (std::size_t i = 0; i < ways.finishing.size(); ++i) {
                const Slice& slice = ways.all[ways.finishing[i]];
                const Label label{.height = labels_[from].height + stage.gap + slice.height,
                                  .surplus = labels_[from].surplus + slice.surplus,
                                  .cost = labels_[from].cost + slice.cost,
                                  .choice = {index, from, ways.finishing[i]},
                                  .waiting = slice.to.lanes,
                                  .obstacles =
                                      i < ways.after.size() && !ways.after[i].empty() ? &ways.after[i] : nullptr};
                if (label.height.minimum() + std::max(next_gap, slice.overhang) > room_.height) {
                    continue;
                }
                const auto twin = std::find_if(labels_.begin() + first_new, labels_.end(),
                                               [&](const Label& other) { return label.leads_on_as(other); });
                if (twin == labels_.end()) {
                    labels_.push_back(label);
                } else if (label.cost < twin->cost) {
                    *twin = label;
                }
            }
        }
    }

    /// Of a break after a slice.
    [[nodiscard]] BreakPenalty penalty_of(const Stage& stage, const Slice& slice) const {
        const bool takes_all = slice.to.box == room_.until;
        return takes_all ? with_lanes({.force = Force::end}, slice.to) : penalty_after(galley_, stage.box, slice);
    }

    /// What ending the column with a slice adds to any label before it.
    [[nodiscard]] Cut ending(const Stage& stage, const Slice& slice) const {
        Cut cut{.end = slice.to,
                .height = stage.gap + slice.height + closing(galley_, *stage.slices, slice),
                .surplus = slice.surplus,
                .idle = slice.idle,
                .pitch = pitch_at(galley_, slice.to),
                .progress = slice.to.place.is_start() ? 0 : slice.progress,
                .cost = slice.cost,
                .penalty = penalty_of(stage, slice)};
        cut.cost.keeps += cut.penalty.keep(room_.ends_page);
        return cut;
    }

    void offer_all() {
        candidates_.clear();
        shortlist_.reset(room_.per_line);
        Length reach = -Length::unbounded(); // the fullest that a column gets before the box of the latest stage
        for (std::uint32_t index = filled_; index-- > 0;) {
            const Stage& stage = stages_[index];
            for (const Label& label : labels_of(stage)) {
                reach = std::max(reach, (label.height + galley_.gaps[stage.box].at_end).maximum() +
                                            (label.obstacles != nullptr ? bottom_of(*label.obstacles) : Length()));
            }
            const std::uint32_t box = stage.box;
            offer_stage(stage.slices->lacks_divisions && divides() ? add_divided(stage) : index);
            if (index > 0 && stages_[index - 1].box < box) {
                if (reach <= floor_) {
                    return;
                }
                reach = -Length::unbounded();
            }
        }
    }

    [[nodiscard]] std::span<const Label> labels_of(const Stage& stage) const {
        return {labels_.begin() + stage.first_label, labels_.begin() + stage.end_label};
    }

    /// Adds a twin of a stage, in which its rows may be divided.
    std::uint32_t add_divided(Stage stage) {
        const Label& low = lowest(labels_of(stage));
        Length spread;
        for (const Label& label : labels_of(stage)) {
            spread = std::max(spread, label.height.minimum() - low.height.minimum());
        }
        stage.slices = divided(situation(stage.box, low), spread);
        stage.gap = stage.slices->gap.value_or(stage.gap);
        stages_.push_back(std::move(stage));
        return static_cast<std::uint32_t>(stages_.size() - 1);
    }

    void offer_stage(std::uint32_t index) {
        const Stage& stage = stages_[index];
        Length least = Length::unbounded();
        Length most = -Length::unbounded();
        for (const Label& label : labels_of(stage)) {
            least = std::min(least, (label.height + stage.gap).minimum());
            most = std::max(most, (label.height + stage.gap).maximum());
        }
        for (auto slice = static_cast<std::uint32_t>(stage.slices->all.size()); slice-- > 0;) {
            const Slice& taken = stage.slices->all[slice];
            if (room_.only_gaps && taken.to.box == stage.box) {
                continue;
            }
            const Elastic height = taken.height + closing(galley_, *stage.slices, taken);
            // The content itself has to fit, whatever negative space follows it.
            if (least + std::max(height.minimum(), taken.height.minimum()) > room_.height) {
                continue;
            }
            if (most + height.maximum() > floor_ || penalty_of(stage, taken).force != Force::none) {
                offer_slice({.stage = index, .slice = slice}, ending(stage, taken));
            }
        }
    }

    /// Offers the cuts that end with one slice: one for each label.
    void offer_slice(Choice choice, const Cut& end) {
        const bool forced = end.penalty.force != Force::none;
        const Stage& stage = stages_[choice.stage];
        Cut cut = end;
        for (choice.label = stage.first_label; choice.label < stage.end_label; ++choice.label) {
            const Label& label = labels_[choice.label];
            cut.height = label.height + end.height;
            const Length fill = std::min(cut.height.maximum() - cut.idle, room_.height);
            if (cut.height.minimum() > room_.height || (fill <= floor_ && !forced)) {
                continue;
            }
            cut.surplus = label.surplus + end.surplus;
            cut.cost = label.cost + end.cost;
            if (cut.outlook().violations() == Cost{}) {
                floor_ = std::max(floor_, floor_under(cut, fill));
            }
            // Each way through a row has a progress of its own, so there the height alone tells them apart.
            const Shortlist::Ending ending{end.end.box, end.end.place.cells != nullptr ? 0 : end.progress,
                                           cut.height.natural};
            const Cost cost = merit(galley_.weights(), cut, {});
            if (const Shortlist::Place place = shortlist_.place_for(ending); place.admits(cost)) {
                shortlist_.take(place, ending, cost);
                (place.to_beat ? candidates_[place.index] : candidates_.emplace_back()) = {cut, choice, fill};
            }
        }
    }

    /// The fill at which other cuts are short of this one by the whole window. Only a cut that is sure to fit counts.
    [[nodiscard]] Length floor_under(const Cut& cut, Length fill) const {
        const bool counts = cut.penalty.force == Force::none && fill <= room_.height - room_.play;
        return counts ? fill - (cut.pitch * room_.window) : -Length::unbounded();
    }

    /// Nothing fits, so the column takes as little as it can.
    void offer_overflow() {
        for (std::uint32_t index = 0; index < stages_.size(); ++index) {
            for (std::uint32_t slice = 0; stages_[index].box == from_.box && slice < stages_[index].slices->all.size();
                 ++slice) {
                const Slice& taken = stages_[index].slices->all[slice];
                Cut cut = ending(stages_[index], taken);
                cut.cost.overflow +=
                    std::max(cut.height.minimum(), (stages_[index].gap + taken.height).minimum()) - room_.height;
                if (candidates_.empty() || cut.cost < candidates_[0].cut.cost) {
                    candidates_.assign(1, {cut, {index, 0, slice}, room_.height});
                }
            }
        }
    }

    void drop_needless() {
        if (candidates_.size() < 2) {
            return;
        }
        Floors floors;
        for (const Candidate& each : candidates_) {
            floors.raise(each.cut.outlook().violations(), floor_under(each.cut, each.fill));
        }
        std::erase_if(candidates_, [&](const Candidate& each) {
            return each.cut.penalty.force == Force::none && floors.covers(each.cut.outlook().violations(), each.fill);
        });
    }

    /// Gives each candidate its steps. Those that share a beginning share its steps.
    std::vector<Cut> link() {
        std::vector<Cut> cuts;
        if (candidates_.empty()) {
            return cuts;
        }
        static constexpr Step wanted;
        std::size_t count = candidates_.size();
        for (const Candidate& candidate : candidates_) {
            for (std::uint32_t at = candidate.choice.label; at != 0 && labels_[at].step == nullptr;
                 at = labels_[at].choice.label) {
                labels_[at].step = &wanted;
                ++count;
            }
        }
        const auto arena = std::make_shared<Arena>();
        arena->steps.reserve(count);
        arena->settings.reserve(stages_.size());
        const auto add_step = [&](const Choice& choice) {
            const Stage& stage = stages_[choice.stage];
            const Slice& slice = stage.slices->all[choice.slice];
            if (arena->settings.empty() || arena->settings.back() != stage.slices->setting) {
                arena->settings.push_back(stage.slices->setting);
            }
            return &arena->steps.emplace_back(step_of(*stage.slices, slice, labels_[choice.label].step));
        };
        for (Label& label : labels_) { // each comes after the one that it extends
            label.step = label.step != nullptr ? add_step(label.choice) : nullptr;
        }
        cuts.reserve(candidates_.size());
        for (Candidate& candidate : candidates_) {
            cuts.emplace_back(std::move(candidate.cut)).last = {arena, add_step(candidate.choice)};
        }
        return cuts;
    }

    Galley& galley_;
    const Cursor& from_;
    const Room& room_;
    std::vector<Label>& labels_; ///< the first is the column's start
    std::vector<Stage>& stages_;
    std::vector<Candidate>& candidates_;
    Shortlist& shortlist_;
    std::uint32_t filled_ = 0; ///< how many stages `fill` made
    Length floor_;             ///< cuts that fill no more than this are needless
};

} // namespace

std::vector<Cut> cuts(Galley& galley, const Cursor& from, const Room& room) {
    // A thread reuses the memory of its earlier calls. Those for cells are nested in others, and need their own.
    thread_local std::vector<Buffers> spare;
    Buffers buffers;
    if (!spare.empty()) {
        buffers = std::move(spare.back());
        spare.pop_back();
    }
    std::vector<Cut> result = Cutter(galley, from, room, buffers).run();
    buffers.labels.clear();
    buffers.stages.clear();
    buffers.candidates.clear();
    spare.push_back(std::move(buffers));
    return result;
}

Fragment whole(Galley& galley) {
    const std::vector<Cut> all = cuts(galley, {}, {.height = Length::unbounded(), .only_forced = true});
    if (galley.context.unbroken && (all.empty() || all[0].end != galley.end())) {
        throw Error("content could not be set in one piece", galley.containers[0].node->position);
    }
    return all.empty() ? Fragment{&galley} : Fragment{.galley = &galley, .last = all[0].last, .height = all[0].height};
}

breaking::Demerits shortfall(const breaking::Weights& weights, const Cut& cut, Length lack) {
    const bool goes_on = cut.penalty.force == Force::none;
    return goes_on ? weights.short_cell_line * static_cast<std::int64_t>((lack + cut.idle) / cut.pitch) : 0;
}

Cost merit(const breaking::Weights& weights, const Cut& cut, Length lack) {
    return cut.outlook() +
           Cost{.demerits = shortfall(weights, cut, lack) + (cut.penalty.hyphen ? weights.turn_hyphen : 0)};
}

Cut best_cut(Galley& galley, const Cursor& from, Length height, bool rebreaks) {
    // A cut that finishes is better than one that merely fills the room.
    return std::ranges::min(
        cuts(galley, from, {.height = height, .window = 2, .rebreaks = rebreaks}), {}, [&](const Cut& cut) {
            const Cost cost = merit(galley.weights(), cut, std::max(height - cut.height.natural, Length()));
            return std::tuple(cost.violations(), cut.penalty.force == Force::none, cost.demerits);
        });
}

} // namespace quoin::galley
