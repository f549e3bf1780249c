// The cuts that are worth offering: the cheapest few to each line of the text, and only those near the foot.
#pragma once

#include "galley/cuts.h"

namespace quoin::galley {

/// A break is needless if one that breaks no stronger keep is fuller by the whole window, which gives a floor.
class Floors {
public:
    void raise(const breaking::Cost& violations, Length floor) {
        const auto known = std::ranges::find(all_, violations, &Floor::first);
        Length& highest = (known != all_.end() ? *known : all_.emplace_back(violations, floor)).second;
        highest = std::max(highest, floor);
    }
    [[nodiscard]] bool covers(const breaking::Cost& violations, Length fill) const {
        return std::ranges::any_of(all_,
                                   [&](const Floor& each) { return each.first <= violations && each.second >= fill; });
    }

private:
    using Floor = std::pair<breaking::Cost, Length>;
    std::vector<Floor> all_;
};

/// Gives out the places in a list of candidates, of which only so many may end alike.
class Shortlist {
public:
    /// Where a cut ends, as far as the choice among cuts goes.
    struct Ending {
        std::uint32_t box = 0;
        double progress = 0;
        Length height;

        bool operator==(const Ending&) const = default;
    };
    /// What a newcomer may take: a new place, or that of the dearest of its like.
    struct Place {
        std::size_t index = 0;
        std::optional<breaking::Cost> to_beat;

        [[nodiscard]] bool admits(const breaking::Cost& cost) const { return !to_beat || cost < *to_beat; }
    };

    /// With `most` zero, there is no limit.
    void reset(std::size_t most) {
        most_ = most;
        entries_.clear();
    }

    /// Candidates have to come from the last box backwards.
    [[nodiscard]] Place place_for(const Ending& ending) const {
        Place dearest;
        std::size_t count = 0;
        for (std::size_t i = entries_.size(); count < most_ && i-- > 0 && entries_[i].first.box <= ending.box + 1;) {
            if (entries_[i].first == ending && (count++ == 0 || *dearest.to_beat <= entries_[i].second)) {
                dearest = {i, entries_[i].second};
            }
        }
        return count == most_ && most_ > 0 ? dearest : Place{entries_.size()};
    }

    void take(const Place& place, const Ending& ending, const breaking::Cost& cost) {
        (place.to_beat ? entries_[place.index] : entries_.emplace_back()) = {ending, cost};
    }

private:
    std::size_t most_ = 0;
    std::vector<std::pair<Ending, breaking::Cost>> entries_;
};

} // namespace quoin::galley
