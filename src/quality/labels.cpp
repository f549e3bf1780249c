#include "quality/labels.h"

namespace quoin::quality {

std::vector<std::string> wrapped(std::string words, Length width, Length size) {
    constexpr double least_characters = 16;
    const auto most = static_cast<std::size_t>(std::max(width / size.scaled(0.55), least_characters));
    std::vector<std::string> lines;
    while (!words.empty()) {
        const std::size_t end = words.size() > most ? std::min(words.rfind(' ', most), words.size()) : words.size();
        lines.push_back(words.substr(0, end));
        words.erase(0, end + 1);
    }
    return lines;
}

std::vector<Label> labels_of(std::span<const Finding> findings, const LabelRoom& margin) {
    std::vector<const Finding*> sorted;
    std::ranges::transform(findings, std::back_inserter(sorted), [](const Finding& finding) { return &finding; });
    std::ranges::stable_sort(sorted, {}, [](const Finding* finding) { return finding->place.rect.y; });
    const Length pitch = margin.size.scaled(1.2);
    const auto most = static_cast<std::size_t>(std::max(margin.height / pitch, 1.0));
    std::vector<Label> labels;
    for (const Finding* finding : sorted) {
        const int column = finding->place.column;
        const std::string words = (column > 0 ? "col. " + std::to_string(column) + ": " : "") + words_of(*finding);
        for (std::string& line : wrapped(words, margin.width, margin.size)) {
            labels.push_back({finding->place.rect.y, std::move(line), finding});
        }
    }
    if (labels.size() > most) {
        labels.resize(most);
        labels.back().words = std::to_string(sorted.end() - std::ranges::find(sorted, labels.back().finding)) + " more";
    }
    Length free; // the first place that no label takes
    for (Label& label : labels) {
        label.y = std::max(label.y, free);
        free = label.y + pitch;
    }
    free = margin.height;
    for (auto label = labels.rbegin(); label != labels.rend(); ++label) {
        free = label->y = std::min(label->y, free - pitch);
    }
    return labels;
}

} // namespace quoin::quality
