#include "page/explain.h"

#include "galley/edition.h"
#include "text/unicode.h"

namespace quoin::page {
namespace {

using breaking::Cost;

constexpr std::size_t rivals_listed = 5;
constexpr std::uint32_t words_quoted = 40;

std::string grouped(std::int64_t value) {
    std::string digits = std::to_string(std::abs(value));
    for (std::size_t at = digits.size(); at > 3;) {
        digits.insert(at -= 3, ",");
    }
    return (value < 0 ? "-" : "") + digits;
}

std::string words_of(const Cost& cost) {
    return (cost.overflow > Length() ? to_string(cost.overflow) + " of overflow, " : "") +
           (cost.keeps > 0 ? "a widow, orphan, stray note or broken keep, " : "") + grouped(cost.demerits) +
           " demerits";
}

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

breaking::Demerits excess_of(const PagePlan& page) {
    breaking::Demerits sum = 0;
    for (const ColumnPlan& column : page.columns) {
        for (const galley::Step* step : galley::unchain(column.fragment.last)) {
            sum += step->excess;
        }
    }
    return sum;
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
                (lines == 0 ? "as many lines"
                            : std::to_string(std::abs(lines)) + (lines > 0 ? " more" : " fewer") + " than its best") +
                ", for " + grouped(step.excess) + '\n';
        });
    }
    return text;
}

} // namespace

std::string explain(std::span<const PagePlan* const> pages, const Cost& onwards, std::vector<Rival> rivals) {
    const PagePlan& page = *pages.back();
    if (page.region == nullptr) {
        return "It is blank, because a forced break or force-page-count needs the next page to be odd or even.\n";
    }
    const bool forced = !page.columns.empty() && page.columns.back().fragment.forced;
    std::string text = "It ends " + ending_of(page) + (forced ? ", at a forced break or the end of the flow" : "") +
                       ".\nIt costs " + words_of(page.cost) + ": " + grouped(excess_of(page)) +
                       " for lines set off their best, and " + grouped(page.cost.demerits - excess_of(page)) +
                       " for the break itself.\n";
    std::string paragraphs;
    for (std::size_t i = 0; i < pages.size(); ++i) {
        paragraphs += rebroken(*pages[i], pages.size() - 1 - i);
    }
    text += paragraphs.empty() ? "\nNo paragraph here or on the pages just before was re-broken.\n"
                               : "\nParagraphs re-broken here and on the pages just before:\n" + paragraphs;
    text += "\nFrom this page to the next forced break, the chosen way costs " + words_of(onwards) + ".\n";
    std::ranges::stable_sort(rivals, {}, &Rival::onwards);
    std::vector<std::string> seen{ending_of(page)};
    for (const Rival& rival : rivals) {
        if (const std::string ending = ending_of(rival.page);
            seen.size() <= rivals_listed && std::ranges::find(seen, ending) == seen.end()) {
            text += (seen.size() == 1 ? "The runners-up would have ended\n  " : "  ") + ending + "\n      this page " +
                    words_of(rival.page.cost) + "; in all " + words_of(rival.onwards) + '\n';
            seen.push_back(ending);
        }
    }
    return text + (seen.size() == 1 ? "There was no other place worth trying.\n" : "");
}

} // namespace quoin::page
