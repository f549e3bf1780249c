#include "page/filler.h"

#include <map>

namespace quoin::page {
namespace {

using breaking::scaled;
using galley::Cursor;
using galley::Cut;
using galley::Force;
using galley::stray_note;

/// A chapter's last page should have more lines than this.
constexpr double few_lines = 2.5;

/// The answers about notes or floats that are kept from page to page.
constexpr std::size_t most_answers = 4'000;

bool is_sound(const Cut& cut) {
    return cut.penalty.page_keep == 0 && !cut.penalty.widow_ahead;
}

class Filler {
public:
    Filler(const Supply& supply, const Task& task, const Effort& effort, const Progress& from, Length height,
           bool verso)
        : supply_(supply), notes_(*supply.notes), floats_(*supply.floats), task_(task), effort_(effort),
          weights_(task.environment->lines.weights), from_(from), called_(supply.called(from.body)), height_(height),
          verso_(verso), bands_(supply, task, effort) {}

    std::vector<Filling> run() {
        notes_.forget(most_answers);
        floats_.forget(most_answers);
        if (!notes_.empty()) {
            stops_ = notes_.stops(from_.notes, height_);
        }
        const bool waiting =
            from_.notes < notes_.end_of(called_.notes) || from_.floats < floats_.end_of(called_.floats);
        // What a chapter has called is placed before the next begins.
        if (!(waiting && penalty_at_start().force >= Force::page)) {
            add_with_body();
        }
        if (waiting) {
            add_without_body();
        }
        return std::move(fillings_);
    }

private:
    /// A body, as the notes below it see it.
    struct Text {
        const Body& body;
        Elastic height; ///< of all its bands
        bool faulty;    ///< in itself, whatever room the notes leave
    };

    [[nodiscard]] galley::BreakPenalty penalty_at_start() const {
        return from_.body.is_at_gap() ? supply_.column->gaps[from_.body.box].penalty : galley::BreakPenalty{};
    }

    [[nodiscard]] bool opens_chapter() const {
        const bool under_heading = from_.body == Cursor{} && supply_.column->gaps[1].penalty.page_keep > 0;
        return penalty_at_start().force >= Force::page || under_heading;
    }

    void add_with_body() {
        const std::size_t begun = floats_.begun(from_.floats);
        const bool is_divided = from_.floats != floats_.end_of(begun); // and so goes on at once
        const std::size_t reachable = is_divided ? called_.floats : add_bodies({.end = from_.floats});
        for (std::size_t count = is_divided ? begun : begun + 1; count <= reachable; ++count) {
            const std::vector<Cut>& ways = floats_.whole(from_.floats, count, height_, effort_.level);
            if (ways.empty()) {
                break;
            }
            for (const Cut& floats : ways) {
                if (floats.height.natural < height_) {
                    add_bodies(floats);
                }
            }
        }
    }

    /// The room that notes need if the body ends at a cursor. Only the last note of a page may be divided.
    [[nodiscard]] galley::Room::Need need(const Cursor& body) const {
        const std::size_t count = supply_.called(body).notes;
        if (count == last_need_.first) {
            return last_need_.second;
        }
        last_need_ = {count, {}};
        if (const Cursor end = notes_.end_of(count); end > from_.notes) {
            const auto height_of = [&](auto stop) {
                return stop != stops_.end() ? stop->height.natural : Length::unbounded();
            };
            const auto last_note = std::ranges::upper_bound(stops_, notes_.end_of(count - 1), {}, &Cut::end);
            last_need_.second = {.least = height_of(std::find_if(last_note, stops_.end(), is_sound)),
                                 .most = height_of(std::ranges::lower_bound(stops_, end, {}, &Cut::end))};
        }
        return last_need_.second;
    }

    /// Returns how many floats the fullest body calls.
    std::size_t add_bodies(const Cut& floats) {
        const galley::Room::Load load = stops_.empty() || supply_.region->columns > 1
                                            ? galley::Room::Load()
                                            : [this](const Cursor& end) { return need(end); };
        const std::vector<Body> bodies = bands_.fill(from_.body, height_ - floats.height.natural, load);
        Cursor furthest = from_.body;
        for (const Body& body : bodies) {
            furthest = std::max(furthest, body.cut.end);
        }
        const Called most = supply_.called(furthest);
        if (supply_.region->columns > 1) {
            add_columns(floats, bodies, most.notes);
        } else {
            fillings_.reserve(fillings_.empty() ? bodies.size() + 2 : 0);
            for (const Body& body : bodies) {
                add_body(floats, body, Length());
            }
        }
        return most.floats;
    }

    /// The heights worth keeping free under columns, from the highest: those of the first notes, each whole or just
    /// begun, and of as much as leaves the columns half of the room.
    [[nodiscard]] std::vector<Length> reserves(std::size_t called_notes, Length room) const {
        std::vector<Length> result{Length()};
        // If columns have to be short, they should be equally so.
        for (int lines = 1; lines < effort_.window && task_.line() * lines < room; ++lines) {
            result.push_back(task_.line() * lines);
        }
        for (auto stop = stops_.begin();
             stop != stops_.end() && stop->end <= notes_.end_of(called_notes) && stop->height.natural < room; ++stop) {
            const std::size_t begun = notes_.begun(stop->end);
            const auto first_of_note = std::ranges::upper_bound(stops_, notes_.end_of(begun - 1), {}, &Cut::end);
            const bool is_whole = stop->end == notes_.end_of(begun);
            const bool is_least = is_sound(*stop) && std::none_of(first_of_note, stop, is_sound);
            const bool is_half = stop->height.natural <= room / 2 &&
                                 (std::next(stop) == stops_.end() || std::next(stop)->height.natural > room / 2);
            if (is_whole || is_least || is_half) {
                result.push_back(stop->height.natural);
            }
        }
        std::ranges::sort(result, std::greater());
        result.erase(std::unique(result.begin(), result.end()), result.end());
        return result;
    }

    /// Notes run under all columns, so the columns are filled anew for each height that is reserved for notes. The more
    /// is reserved, the fewer notes are called: only the reserves near to where the two meet are tried.
    void add_columns(const Cut& floats, const std::vector<Body>& unreserved, std::size_t called_notes) {
        const Length room = height_ - floats.height.natural;
        std::map<Length, std::vector<Body>> known;
        const auto bodies_for = [&](Length reserve) -> const std::vector<Body>& {
            if (reserve == Length()) {
                return unreserved;
            }
            const auto [found, is_new] = known.try_emplace(reserve);
            return is_new ? found->second = bands_.fill(from_.body, room - reserve, {}) : found->second;
        };
        const std::vector<Length> all = reserves(called_notes, room);
        const auto is_wasted = [&](Length reserve) {
            return reserve >= task_.line() * effort_.window &&
                   std::ranges::all_of(bodies_for(reserve),
                                       [&](const Body& body) { return need(body.cut.end).most < reserve; });
        };
        const auto fits = [&](const Body& body, Length reserve) {
            return need(body.cut.end).least <= (body.full ? reserve : room - body.above - body.height.minimum());
        };
        const auto first = std::max(std::ranges::partition_point(all, is_wasted), all.begin() + 1) - 1;
        const std::size_t before = fillings_.size();
        const auto any_tolerable = [&] {
            return std::ranges::any_of(std::span(fillings_).subspan(before), [](const Filling& filling) {
                return filling.cost.overflow == Length() && filling.cost.keeps < stray_note;
            });
        };
        for (const Length reserve : std::ranges::subrange(first, all.end())) {
            const std::size_t count = fillings_.size();
            for (const Body& body : bodies_for(reserve)) {
                if (fits(body, reserve)) {
                    add_body(floats, body, reserve);
                }
            }
            if (fillings_.size() == count && any_tolerable()) {
                return;
            }
        }
        if (any_tolerable()) {
            return;
        }
        // Every body that leaves room for its notes breaks a keep. A note on the next page may be the lesser fault.
        for (const Length reserve : all) {
            for (const Body& body : bodies_for(reserve)) {
                if (!fits(body, reserve)) {
                    add_body(floats, body, reserve);
                }
            }
        }
    }

    void add_body(const Cut& floats, const Body& body, Length reserve) {
        const Called now = supply_.called(body.cut.end);
        const bool shares_page = floats.last || reserve > Length() || from_.notes < notes_.end_of(called_.notes);
        if ((body.cost.overflow > Length() && shares_page) || floats.end > floats_.end_of(now.floats)) {
            return;
        }
        const Length room = height_ - floats.height.natural;
        Filling filling{
            .content = {.floats = floats.last, .columns = body.column, .float_height = floats.height.natural},
            .end = {body.cut.end, from_.notes, floats.end},
            .cost = body.cost,
            .penalty = body.cut.penalty,
            .progress = body.cut.progress};
        const bool wastes_reserve = !body.full && reserve > Length() && need(body.cut.end).most < reserve;
        filling.cost.demerits += wastes_reserve ? weights_.short_page : 0;
        const bool cell_is_short =
            body.cut.end.place.cells != nullptr && filling.cost.demerits >= weights_.short_cell_line;
        const Text text{.body = body,
                        .height = body.full ? Elastic{room - reserve} : body.height + body.above,
                        .faulty = body.cut.penalty.hyphen || cell_is_short ||
                                  filling.cost.demerits >= std::min(weights_.short_page, weights_.moved_page)};
        filling.cost += floats.cost;
        filling.cost.demerits += floats.last && opens_chapter() ? weights_.float_above_opening : 0;
        add_notes(std::move(filling), &text, now, room - text.height.minimum());
    }

    /// A page with so much of the notes. `all` is where those end that it calls.
    [[nodiscard]] Filling with_notes(Filling filling, const Cut& notes, const Cursor& all) const {
        filling.content.notes = notes.last;
        filling.content.note_height = notes.height.natural;
        filling.end.notes = notes.end;
        // A widow of the notes is charged at once as well, since states are not ranked by what their notes face.
        filling.cost += notes.outlook();
        filling.cost.demerits +=
            (notes.end != all ? weights_.split_note : 0) + (notes.penalty.hyphen ? weights_.note_hyphen : 0);
        return filling;
    }

    void add_notes(Filling draft, const Text* text, const Called& now, Length room) {
        const Cursor all = notes_.end_of(now.notes);
        if (all <= from_.notes) {
            judge_page(fillings_.emplace_back(std::move(draft)), text, now);
            return;
        }
        // The ways to set them whole lead to the same state, so only the best one counts.
        const std::vector<Cut>& whole = notes_.whole(from_.notes, now.notes, height_, effort_.level);
        std::optional<Filling> best;
        for (const Cut& notes : whole) {
            if (notes.height.natural <= room && (!best || draft.cost + notes.cost < best->cost)) {
                Filling filling = with_notes(draft, notes, all);
                judge_page(filling, text, now);
                best = !best || filling.cost < best->cost ? std::move(filling) : std::move(*best);
            }
        }
        if (best) {
            fillings_.push_back(std::move(*best));
            if (whole[0].height.natural <= room) {
                return;
            }
        }
        for (const Cut& notes : notes_.parts(from_.notes, now.notes, room, effort_.level)) {
            const bool waits = notes.cost.overflow > Length() && (text != nullptr || draft.content.floats);
            if (waits || notes.end != all || !best) {
                judge_page(fillings_.emplace_back(waits ? draft : with_notes(draft, notes, all)), text, now);
            }
        }
    }

    /// Adds the costs that depend on all three parts of the page.
    void judge_page(Filling& filling, const Text* text, const Called& called) const {
        const std::size_t late_floats = called.floats - std::min(called.floats, floats_.begun(filling.end.floats));
        const std::size_t late_notes = called.notes - notes_.begun(filling.end.notes);
        // XSL 6.12.3: a divided note goes on on the very next page.
        const bool stalls = !filling.content.notes && from_.notes != notes_.end_of(notes_.begun(from_.notes));
        filling.cost.keeps += stray_note * static_cast<std::int64_t>(late_notes + (stalls ? 1 : 0));
        filling.cost.demerits += static_cast<std::int64_t>(late_floats) *
                                 (verso_ ? weights_.float_on_facing_page : weights_.float_after_turn);
        filling.settled = filling.end.notes == notes_.end_of(called.notes) &&
                          filling.end.floats == floats_.end_of(called.floats) && filling.end.body.lanes == nullptr;
        const Length room = height_ - filling.content.float_height - filling.content.note_height;
        if (text == nullptr) {
            filling.slack = room;
            const bool ends_chapter = filling.penalty.force >= Force::page && filling.settled;
            filling.cost.demerits +=
                weights_.insert_page +
                (ends_chapter ? 0
                              : scaled(weights_.insert_page, std::max(room - (height_ / 3), Length()) / task_.line()));
            return;
        }
        const Body& body = text->body;
        Cut cut = body.cut;
        if (body.full) { // its columns have been judged
            cut.penalty = {};
            cut.idle = {};
        }
        Elastic content = text->height;
        // Notes that leave some of their reserve add it to what the columns lack already.
        content.natural -= body.full && content.natural < room && body.spare < cut.pitch ? body.spare : Length();
        filling.cost.demerits += judge(cut, content, room, task_);
        filling.slack = room - content.maximum() + cut.idle;
        filling.floats_wait = late_floats > 0 || filling.end.body.lanes != nullptr;
        filling.faulty = text->faulty || (cut.penalty.force <= Force::band && filling.slack >= cut.pitch);
        if (cut.penalty.force >= Force::page && from_.body != Cursor{} && !opens_chapter() &&
            height_ - room + content.natural < task_.line().scaled(few_lines)) {
            filling.cost.demerits += weights_.short_last_page;
        }
    }

    void add_without_body() {
        const Filling bare{.end = from_, .penalty = penalty_at_start()};
        if (from_.notes < notes_.end_of(called_.notes)) {
            add_notes(bare, nullptr, called_, height_);
        }
        const auto take = [&](const Cut& floats) {
            Filling filling = bare;
            filling.content = {.floats = floats.last, .float_height = floats.height.natural};
            filling.end.floats = floats.end;
            filling.cost = floats.outlook();
            filling.cost.demerits += floats.penalty.hyphen ? weights_.note_hyphen : 0;
            add_notes(std::move(filling), nullptr, called_, height_ - floats.height.natural);
        };
        const std::size_t begun = floats_.begun(from_.floats);
        const std::size_t first = from_.floats == floats_.end_of(begun) ? begun + 1 : begun;
        for (std::size_t count = first; count <= called_.floats; ++count) {
            const std::vector<Cut>& ways = floats_.whole(from_.floats, count, height_, effort_.level);
            if (ways.empty()) {
                if (count == first) { // only a float that is higher than the page is divided
                    std::ranges::for_each(floats_.parts(from_.floats, count, height_, effort_.level), take);
                }
                return;
            }
            take(ways[0]);
        }
    }

    const Supply& supply_;
    Inserts& notes_;
    Inserts& floats_;
    const Task& task_;
    const Effort& effort_;
    const breaking::Weights& weights_;
    const Progress& from_;
    Called called_; ///< before this page
    Length height_;
    bool verso_;
    Bands bands_;
    std::span<const Cut> stops_;                                   ///< of the notes
    mutable std::pair<std::size_t, galley::Room::Need> last_need_; ///< with the count of notes that it is for
    std::vector<Filling> fillings_;
};

} // namespace

std::vector<Filling> fill_region(const Supply& supply, const Task& task, const Effort& effort, const Progress& from,
                                 Length height, bool verso) {
    return Filler(supply, task, effort, from, height, verso).run();
}

} // namespace quoin::page
