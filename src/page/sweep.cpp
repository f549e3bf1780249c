#include "page/sweep.h"

#include "base/bounds.h"
#include "galley/edition.h"
#include "galley/ending.h"
#include "page/closings.h"
#include "page/index_table.h"
#include "page/openings.h"
#include "page/stride.h"

namespace quoin::page {
namespace {

using breaking::Cost;
using galley::Cursor;

/// The pages for which a sweep has a budget before it has made any.
constexpr std::size_t pages_in_advance = 4;
constexpr Cost unlimited{.overflow = Length::unbounded()};

/// A place where a column starts, with the cheapest way to it.
struct Start {
    const Frame* frame;
    Way way;
    bool is_due = false;     ///< it waits for the next round
    bool was_dropped = false; ///< so the next way to it has to make it due again, or that way might have no sequel
};

/// Of two ways that cost the same, the one with the fuller early pages wins.
bool is_better(const Cost& cost, const Turn& origin, const Cost& known, const Turn& known_origin) {
    const auto order = cost <=> known;
    return std::is_neq(order) ? std::is_lt(order) : origin.at > known_origin.at;
}

/// A way with one more page, on which the flow does not move.
Way without_text(const Way& before, const Cost& total, PageEnd page) {
    Way turn = before.extended();
    turn->at = before->at;
    turn->progress = before->progress;
    turn->total = total;
    turn->ahead = before->ahead;
    turn->master = page.next.master;
    turn->pages = before->pages + (page.next.slot == 0 ? 1 : 0);
    turn->page = std::move(page);
    return turn;
}

class Sweeper {
public:
    Sweeper(const SweepOrder& order, Pages& pages, const Task& task, const Workers& workers)
        : order_(order), pages_(pages), task_(task), workers_(workers), frames_(task), openings_(task, frames_),
          closings_(task, pages, frames_), strider_(task), ceiling_(order.ceiling.value_or(unlimited)),
          box_(order.start->at.box), most_pages_(order.start->pages) {}

    SweepResult run() && {
        add_start(*frames_.get({.page = pages_.essence(order_.start->page->next)}), order_.start);
        while (sweep_box() && box_++ < order_.end_box && !next_.empty() && choose_labels()) {
        }
        if (result_.ways.empty() && !order_.ceiling) {
            check_page_count(pages_in_all(most_pages_), *task_.environment->document, task_.flow->position);
            throw Error("no further page has a region for the flow \"" +
                            std::string(task_.flow->string(fo::Property::flow_name)) + '"',
                        task_.flow->position);
        }
        result_.work = strider_.work() + work_;
        return std::move(result_);
    }

private:
    /// Takes the labels over the box, and then the columns that start in it, round by round. Returns false to give up.
    bool sweep_box() {
        workers_.heed_stop();
        task_.reach(std::min(box_, pages_.main_galley().end().box - 1));
        strider_.forget();
        best_ = unlimited;
        for (const Label& label : labels_) {
            advance(label, {.box = box_, .lanes = label.waiting});
            if (!order_.width && is_over_budget()) {
                return give_up();
            }
        }
        labels_.clear();
        while (!due_.empty()) {
            for (const Start& start : choose_starts()) {
                open(start);
            }
            if (!order_.width && is_over_budget()) {
                return give_up();
            }
            workers_.heed_stop();
        }
        starts_.clear();
        start_table_.clear();
        return true;
    }

    [[nodiscard]] bool is_over_budget() const {
        const std::size_t pages = most_pages_ - order_.start->pages + pages_in_advance;
        return order_.states_per_page && strider_.work() + work_ > *order_.states_per_page * pages;
    }

    [[nodiscard]] const Width& width() const { return is_over_budget() ? narrow : *order_.width; }

    /// Every way to the end leads through one that is still open.
    bool give_up() {
        for (const std::vector<Label>* labels : {&labels_, &next_}) {
            std::ranges::for_each(*labels, [&](const Label& label) { result_.dropped.add(label.cost); });
        }
        std::ranges::for_each(due_, [&](std::uint32_t index) { result_.dropped.add(starts_[index].way->total); });
        return result_.is_complete = false;
    }

    [[nodiscard]] std::size_t pages_in_all(std::size_t made) const {
        return task_.outset.pages_before + made;
    }

    /// Whether each step from the box takes much work.
    [[nodiscard]] bool is_dear() const {
        const galley::Galley& galley = pages_.main_galley();
        const galley::Box& box = galley.box_at({box_});
        return std::holds_alternative<galley::RowBox>(box.content) || std::holds_alternative<galley::TurnedBox>(box.content) ||
               std::ranges::any_of(galley.lanes_of(box), [](const galley::Lane& lane) { return lane.kind != galley::Lane::Kind::label; });
    }

    /// What a column is sure to pay, if its notes no longer fit below it.
    static Cost debt(const Frame& frame, const Cursor& at, const Elastic& height) {
        const Length need = frame.need(at).least;
        return {.keeps = need > Length() && need > frame.room_under(height) ? galley::stray_line : 0};
    }

    [[nodiscard]] Contender contender(const Label& label, std::uint32_t index) const {
        const Frame& frame = *label.frame;
        const Cursor at{.box = box_, .lanes = label.waiting};
        const Length notes = frame.has_columns() ? Length() : std::min(frame.need(at).most, frame.height);
        const Cost cost = label.cost + debt(frame, at, label.height);
        const Elastic closed = label.height + galley::closing(*frame.galley, box_ - 1, at, label.link->slice->overhang);
        return {.cost = cost,
                .outlook = cost,
                .likeness = (frame.serial * std::size_t{67}) + static_cast<std::size_t>(std::max(label.height.natural / task_.line(), 0.0)),
                .league = static_cast<std::size_t>((2 * (frame.place + 1)) + (frame.phase > Phase::full ? 1 : 0)),
                .lead = (frame.height - label.height.minimum() - notes).points(),
                .depth = frame.room - frame.top,
                .is_sure = frame.is_sure() && (label.overflows || closed.minimum() <= frame.height),
                .index = index};
    }

    /// Makes the labels that have reached the next gap the present ones. Returns false to stop.
    bool choose_labels() {
        label_table_.clear();
        if (!order_.width) {
            labels_.swap(next_);
        } else {
            contenders_.clear();
            for (std::uint32_t i = 0; i < next_.size(); ++i) {
                contenders_.push_back(contender(next_[i], i));
            }
            task_.reach(std::min(box_, pages_.main_galley().end().box - 1));
            prune(contenders_, std::ranges::min(contenders_, {}, &Contender::cost).cost, width(), is_dear(), result_.dropped);
            for (const Contender& each : contenders_) {
                labels_.push_back(std::move(next_[each.index]));
            }
        }
        next_.clear();
        if (frames_.is_crowded()) {
            std::ranges::for_each(labels_, [](const Label& label) { label.frame->in_use = true; });
            frames_.free_unused();
        }
        if (order_.most_pages && labels_[0].origin->pages - order_.start->pages >= *order_.most_pages) {
            result_.ways = {labels_[0].origin};
            return give_up();
        }
        return true;
    }

    /// The starts that are due, in the order of the text.
    const std::vector<Start>& choose_starts() {
        if (order_.width) {
            contenders_.clear();
            for (const std::uint32_t index : due_) {
                const Frame& frame = *starts_[index].frame;
                const Turn& turn = *starts_[index].way;
                contenders_.push_back({.cost = turn.total,
                                       .outlook = turn.total + turn.ahead,
                                       .likeness = frame.serial + (std::hash<double>()(turn.progress) / 2),
                                       .league = static_cast<std::size_t>((2 * (frame.place + 1)) + (frame.phase > Phase::full || frame.phase == Phase::between_bands ? 1 : 0)),
                                       .lead = turn.progress,
.depth = frame.room - frame.top,
                                       .is_sure = frame.is_sure(),
                                       .index = index});
                starts_[index].is_due = false;
                starts_[index].was_dropped = true;
            }
            prune(contenders_, best_, width(), is_dear(), result_.dropped);
            due_.clear();
            std::ranges::transform(contenders_, std::back_inserter(due_), &Contender::index);
        }
        std::ranges::sort(due_, {}, [&](std::uint32_t index) { return std::pair(starts_[index].way->at.place.mark, index); });
        round_.clear();
        for (const std::uint32_t index : due_) {
            round_.push_back(starts_[index]);
            starts_[index].is_due = starts_[index].was_dropped = false;
        }
        due_.clear();
        best_ = unlimited;
        return round_;
    }

    void open(const Start& start) {
        const Turn& turn = *start.way;
        if (turn.total >= ceiling_) {
            return;
        }
        chosen_.clear();
        if (start.frame->phase == Phase::between_pages) {
            open_page(start);
            return;
        }
        if (start.frame->phase == Phase::between_bands) {
            openings_.of_band(*start.frame, turn, {}, chosen_);
        } else {
            chosen_.push_back({start.frame});
        }
        open_columns(start.way);
    }

    /// Returns whether anything fits in one of them.
    bool open_columns(const Way& way) {
        bool has_fitted = false;
        Label label{.origin = way};
        for (const Opening& opening : chosen_) {
            label.frame = opening.frame;
            label.cost = way->total + opening.cost;
            if (label.cost + debt(*label.frame, way->at, {}) < ceiling_) {
                advance(label, way->at);
                has_fitted = has_fitted || (strider_.has_fitted() && label.frame->role != Role::last);
            }
        }
        return has_fitted;
    }

    void open_page(const Start& start) {
        const Turn& turn = *start.way;
        const PageState& state = turn.page->next;
        if (pages_.must_skip(state, turn.at)) {
            add_blank(start.way, {});
            return;
        }
        // What a chapter has called is placed before the next begins.
        const bool takes_text = state.settled || !turn.at.is_at_gap() ||
                                pages_.main_galley().gaps[turn.at.box].penalty.force < galley::Force::page;
        pages_.leaves(state, leaves_);
        for (const Leaf& leaf : leaves_) {
            if (takes_text) {
                openings_.of_page(start.frame->page, leaf, turn, chosen_);
            }
            for (const Closing& closing : state.settled ? std::span<const Closing>() : closings_.of_insert_page(*start.frame, leaf, turn)) {
                if (closing.total < ceiling_) {
                    add_insert_page(start.way, leaf, closing);
                }
            }
        }
        if (!open_columns(start.way) && pages_.may_skip(state)) {
            add_blank(start.way, {.demerits = task_.weights().short_page});
        }
    }

    void add_blank(const Way& before, const Cost& cost) {
        const PageState next = pages_.after_blank(before->page->next, before->at);
        add_start(*frames_.get({.page = pages_.essence(next)}), without_text(before, before->total + cost, {.next = next, .blank = true}));
    }

    static PageEnd page_end(const Closing& closing, std::int8_t spread) {
        PageEnd page{.next = closing.frame->page, .spread = spread};
        page.next.master = closing.master;
        if (closing.notes != nullptr) {
            page.notes = closing.notes->last;
            page.note_height = closing.notes->height.natural;
        }
        return page;
    }

    void add_insert_page(const Way& before, const Leaf& leaf, const Closing& closing) {
        PageEnd page = page_end(closing, leaf.spread);
        if (closing.floats != nullptr) {
            page.floats = closing.floats->last;
            page.float_height = closing.floats->height.natural;
        }
        add_start(*closing.frame, without_text(before, closing.total, std::move(page)));
    }

    void advance(const Label& label, const Cursor& from) {
        // No line is of use that alone costs more than the way has to spare.
        Cost limit = ceiling_;
        if (order_.width) {
            limit = std::min(limit, std::max(std::min(best_, label.cost) + Cost{.demerits = width().margin}, label.cost));
        }
        const Cost spare = limit - label.cost;
        strider_.stride(label, from, spare.violations() == Cost{} ? spare.demerits : galley::any_excess, order_.width.has_value());
        if (strider_.has_trimmed() && limit < ceiling_) {
            result_.dropped.add(limit);
        }
        for (const Strider::Pass& pass : strider_.passes()) {
            add_label(label, pass);
        }
        for (const Strider::End& end : strider_.ends()) {
            if (!is_worth(end.column.cost, end.is_best)) {
                continue;
            }
            for (const Closing& closing : closings_.of_column(*label.frame, label.origin->master, end.column)) {
                ++work_;
                if (is_worth(closing.total, end.is_best)) {
                    add_turn(label, end, closing);
                }
            }
        }
    }

    /// Spares the work on a turn that `prune` would drop. The best end of each label is left for that to judge.
    bool is_worth(const Cost& cost, bool is_best) {
        if (cost >= ceiling_) {
            return false;
        }
        if (order_.width && !is_best && cost > best_ + Cost{.demerits = width().margin}) {
            result_.dropped.add(cost);
            return false;
        }
        return true;
    }

    void add_label(const Label& before, const Strider::Pass& pass) {
        const galley::Slice& slice = *pass.slice;
        const Frame& frame = *before.frame;
        const Cost cost = before.cost + slice.cost;
        const Cost least = cost + debt(frame, slice.to, pass.height);
        if (least >= ceiling_) {
            return;
        }
        best_ = std::min(best_, least);
        const bool is_edited = task_.has_edition() && (before.is_edited || galley::has_edits(*(*pass.ways)->setting));
        const auto hash = static_cast<std::size_t>((pass.height.natural.raw() * 31) + pass.height.stretch.raw()) + (std::size_t{frame.serial} << 24U);
        const std::size_t index = label_table_.find(hash, next_.size(), [&](std::size_t i) {
            const Label& other = next_[i];
            return other.frame == &frame && other.height == pass.height && other.waiting == slice.to.lanes &&
                   other.overflows == pass.overflows && other.is_edited == is_edited &&
                   (other.obstacles != nullptr && pass.obstacles != nullptr ? *other.obstacles == *pass.obstacles : other.obstacles == pass.obstacles);
        });
        if (index != next_.size() && !is_better(cost, *before.origin, next_[index].cost, *next_[index].origin)) {
            return;
        }
        if (index == next_.size()) {
            next_.push_back({.frame = &frame, .height = pass.height, .waiting = slice.to.lanes, .overflows = pass.overflows, .is_edited = is_edited});
            next_.back().link = Trail<Link>().extended();
        }
        Label& label = next_[index];
        label.cost = cost;
        label.obstacles = pass.obstacles;
        label.link->previous = before.link;
        if (label.link->ways != *pass.ways) {
            label.link->ways = *pass.ways;
        }
        label.link->slice = &slice;
        label.origin = before.origin;
    }

    /// The index of a start. One that is new has no way yet.
    std::size_t start_at(const Frame& frame, const Cursor& at, double progress) {
        const std::size_t hash = at.hash() + (std::size_t{frame.serial} << 24U) + (at.place.cells != nullptr ? std::bit_cast<std::uint64_t>(progress) >> 12U : 0);
        const std::size_t index = start_table_.find(hash, starts_.size(), [&](std::size_t i) {
            return starts_[i].frame == &frame && starts_[i].way->at == at;
        });
        if (index == starts_.size()) {
            starts_.push_back({&frame});
        } else if (starts_[index].was_dropped) {
            make_due(index);
        }
        return index;
    }

    void add_turn(const Label& label, const Strider::End& end, const Closing& closing) {
        const Frame& frame = *label.frame;
        const ColumnEnd& own = end.column;
        const std::size_t index = start_at(*closing.frame, own.at, own.progress);
        if (const Way& known = starts_[index].way;
            known && (!known->previous || !is_better(closing.total, *label.origin, known->total, *known->previous))) {
            return;
        }
        // A turn that nothing leads on from yet is simply rewritten.
        const Way turn = starts_[index].way.is_unique() && !order_.one_page ? starts_[index].way : Way().extended();
        turn->previous = label.origin;
        turn->at = own.at;
        turn->progress = own.progress;
        turn->total = closing.total;
        turn->ahead = own.penalty.ahead();
        turn->master = closing.master;
        turn->pages = label.origin->pages;
        turn->column = {.galley = frame.galley,
                        .last = end.slice != nullptr ? label.link.extended() : label.link,
                        .height = own.height,
                        .idle = own.idle,
.penalty = own.penalty,
.is_balanced = frame.phase > Phase::full,
                        .place = frame.place,
                        .top = frame.top,
                        .room = frame.height};
        if (end.slice != nullptr) {
            turn->column.last->ways = *end.ways;
            turn->column.last->slice = end.slice;
        }
        if (closing.frame->phase == Phase::between_pages) {
            PageEnd& page = turn->page.emplace(page_end(closing, frame.spread));
            page.floats = frame.floats;
            page.float_height = frame.float_height;
            turn->pages += page.next.slot == 0 ? 1 : 0;
        }
        enter(index, turn);
    }

    void add_start(const Frame& frame, const Way& way) {
        const std::size_t index = start_at(frame, way->at, way->progress);
        if (!starts_[index].way || way->total < starts_[index].way->total) {
            enter(index, way);
        }
    }

    /// Makes `way` that of a start, which is then due unless the sweep ends there.
    void enter(std::size_t index, const Way& way) {
        Start& start = starts_[index];
        const Way before = std::exchange(start.way, way);
        best_ = std::min(best_, way->total);
        most_pages_ = std::max(most_pages_, way->pages);
        if (pages_in_all(way->pages) > task_.environment->document->limits().pages) {
            return;
        }
        const PageState* state = way->page && way != order_.start ? &way->page->next : nullptr;
        const bool is_final = order_.end_box == pages_.main_galley().end().box;
        if (state != nullptr && order_.one_page) {
            std::erase(result_.ways, before);
            result_.ways.push_back(way);
        } else if (state != nullptr && (is_final ? state->finished : way->at.box == order_.end_box && state->settled)) {
            if (way->total < ceiling_ || (!result_.ways.empty() && before == result_.ways[0])) {
                result_.ways = {way};
                ceiling_ = way->total;
            }
        } else {
            make_due(index);
        }
    }

    void make_due(std::size_t index) {
        if (!std::exchange(starts_[index].is_due, true)) {
            due_.push_back(static_cast<std::uint32_t>(index));
        }
    }

    const SweepOrder& order_;
    Pages& pages_;
    const Task& task_;
    const Workers& workers_;
    Frames frames_;
    Openings openings_;
    Closings closings_;
    Strider strider_;
    SweepResult result_;
    Cost ceiling_;
    Cost best_ = unlimited; ///< of the labels and starts that this round has made
    std::size_t work_ = 0; ///< besides that of the strider
    std::uint32_t box_;
    std::size_t most_pages_; ///< of any way

    std::vector<Label> labels_; ///< at the gap before the box
    std::vector<Label> next_;   ///< and at the gap after it
    IndexTable label_table_;
    std::vector<Start> starts_; ///< in the box
    IndexTable start_table_;
    std::vector<std::uint32_t> due_;

    // Buffers
    std::vector<Start> round_;
    std::vector<Contender> contenders_;
    std::vector<Leaf> leaves_;
    std::vector<Opening> chosen_;
};

} // namespace

SweepResult sweep(const SweepOrder& order, Pages& pages, const Task& task, const Workers& workers) {
    return Sweeper(order, pages, task, workers).run();
}

void check_page_count(std::size_t count, const fo::Document& document, Position position) {
    if (count > document.limits().pages) {
        throw Error("the document has " + more_than(document.limits(), &Limits::pages), position);
    }
}

} // namespace quoin::page
