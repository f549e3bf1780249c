#include "page/explain.h"

#include "galley/edition.h"
#include "page/causes.h"
#include "text/unicode.h"

namespace quoin::page {
namespace {

constexpr std::size_t rivals_listed = 5;
constexpr std::size_t pages_shown = 4;
constexpr std::size_t faults_listed = 3;
constexpr std::uint32_t words_quoted = 40;

std::string ending_of(const PagePlan& page) {
    if (page.columns.empty()) {
        return "with no running text";
    }
    const galley::Fragment& last = page.columns.back().fragment;
    const galley::TextEnd end = galley::text_before(*last.galley, last.to());
    if (end.paragraph == nullptr) {
        return "after an object without text";
    }
    std::u16string_view words = std::u16string_view(end.paragraph->text).substr(0, end.mark);
    words.remove_prefix(words.size() > words_quoted ? words.find(u' ', words.size() - words_quoted) + 1 : 0);
    return "after \"" + fo::collapsed(text::to_utf8(words)) + "\" (source line " +
           std::to_string(end.paragraph->spans[0].node->position.line) + ')';
}

std::string rebroken(const PagePlan& page, std::size_t pages_back) {
    std::string text;
    for (const ColumnPlan& column : page.columns) {
        galley::visit_steps(column.fragment, [&](const galley::Step& step) {
            const line::Paragraph* paragraph = step.setting->paragraph.get();
            if (paragraph == nullptr || step.excess == 0) {
                return;
            }
            const auto lines = std::lround(step.surplus / std::max(paragraph->strut.height(), 1_pt));
            text +=
                "  source line " + std::to_string(paragraph->spans[0].node->position.line) +
                (pages_back == 0 ? ", on this page: " : ", " + std::to_string(pages_back) + " back: ") +
                (lines == 0 ? "as many lines as its best, ending elsewhere"
                            : std::to_string(std::abs(lines)) + (lines > 0 ? " more" : " fewer") + " than its best") +
                '\n';
        });
    }
    return text;
}

class Explainer {
public:
    Explainer(std::uint32_t end_box, Pages& pages, const Task& task, const Workers& workers)
        : end_box_(end_box), pages_(pages), task_(task), workers_(workers) {}

    /// What a reader would mark on a page.
    [[nodiscard]] std::vector<std::string> faults_of(const Turn& before, const Turn& end) const {
        const PagePlan page = pages_.plan(before, end);
        std::vector<std::string> faults;
        if (page.cost.overflow > Length()) {
            faults.push_back("it overflows by " + to_string(page.cost.overflow));
        }
        for (const ColumnPlan& column : page.columns) {
            const std::string name = column.place >= 0 ? "column " + std::to_string(column.place + 1) : "it";
            if (column.lack > Length()) {
                faults.push_back(name + " is " +
                                 in_lines(task_.line() * static_cast<std::int64_t>(column.lack / task_.line()), task_) +
                                 " short, because " + column.cause);
            }
            if (column.ends_in_hyphen) {
                faults.push_back(name + " ends in a hyphen");
            }
        }
        add_violations(page, end, faults);
        return faults;
    }

    /// The first faults of the best way on from a page, other than those of the chosen way.
    [[nodiscard]] std::string outcome_of(const Way& start, const Way& rival, const breaking::Cost& chosen,
                                         const std::set<std::string>& shared) const {
        const Way way =
            has_arrived(*rival, end_box_, pages_) ? rival : solve(rival, end_box_, pages_, task_, workers_).way;
        std::vector<Way> ends;
        for (Way turn = way; turn != start; turn = turn->previous) {
            if (turn->page) {
                ends.push_back(turn);
            }
        }
        ends.push_back(start);
        std::string text;
        std::size_t count = 0;
        for (std::size_t i = ends.size() - 1; i-- > 0 && count < faults_listed;) {
            for (const std::string& fault : faults_of(*ends[i + 1], *ends[i])) {
                const std::string line = on_page(*ends[i + 1], fault);
                text += !shared.contains(line) && count++ < faults_listed ? line : "";
            }
        }
        if (text.empty()) {
            return way->total > chosen ? "      no page would have a new fault, but lines would be set worse, or a "
                                         "chapter end in a line or two\n"
                                       : "      that would be as good\n";
        }
        return text;
    }

    [[nodiscard]] std::string on_page(const Turn& before, const std::string& fault) const {
        return "      page " + std::to_string(task_.outset.pages_before + before.pages + 1) + ": " + fault + '\n';
    }

private:
    void add_violations(const PagePlan& page, const Turn& end, std::vector<std::string>& faults) const {
        const Supply& supply = pages_.main_supply();
        const PageState& next = end.page->next;
        const Called called = supply.called(end.at);
        const std::size_t notes = supply.notes->begun(next.notes);
        if (notes < called.notes) {
            faults.push_back(name_of(*supply.calls->notes[notes]) + " goes to a later page than its call");
        } else if (page.cost.keeps > galley::stray_note) {
            faults.push_back("it breaks " + (end.column.penalty.page_keep > galley::stray_note
                                                 ? keep_at(*end.column.galley, end.at)
                                                 : "a keep"));
        } else if (page.cost.keeps > 0) {
            faults.emplace_back("it has a widow or an orphan");
        }
        if (supply.notes->divides(next.notes)) {
            faults.push_back(name_of(*supply.calls->notes[notes - 1]) + " goes on on the next page");
        }
        if (const std::size_t floats = supply.floats->begun(next.floats); floats < called.floats) {
            faults.push_back(name_of(*supply.calls->floats[floats]) + " waits for a later page");
        }
        if (end.at.lanes != nullptr) {
            faults.push_back(name_of(*supply.column->lanes[end.at.lanes->front().id].node) +
                             " is left for the next page");
        }
    }

    std::uint32_t end_box_;
    Pages& pages_;
    const Task& task_;
    const Workers& workers_;
};

} // namespace

std::string explain(std::span<const Way> ends, std::size_t index, std::uint32_t end_box, Pages& pages, const Task& task,
                    const Workers& workers) {
    const Way& start = ends[index - 1];
    const PagePlan page = pages.plan(*start, *ends[index]);
    if (page.region == nullptr) {
        return "It is blank, because a forced break or force-page-count needs the next page to be odd or even.\n";
    }
    const Explainer explainer(end_box, pages, task, workers);
    const bool forced = !page.columns.empty() && page.columns.back().fragment.forced;
    std::string text =
        "It ends " + ending_of(page) + (forced ? ", at a forced break or the end of the flow" : "") + ".\n";
    text += page.floats.empty() ? "" : "Floats take " + in_lines(page.float_height(), task) + " of it.\n";
    text += page.notes.empty() ? "" : "Notes take " + in_lines(page.note_height(), task) + " of it.\n";
    for (std::string fault : explainer.faults_of(*start, *ends[index])) {
        fault[0] = static_cast<char>(std::toupper(fault[0]));
        text += fault + ".\n";
    }
    std::string paragraphs;
    for (std::size_t i = index - std::min(index - 1, pages_shown - 1); i <= index; ++i) {
        paragraphs += rebroken(pages.plan(*ends[i - 1], *ends[i]), index - i);
    }
    text += paragraphs.empty() ? "\nNo paragraph here or on the pages just before was re-broken.\n"
                               : "\nParagraphs re-broken here and on the pages just before:\n" + paragraphs;

    std::set<std::string> shared;
    for (std::size_t i = index; i < ends.size(); ++i) {
        for (const std::string& fault : explainer.faults_of(*ends[i - 1], *ends[i])) {
            shared.insert(explainer.on_page(*ends[i - 1], fault));
        }
    }
    std::vector<Way> rivals = next_pages(start, end_box, pages, task, workers);
    std::ranges::stable_sort(rivals, {}, [](const Way& way) { return way->total + way->ahead; });
    // Of those that end on the same line, the cheapest stands for all.
    const auto line_of = [](const Way& way) { return std::pair(way->at.box, way->progress); };
    std::vector seen{line_of(ends[index])};
    for (const Way& rival : rivals) {
        if (seen.size() <= rivals_listed && std::ranges::find(seen, line_of(rival)) == seen.end()) {
            text += (seen.size() == 1 ? "\nThe runners-up would have ended\n  " : "  ") +
                    ending_of(pages.plan(*start, *rival)) + '\n' +
                    explainer.outcome_of(start, rival, ends.back()->total, shared);
            seen.push_back(line_of(rival));
        }
    }
    return text + (seen.size() == 1 ? "\nThere was no other place worth trying.\n" : "");
}

} // namespace quoin::page
