#include "page/filler.h"

#include <map>

namespace quoin::page {
namespace {

using breaking::scaled;
using galley::Cursor;
using galley::Force;
using galley::KeepWeights;
using galley::Stop;

/// A chapter's last page should have more lines than this.
constexpr double few_lines = 2.5;

bool is_clean(const Stop& stop) {
    return galley::is_clean(stop.parting);
}

auto stop_at(std::span<const Stop> stops, const Cursor& end) {
    return std::ranges::lower_bound(stops, end, {}, &Stop::end);
}

} // namespace

Filler::Filler(const Supply& supply, const Task& task, const Effort& effort, const Progress& from, Length height,
               bool verso)
    : supply_(supply), task_(task), weights_(task.environment->lines.weights), from_(from),
      called_(supply.called(from.body)), height_(height), verso_(verso), window_(effort.window),
      bands_(supply, task, effort) {
    if (!supply.notes->empty()) {
        note_stops_ = supply.notes->stops(from.notes, height);
    }
    if (!supply.floats->empty()) {
        float_stops_ = supply.floats->stops(from.floats, height);
    }
    const bool waiting =
        from.notes < supply.notes->end_of(called_.notes) || from.floats < supply.floats->end_of(called_.floats);
    // What a chapter has called is placed before the next begins, and a divided float goes on at once.
    const bool at_break = from.body.place.is_start() && supply.column->gaps[from.body.box].parting.force >= Force::page;
    const std::size_t begun = supply.floats->begun(from.floats);
    if (!(waiting && at_break)) {
        const std::size_t reachable =
            from.floats == supply.floats->end_of(begun) ? add_bodies({from.floats}) : called_.floats;
        for (std::size_t count = begun; count <= reachable; ++count) {
            const auto stop = stop_at(float_stops_, supply.floats->end_of(count));
            if (stop == float_stops_.end()) {
                break;
            }
            if (supply.floats->end_of(count) > from.floats && stop->height < height) {
                add_bodies(*stop);
            }
        }
    }
    if (waiting) {
        add_without_body();
    }
}

galley::Room::Need Filler::need(const Cursor& body) const {
    const std::size_t count = supply_.called(body).notes;
    if (count != last_need_.first) {
        last_need_ = {count, need_for(count)};
    }
    return last_need_.second;
}

/// Only the last note of a page may be divided.
galley::Room::Need Filler::need_for(std::size_t count) const {
    const Cursor end = supply_.notes->end_of(count);
    if (end <= from_.notes) {
        return {};
    }
    const auto height_of = [&](auto stop) { return stop != note_stops_.end() ? stop->height : Length::unbounded(); };
    const auto first = std::ranges::upper_bound(note_stops_, supply_.notes->end_of(count - 1), {}, &Stop::end);
    return {height_of(std::find_if(first, note_stops_.end(), is_clean)), height_of(stop_at(note_stops_, end))};
}

bool Filler::opens_chapter() const {
    const std::vector<galley::Gap>& gaps = supply_.column->gaps;
    const bool under_heading = from_.body.box == 0 && gaps[1].parting.page_keep > 0;
    return from_.body.place.is_start() && (gaps[from_.body.box].parting.force >= Force::page || under_heading);
}

/// The heights of the first notes, each whole; and of as much as leaves the columns a fair share. The highest is first.
std::vector<Length> Filler::reserves(std::size_t called_notes, Length room) const {
    std::vector<Length> result{Length()};
    // If columns have to be short, they should be equally so.
    for (int lines = 1; lines < window_ && task_.line() * lines < room; ++lines) {
        result.push_back(task_.line() * lines);
    }
    for (auto stop = note_stops_.begin();
         stop != note_stops_.end() && stop->end <= supply_.notes->end_of(called_notes) && stop->height < room; ++stop) {
        const std::size_t begun = supply_.notes->begun(stop->end);
        const bool is_whole = stop->end == supply_.notes->end_of(begun);
        const bool is_fair =
            stop->height <= room / 2 && (std::next(stop) == note_stops_.end() || std::next(stop)->height > room / 2);
        const bool is_least =
            is_clean(*stop) &&
            std::none_of(std::ranges::upper_bound(note_stops_, supply_.notes->end_of(begun - 1), {}, &Stop::end), stop,
                         is_clean);
        if (is_whole || is_fair || is_least) {
            result.push_back(stop->height);
        }
    }
    std::ranges::sort(result, std::greater());
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
}

std::size_t Filler::add_bodies(const Stop& floats) {
    const galley::Room::Load load = note_stops_.empty() || supply_.region->columns > 1
                                        ? galley::Room::Load()
                                        : [this](const Cursor& end) { return need(end); };
    const std::vector<Bands::Way> ways = bands_.fill(from_.body, height_ - floats.height, load);
    Cursor furthest = from_.body;
    for (const Bands::Way& way : ways) {
        furthest = std::max(furthest, way.cut.end);
    }
    const Called most = supply_.called(furthest);
    if (supply_.region->columns > 1) {
        add_columns(floats, ways, most.notes);
    } else {
        fillings_.reserve(fillings_.empty() ? ways.size() + 2 : 0);
        for (const Bands::Way& way : ways) {
            add_body(floats, way, Length());
        }
    }
    return most.floats;
}

/// Notes run under all columns, so the columns are filled anew for each height that is reserved for notes. The more is
/// reserved, the fewer notes are called: only the reserves near to where the two meet are tried.
void Filler::add_columns(const Stop& floats, const std::vector<Bands::Way>& unreserved, std::size_t called_notes) {
    const Length room = height_ - floats.height;
    std::map<Length, std::vector<Bands::Way>> known;
    const auto ways_for = [&](Length reserve) -> const std::vector<Bands::Way>& {
        if (reserve == Length()) {
            return unreserved;
        }
        const auto [found, is_new] = known.try_emplace(reserve);
        return is_new ? found->second = bands_.fill(from_.body, room - reserve, {}) : found->second;
    };
    const std::vector<Length> all = reserves(called_notes, room);
    const auto is_wasted = [&](Length reserve) {
        return reserve >= task_.line() * window_ && std::ranges::all_of(ways_for(reserve), [&](const Bands::Way& way) {
                   return need(way.cut.end).most < reserve;
               });
    };
    const auto fits = [&](const Bands::Way& way, Length reserve) {
        return need(way.cut.end).least <= (way.full ? reserve : room - way.above - way.height.minimum());
    };
    const auto first = std::max(std::ranges::partition_point(all, is_wasted), all.begin() + 1) - 1;
    const std::size_t before = fillings_.size();
    const auto any_tolerable = [&] {
        return std::ranges::any_of(std::span(fillings_).subspan(before), [](const Filling& filling) {
            return filling.cost.overflow == Length() && filling.cost.keeps < KeepWeights::stray_note;
        });
    };
    for (const Length reserve : std::ranges::subrange(first, all.end())) {
        const std::size_t count = fillings_.size();
        for (const Bands::Way& way : ways_for(reserve)) {
            if (fits(way, reserve)) {
                add_body(floats, way, reserve);
            }
        }
        if (fillings_.size() == count && any_tolerable()) {
            return;
        }
    }
    if (any_tolerable()) {
        return;
    }
    // It may be better that notes wait.
    for (const Length reserve : all) {
        for (const Bands::Way& way : ways_for(reserve)) {
            if (!fits(way, reserve)) {
                add_body(floats, way, reserve);
            }
        }
    }
}

void Filler::add_body(const Stop& floats, const Bands::Way& way, Length reserve) {
    const Called now = supply_.called(way.cut.end);
    const bool has_floats = floats.end != from_.floats;
    const bool overflows = way.cost.overflow > Length() &&
                           (has_floats || reserve > Length() || from_.notes < supply_.notes->end_of(called_.notes));
    if (overflows || floats.end > supply_.floats->end_of(now.floats)) {
        return;
    }
    const Length room = height_ - floats.height;
    Filling filling{{way.cut.end, from_.notes, floats.end}, way.cost, way.cut.parting, way.cut.rank};
    filling.cost.demerits +=
        !way.full && reserve > Length() && need(way.cut.end).most < reserve ? weights_.short_page : 0;
    const Body body{way, way.full ? Elastic{room - reserve} : way.height + way.above,
                    way.cut.parting.hyphen ||
                        filling.cost.demerits >= std::min(weights_.short_page, weights_.moved_page)};
    filling.cost.demerits += has_floats && opens_chapter() ? weights_.float_above_opening : 0;
    filling.float_height = floats.height;
    filling.last_column = way.last_column;
    filling.above = way.above;
    add_notes(filling, &body, now, room - body.height.minimum());
}

void Filler::add_notes(const Filling& draft, const Body* body, const Called& now, Length room) {
    const Cursor end = supply_.notes->end_of(now.notes);
    if (end <= from_.notes) {
        finish(fillings_.emplace_back(draft), body, now);
        return;
    }
    const auto fitting = std::ranges::partition_point(
        note_stops_, [&](const Stop& stop) { return stop.height <= room && stop.end <= end; });
    if (fitting == note_stops_.begin() && (body != nullptr || draft.end.floats != from_.floats)) {
        finish(fillings_.emplace_back(draft), body, now);
        return;
    }
    // The fullest stop, and others back to one that is sound.
    for (auto stop = std::max(fitting, note_stops_.begin() + 1); stop-- != note_stops_.begin();) {
        Filling& next = fillings_.emplace_back(draft);
        next.end.notes = stop->end;
        next.note_height = stop->height;
        next.cost.overflow += std::max(stop->height - room, Length());
        next.cost.keeps += stop->parting.page_keep + (stop->parting.widow_ahead ? KeepWeights::stray_line : 0);
        next.cost.demerits +=
            (stop->end != end ? weights_.split_note : 0) + (stop->parting.hyphen ? weights_.note_hyphen : 0);
        finish(next, body, now);
        if (is_clean(*stop) && !stop->parting.hyphen) {
            break;
        }
    }
}

/// Adds the costs that depend on all three parts of the page.
void Filler::finish(Filling& filling, const Body* body, const Called& called) const {
    const std::size_t late_floats = called.floats - std::min(called.floats, supply_.floats->begun(filling.end.floats));
    filling.cost.keeps +=
        KeepWeights::stray_note * static_cast<std::int64_t>(called.notes - supply_.notes->begun(filling.end.notes));
    // XSL 6.12.3: a divided note goes on on the very next page.
    const bool stalls =
        filling.end.notes == from_.notes && from_.notes != supply_.notes->end_of(supply_.notes->begun(from_.notes));
    filling.cost.keeps += stalls ? KeepWeights::stray_note : 0;
    filling.cost.demerits +=
        static_cast<std::int64_t>(late_floats) * (verso_ ? weights_.float_on_facing_page : weights_.float_after_turn);
    filling.settled = filling.end.notes == supply_.notes->end_of(called.notes) &&
                      filling.end.floats == supply_.floats->end_of(called.floats);
    const Length room = height_ - filling.float_height - filling.note_height;
    if (body == nullptr) {
        filling.slack = room;
        const bool ends_chapter = filling.parting.force >= Force::page && filling.settled;
        filling.cost.demerits +=
            weights_.insert_page +
            (ends_chapter ? 0 : scaled(weights_.insert_page, std::max(room - (height_ / 3), Length()) / task_.line()));
    } else {
        const Bands::Way& way = body->way;
        galley::Cut cut = way.cut;
        cut.parting.hyphen = cut.parting.hyphen && !way.full; // the columns have been judged
        cut.parting.force = way.full ? Force::none : cut.parting.force;
        Elastic content = body->height;
        // Notes that leave some of their reserve add it to what the columns lack already.
        content.natural -= way.full && content.natural < room && way.spare < cut.pitch ? way.spare : Length();
        filling.cost.demerits += judge(cut, content, room, task_);
        filling.slack = room - content.maximum();
        filling.floats_wait = late_floats > 0;
        filling.faulty = body->faulty || (cut.parting.force <= Force::band && filling.slack >= cut.pitch);
        if (cut.parting.force >= Force::page && from_.body != Cursor{} && !opens_chapter() &&
            height_ - room + content.natural < task_.line().scaled(few_lines)) {
            filling.cost.demerits += weights_.short_last_page;
        }
    }
}

void Filler::add_without_body() {
    const Cursor end = supply_.floats->end_of(called_.floats);
    Filling filling{.end = from_,
                    .parting =
                        from_.body.place.is_start() ? supply_.column->gaps[from_.body.box].parting : galley::Parting{}};
    filling.rank = std::numeric_limits<std::int64_t>::min();
    if (from_.notes < supply_.notes->end_of(called_.notes)) {
        add_notes(filling, nullptr, called_, height_);
    }
    const auto take = [&](const Stop& stop) {
        filling.end.floats = stop.end;
        filling.float_height = stop.height;
        filling.cost.overflow = std::max(stop.height - height_, Length());
        add_notes(filling, nullptr, called_, height_ - stop.height);
    };
    const Stop* part = nullptr; // only a float that is higher than the page is divided
    bool any_whole = false;
    for (const Stop& stop : float_stops_) {
        if (stop.end > end || (stop.height > height_ && &stop != float_stops_.data())) {
            break;
        }
        if (stop.end == supply_.floats->end_of(supply_.floats->begun(stop.end))) {
            take(stop);
            any_whole = true;
        } else if (part == nullptr || is_clean(stop) || !is_clean(*part)) {
            part = &stop;
        }
    }
    if (!any_whole && part != nullptr) {
        take(*part);
    }
}

void Filler::plan(const Filling& filling, PagePlan& page) const {
    page.height = height_;
    page.floats = supply_.floats->fragments(from_.floats, filling.end.floats, height_, filling.last_column.has_value());
    page.notes = supply_.notes->fragments(from_.notes, filling.end.notes, height_, true);
    if (filling.last_column) {
        page.columns =
            bands_.plan(*filling.last_column, height_ - filling.float_height - filling.note_height - filling.above);
    }
}

} // namespace quoin::page
