#include "quality/report.h"

#include <algorithm>

namespace quoin::quality {
namespace {

constexpr std::size_t listed = 8;

std::string place_json(const Place& place) {
    return "\"page\": " + std::to_string(place.page) + ", \"folio\": " + quoted(place.folio) +
           ", \"line\": " + std::to_string(place.position.line) + ", \"text\": " + quoted(place.text);
}

template <class Range, class Text>
std::string json_list(const Range& items, const char* separator, Text text_of) {
    std::string list;
    for (const auto& item : items) {
        list += (list.empty() ? "" : separator) + text_of(item);
    }
    return '[' + list + ']';
}

} // namespace

std::string describe(const Place& place, const std::string& file) {
    const std::string page = std::to_string(place.page);
    return "page " + page + (place.folio == page ? "" : " (" + place.folio + ')') + ", " + file + ':' +
           std::to_string(place.position.line);
}

std::string as_table(const Measures& measures, const std::string& file) {
    constexpr std::size_t cell = 28;
    std::string text;
    const std::size_t rows = (measures.figures.size() + 1) / 2;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t i = row; i < measures.figures.size(); i += rows) {
            const Figure& figure = measures.figures[i];
            const std::string value = decimal(figure.value, figure.decimals);
            text += (i == row ? "" : "     ") + std::string(figure.name) +
                    std::string(cell - std::min(figure.name.size() + value.size(), cell - 1), ' ') + value;
        }
        text += '\n';
    }
    text += measures.loosest.empty() ? "" : "\nWorst lines, by their word space over the natural one\n";
    for (std::size_t i = 0; i < std::min(listed, measures.loosest.size()); ++i) {
        const auto& [space, place] = measures.loosest[i];
        text += "  " + decimal(space, 2) + "  " + describe(place, file) + ": " + place.text + '\n';
    }
    std::vector<Finding> pages;
    std::ranges::copy_if(measures.findings, std::back_inserter(pages),
                         [](const Finding& finding) { return concerns_page(finding.fault); });
    std::ranges::stable_sort(pages, {}, &Finding::fault);
    text += pages.empty() ? "\nNo page has a fault.\n" : "\nWorst pages\n";
    for (std::size_t i = 0; i < std::min(2 * listed, pages.size()); ++i) {
        text += "  " + describe(pages[i].place, file) + ": " + std::string(facts_of(pages[i].fault).words) + '\n';
    }
    return text + (pages.size() > 2 * listed
                       ? "  and " + std::to_string(pages.size() - (2 * listed)) + " more, which --json lists\n"
                       : "");
}

std::string as_json(const Measures& measures, const std::string& explanation) {
    std::string text = "{\n \"version\": 1,\n";
    for (const Figure& figure : measures.figures) {
        text += ' ' + quoted(figure.name) + ": " + decimal(figure.value, figure.decimals) + ",\n";
    }
    text += explanation.empty() ? "" : " \"explanation\": " + quoted(explanation) + ",\n";
    text += " \"space_histogram\": " +
            json_list(measures.histogram, ", ", [](std::size_t count) { return std::to_string(count); });
    text += ",\n \"worst_lines\": " + json_list(measures.loosest, ",\n  ", [](const auto& line) {
                return "{\"space\": " + decimal(line.first, 3) + ", " + place_json(line.second) + '}';
            });
    text += ",\n \"faults\": " + json_list(measures.findings, ",\n  ", [](const Finding& finding) {
                return "{\"kind\": " + quoted(facts_of(finding.fault).words) + ", " + place_json(finding.place) + '}';
            });
    return text + "\n}\n";
}

} // namespace quoin::quality
