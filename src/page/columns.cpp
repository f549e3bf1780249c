#include "page/columns.h"

#include "galley/edition.h"

namespace quoin::page {
namespace {

using breaking::Demerits;
using breaking::scaled;
using galley::Cut;
using galley::Force;

/// The lines that a page of an earlier edition may lack, and still be offered at once.
constexpr int old_page_slack = 3;

/// An edition names a break by the text before it, which several places may share. A slight price tells them apart.
constexpr Demerits tie_breaking = 1'000'000;

/// About what the states of one page ask for at the utmost effort.
constexpr std::size_t most_offers = 50'000;

/// Only the last column of a balanced band looks right with a line less. What an earlier edition had is accepted.
Demerits judge_balanced(const Cut& cut, Length height, bool is_last, const Task& task) {
    if (cut.is_old || (is_last && task.environment->lines.memory != nullptr)) {
        return 0;
    }
    const breaking::Weights& weights = task.environment->lines.weights;
    const double lacking = (height - cut.height.natural) / task.line();
    return (cut.penalty.hyphen ? weights.turn_hyphen : 0) +
           scaled(weights.uneven_band, std::max(is_last ? (lacking - 1) / 2 : lacking, 0.0));
}

/// An earlier edition may have left a hole of any depth before a side float. Such a column is offered again as it was.
void add_old_holes(const ColumnRequest& request, std::vector<Cut>& cuts) {
    galley::Galley& galley = *request.galley;
    const std::uint32_t next_box = std::ranges::max(cuts, {}, &Cut::end).end.box + 1;
    const auto meets_float = [&](std::uint32_t first_box) {
        return std::any_of(galley.lanes.begin() + galley.box_at({first_box}).first_lane,
                           galley.lanes.begin() + galley.box_at({next_box}).end_lane,
                           [](const galley::Lane& lane) { return lane.kind == galley::Lane::Kind::side_float; });
    };
    if (!meets_float(request.from.box) || !galley::is_old_end(galley, request.from)) {
        return;
    }
    galley::Room room = request.room;
    room.play = room.height;
    for (Cut& cut : galley::cuts(galley, request.from, room)) {
        if (cut.end.is_at_gap() && meets_float(cut.end.box) && galley::is_old_end(galley, cut.end) &&
            !galley::has_edits(cut)) {
            cuts.push_back(std::move(cut));
        }
    }
}

void list_offers(const ColumnRequest& request, const Task& task, std::vector<Columns::Offer>& offers) {
    const std::vector<Cut> cuts = request.cuts(task);
    const Length height = request.room.height;
    offers.clear();
    offers.reserve(cuts.size());
    for (const Cut& cut : cuts) {
        const bool ends = cut.penalty.force > Force::column || ends_band(*request.galley, cut, request.from);
        breaking::Cost cost = cut.cost;
        if (!request.judged) {
            cost.demerits += judge_balanced(cut, height, ends, task);
        } else if (!ends) {
            cost.demerits += judge(cut, cut.height, height, task);
        }
        offers.push_back(
            {cut, cost, cut.height.at(ratio_of(cut.height, height, cut.penalty.force != Force::none)), ends});
    }
}

} // namespace

double ratio_of(const Elastic& height, Length room, bool forced) {
    const double ratio = height.ratio_for(room);
    return forced ? std::min(ratio, 0.0) : ratio;
}

Demerits judge(const Cut& cut, const Elastic& content, Length room, const Task& task) {
    if (cut.is_old) { // its faults were accepted once; one that an edit makes is mended where that comes cheap
        Cut fresh = cut;
        fresh.is_old = false;
        return judge(fresh, content, room, task) / (cut.is_edited ? 20 : tie_breaking);
    }
    const breaking::Weights& weights = task.environment->lines.weights;
    const bool forced = cut.penalty.force > Force::band;
    const double ratio = ratio_of(content, room, forced);
    const Demerits demerits =
        scaled(weights.page_stretch, ratio * ratio) + (cut.penalty.hyphen ? weights.turn_hyphen : 0);
    const Length slack = room - content.maximum() + cut.idle;
    if (forced || slack <= Length()) {
        return demerits;
    }
    if (slack < cut.pitch) {
        return demerits + scaled(weights.page_stretch, slack / cut.pitch);
    }
    // Lines gained by loosening paragraphs count as empty: they are worth having only if they fill the column.
    const Length empty = slack + std::max(cut.surplus, Length()) - cut.pitch;
    return demerits + weights.short_page + scaled(weights.short_page_line, empty / task.line());
}

void ColumnRequest::bound(const Task& task, const Effort& effort) {
    const bool has_edition = task.environment->lines.memory != nullptr;
    room.window = effort.window + (has_edition ? old_page_slack : 0);
    room.level = effort.level;
    room.reach = &task.reach;
    if (judged && !has_edition) {
        room.per_line = effort.per_line;
        room.price = [&task](const Cut& cut, Length height) { return judge(cut, cut.height, height, task); };
    }
}

std::vector<Cut> ColumnRequest::cuts(const Task& task) const {
    std::vector<Cut> result = galley::cuts(*galley, from, room);
    if (task.environment->lines.memory != nullptr) {
        add_old_holes(*this, result);
        for (Cut& cut : result) {
            if (cut.penalty.force == Force::none) {
                cut.is_old = galley::is_old_end(*galley, cut.end);
                cut.is_edited = cut.is_old && galley::has_edits(cut);
                cut.cost.demerits += cut.is_old ? 0 : task.environment->lines.weights.moved_page;
            } else if (cut.penalty.force == Force::band) {
                // The edition does not say whether a page ended here too, so that is made cheap but not free.
                cut.is_old = cut.is_edited = galley::is_old_end(*galley, cut.end);
            }
        }
    }
    return result;
}

std::shared_ptr<const Column> ColumnRequest::column(const Cut& cut, std::shared_ptr<const Column> before) const {
    return std::make_shared<const Column>(galley::Chain<Column>(std::move(before)), galley, cut.last, cut.height,
                                          cut.penalty.force != Force::none, place, top, room.height);
}

bool ends_band(const galley::Galley& galley, const Cut& cut, const galley::Cursor& from) {
    return cut.penalty.force != Force::none && cut.penalty.force <= Force::column &&
           galley.box_at(cut.end).spans != galley.box_at(from).spans;
}

std::size_t Columns::Hash::operator()(const Key& key) const {
    return (key.from.hash() * std::size_t{1'000'003}) + static_cast<std::size_t>(key.height.raw());
}

const std::vector<Columns::Offer>& Columns::offers(const ColumnRequest& request, const Task& task) {
    if (request.place == 0 && request.top == Length()) {
        list_offers(request, task, first_);
        return first_;
    }
    if (count_ > most_offers) {
        forget();
    }
    const galley::Room& room = request.room;
    const auto [known, is_new] = known_.try_emplace({request.galley, request.from, room.height, room.window, room.level,
                                                     request.from.place.level, room.ends_page, request.judged});
    if (is_new) {
        list_offers(request, task, known->second);
        count_ += known->second.size();
    }
    return known->second;
}

void Columns::forget() {
    known_.clear();
    count_ = 0;
}

} // namespace quoin::page
