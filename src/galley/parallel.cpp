#include "galley/parallel.h"

#include "galley/anchors.h"
#include "galley/slices.h"
#include "galley/track.h"
#include <utility>

namespace quoin::galley {
namespace {

// A place in a parallel box has the mark 2r + 1 before row r, and 2r + 2 inside it. Its inner cursors are those of the
// cells that cover that row.
bool is_inside_row(const Place& place) {
    return !place.is_start() && place.mark % 2 == 0;
}

bool starts_at(const Cell& cell, const Place& from) {
    return cell.row >= row_of(from) + (is_inside_row(from) ? 1 : 0);
}

/// The height of a cell's place in the grid, for so much content.
Length outer_height(const Cell& cell, Length content, bool is_first, bool is_last) {
    return (is_first ? cell.inset.before + cell.drop : cell.cut_inset.before) +
           (is_first && is_last ? std::max(content, cell.least) : content) +
           (is_last ? cell.inset : cell.cut_inset).after;
}

/// A cell as it runs down the column.
struct Lane {
    std::uint32_t cell = 0;
    /// Their heights are from the top of the box. The first takes nothing; a cell that starts here should pass it.
    std::vector<Stop> stops;
    bool finishes = false;

    /// The last stop within `height` that breaks no keep, or failing that the last.
    [[nodiscard]] const Stop& within(Length height) const {
        const auto last = std::ranges::upper_bound(stops.begin() + 1, stops.end(), height, {}, &Stop::height) - 1;
        for (auto stop = last; stop != stops.begin(); --stop) {
            if (is_clean(stop->parting)) {
                return *stop;
            }
        }
        return *last;
    }
};

class Slicer {
public:
    Slicer(Parallel& box, const Place& from, const breaking::Weights& weights, Slices& result)
        : box_(box), from_(from), weights_(weights), result_(result) {}

    void run() {
        for (std::uint32_t row = row_of(from_); row < box_.rows.size() && slice_row(row); ++row) {
        }
    }

private:
    Lane make_lane(std::uint32_t index) {
        Cell& cell = box_.cells[index];
        const Cursor start = cursor_of(box_, from_, index, {});
        const bool is_first = starts_at(cell, from_);
        const bool waits = cell.follows && !lanes_.back().finishes;
        const Length top = cell.follows && !waits ? lanes_.back().stops.back().height : top_;
        Lane lane{index, waits ? std::vector<Stop>() : stops(cell.galley, start, result_.ceiling)};
        const std::int64_t untouched = is_first ? KeepWeights::stray_line : 0;
        lane.stops.insert(lane.stops.begin(), {start, {}, {untouched, untouched}});
        for (Stop& stop : lane.stops) {
            lane.finishes = stop.end == cell.galley.end();
            stop.height = top + outer_height(cell, stop.height, is_first, lane.finishes);
            stop.parting = lane.finishes ? Parting{} : stop.parting;
        }
        return lane;
    }

    /// Returns whether the next row is within reach.
    bool slice_row(std::uint32_t index) {
        const Row& row = box_.rows[index];
        const bool fresh = index > row_of(from_) || !is_inside_row(from_);
        std::vector<Lane> earlier = std::exchange(lanes_, {});
        Length first = top_;  // where every cell that starts here has something
        Length bottom = top_; // where every cell that ends here has all
        for (const std::uint32_t cell : row.cells) {
            const auto known = std::ranges::find(earlier, cell, &Lane::cell);
            const Lane& lane = lanes_.emplace_back(known != earlier.end() ? std::move(*known) : make_lane(cell));
            if (fresh && box_.cells[cell].row == index && !box_.cells[cell].follows) {
                first = std::max(first, lane.stops[1].height);
            }
            if (box_.cells[cell].end_row == index + 1) {
                bottom = std::max(bottom, lane.finishes ? lane.stops.back().height : Length::unbounded());
            }
        }
        const Length least = top_ + (fresh ? row.least : Length());
        if (bottom > least || least > result_.ceiling) {
            slice_inside(index, first, bottom);
        }
        top_ = std::max(bottom, least);
        if (forced_ || bottom == Length::unbounded() || (top_ > result_.ceiling && !result_.all.empty())) {
            return false;
        }
        if (index + 1 == box_.rows.size()) {
            result_.all.push_back({.finishes = true, .height = {top_}});
            return false;
        }
        add(index + 1, false, top_, nullptr, nullptr);
        return true;
    }

    void slice_inside(std::uint32_t row, Length first, Length bottom) {
        std::vector<std::pair<const Lane*, const Stop*>> candidates;
        for (const Lane& lane : lanes_) {
            for (auto stop = std::ranges::upper_bound(lane.stops.begin() + 1, lane.stops.end(),
                                                      top_ - Length::from_raw(1), {}, &Stop::height);
                 stop != lane.stops.end() && std::max(stop->height, first) < bottom; ++stop) {
                candidates.emplace_back(&lane, &*stop);
            }
        }
        std::ranges::stable_sort(candidates, {}, [](const auto& candidate) { return candidate.second->height; });
        for (std::size_t i = 0; i < candidates.size(); ++i) {
            const auto& [lane, stop] = candidates[i];
            const Length height = std::max(stop->height, first);
            if (height > result_.ceiling && !result_.all.empty()) {
                return;
            }
            const bool forced = stop->parting.force != Force::none;
            if (stop->height >= first || forced || i + 1 == candidates.size()) {
                add(row, true, height, lane, stop);
            }
            if (forced) {
                result_.all.back().parting = stop->parting;
                forced_ = true;
                return;
            }
        }
    }

    /// A break inside `row` or before it. One lane is at `driver`, and the others go as far as they can.
    void add(std::uint32_t row, bool inside, Length height, const Lane* driving, const Stop* driver) {
        Slice slice{.parting = inside ? box_.rows[row].within : box_.rows[row].before, .height = {height}};
        slice.to.mark = (2 * row) + (inside ? 2 : 1);
        slice.rank = std::int64_t{slice.to.mark} << 36;
        cursors_.clear();
        std::uint32_t waiting = no_insert;
        bool strands_note = false;
        for (const std::uint32_t cell : box_.rows[row].cells) {
            const auto lane = std::ranges::find(lanes_, cell, &Lane::cell);
            if (lane == lanes_.end()) {
                cursors_.emplace_back();
                continue;
            }
            const Stop& stop = &*lane == driving ? *driver : lane->within(height);
            cursors_.push_back(stop.end);
            // Notes keep the order of the document, so one cannot be set while an earlier cell's is still to be called.
            if (Galley& galley = box_.cells[cell].galley; !galley.anchors.empty()) {
                const std::uint32_t next = first_uncalled(galley, stop.end);
                strands_note = strands_note || (waiting != no_insert && next != galley.anchors[0].node->index);
                waiting = std::min(waiting, next);
            }
            slice.rank += std::min<std::int64_t>(
                (std::int64_t{stop.end.box} << 12) + std::min(stop.end.place.mark, 4095U), 1 << 26);
            const std::int64_t widow = stop.parting.widow_ahead ? KeepWeights::stray_line : 0;
            slice.parting.column_keep = std::max(slice.parting.column_keep, stop.parting.column_keep + widow);
            slice.parting.page_keep = std::max(slice.parting.page_keep, stop.parting.page_keep + widow);
            slice.parting.hyphen = slice.parting.hyphen || stop.parting.hyphen;
        }
        slice.to.inner = &*box_.places.insert(cursors_).first;
        slice.parting.page_keep += strands_note ? KeepWeights::stray_note : 0;
        slice.cost.demerits = inside && box_.part ? weights_.split_row : 0;
        if (result_.all.empty() || result_.all.back().to != slice.to) {
            result_.all.push_back(slice);
        }
    }

    Parallel& box_;
    const Place& from_;
    const breaking::Weights& weights_;
    Slices& result_;
    std::vector<Lane> lanes_; ///< of the current row
    std::vector<Cursor> cursors_;
    Length top_;
    bool forced_ = false;
};

/// XSL 7.14.6
void align_baselines(Parallel& box, std::uint32_t row) {
    std::vector<std::pair<Cell*, Length>> aligned;
    Length lowest;
    for (const std::uint32_t index : box.rows[row].cells) {
        Cell& cell = box.cells[index];
        if (const auto baseline = cell.on_baseline && cell.row == row ? first_baseline(cell.galley) : std::nullopt) {
            lowest = std::max(lowest, aligned.emplace_back(&cell, cell.inset.before + *baseline).second);
        }
    }
    for (const auto& [cell, baseline] : aligned) {
        cell->drop = lowest - baseline;
    }
}

bool backs_up(const Galley& galley, std::uint32_t index) {
    const Box& box = galley.boxes[index];
    const Gap& after = galley.gaps[index + 1];
    const auto* inner = std::get_if<ParallelBox>(&box.content);
    return (inner != nullptr && (*inner)->backs_up) ||
           std::min({galley.gaps[index].at_start.natural, box.broken_end.natural, after.at_end.natural,
                     after.joined.natural}) < Length();
}

} // namespace

std::uint32_t row_of(const Place& place) {
    return place.is_start() ? 0 : (place.mark - 1) / 2;
}

Cursor cursor_of(const Parallel& box, const Place& place, std::uint32_t cell, const Cursor& otherwise) {
    const std::vector<std::uint32_t>& cells = box.rows[row_of(place)].cells;
    const auto found = std::ranges::find(cells, cell);
    return place.inner && found != cells.end() ? (*place.inner)[static_cast<std::size_t>(found - cells.begin())]
                                               : otherwise;
}

void prepare_parallel(Parallel& box) {
    if (std::exchange(box.prepared, true)) {
        return;
    }
    for (Cell& cell : box.cells) {
        for (std::uint32_t i = 0; i < cell.galley.boxes.size(); ++i) {
            prepare(cell.galley, i);
            box.backs_up = box.backs_up || backs_up(cell.galley, i);
        }
    }
    for (std::uint32_t row = 0; row < box.rows.size(); ++row) {
        align_baselines(box, row);
    }
}

void slice_parallel(Parallel& box, const Place& from, const breaking::Weights& weights, Slices& result) {
    prepare_parallel(box);
    Slicer(box, from, weights, result).run();
}

Strip spell_parallel(Parallel& box, const Place& from, const Slice& slice, Length ceiling) {
    Strip strip{&box, row_of(from), {Length()}, is_inside_row(from), !slice.finishes && is_inside_row(slice.to)};
    const std::uint32_t end_row =
        slice.finishes ? static_cast<std::uint32_t>(box.rows.size()) : row_of(slice.to) + (strip.cut_after ? 1 : 0);
    std::vector<Length> needed(end_row - strip.first_row); // by row: where the cells that end in it do
    for (std::uint32_t row = strip.first_row; row < end_row; ++row) {
        const Length top = strip.lines.back();
        for (const std::uint32_t index : box.rows[row].cells) {
            Cell& cell = box.cells[index];
            if (cell.row != row && row != strip.first_row) {
                continue;
            }
            const Cursor to = slice.finishes ? cell.galley.end() : cursor_of(box, slice.to, index, cell.galley.end());
            const Length above = cell.follows ? strip.cells.back().content.height.natural : Length();
            const CellPortion& portion = strip.cells.emplace_back(
                CellPortion{.cell = index,
                            .top = top + above,
                            .is_first = starts_at(cell, from),
                            .is_last = cell.end_row + (strip.cut_after ? 1 : 0) <= end_row,
                            .content = between(cell.galley, cursor_of(box, from, index, {}), to, ceiling)});
            if (portion.is_last) {
                Length& bottom = needed[cell.end_row - 1 - strip.first_row];
                bottom = std::max(
                    bottom, portion.top + outer_height(cell, portion.content.height.natural, portion.is_first, true));
            }
        }
        const Length least = row == strip.first_row && strip.cut_before ? Length() : box.rows[row].least;
        strip.lines.push_back(row + 1 == end_row ? slice.height.natural
                                                 : std::max(top + least, needed[row - strip.first_row]));
    }
    for (CellPortion& portion : strip.cells) {
        portion.height =
            strip.lines[std::min(box.cells[portion.cell].end_row, end_row) - strip.first_row] - portion.top;
    }
    return strip;
}

} // namespace quoin::galley
