// Keeps of inlines bear on page breaks between the lines that they reach into (XSL 4.8).
#include "line/stages.h"

#include <map>
#include <set>

namespace quoin::line {
namespace {

using fo::Property;

/// The strongest keeps of each stretch of text, in order and without overlap.
std::vector<KeptRange> disjoint(const std::vector<KeptRange>& ranges) {
    std::multimap<std::uint32_t, std::pair<const fo::Keep*, bool>> edges; // by the first mark that they bear on
    for (const KeptRange& range : ranges) {
        if (range.begin + 1 < range.end) {
            edges.insert({range.begin + 1, {&range.keep, true}});
            edges.insert({range.end, {&range.keep, false}});
        }
    }
    std::vector<KeptRange> result;
    std::multiset<int> columns;
    std::multiset<int> pages;
    std::uint32_t from = 0;
    for (const auto& [mark, edge] : edges) {
        if (!columns.empty() && from < mark) {
            result.push_back({from - 1, mark, {.within_column = *columns.rbegin(), .within_page = *pages.rbegin()}});
        }
        from = mark;
        for (const auto& [open, strength] :
             {std::pair(&columns, edge.first->within_column), {&pages, edge.first->within_page}}) {
            edge.second ? open->insert(strength) : open->erase(open->find(strength));
        }
    }
    return result;
}

} // namespace

void find_keeps(Paragraph& paragraph) {
    const auto add = [&](std::uint32_t begin, std::uint32_t end, const fo::Keep& keep) {
        if (keep.within_column != fo::Keep::auto_ || keep.within_page != fo::Keep::auto_) {
            paragraph.kept.push_back({begin, end, keep});
        }
    };
    for (const Span& span : std::span(paragraph.spans).subspan(1)) {
        const fo::Style& style = *span.node->style;
        if (style.specified(Property::keep_together)) {
            add(span.begin, span.end, style.keep(Property::keep_together));
        }
        add(std::max(span.begin, 1U) - 1, span.begin + 1, style.keep(Property::keep_with_previous));
        add(std::max(span.end, 1U) - 1, span.end + 2, style.keep(Property::keep_with_next));
    }
    paragraph.kept = disjoint(paragraph.kept);
}

} // namespace quoin::line
