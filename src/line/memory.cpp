#include "line/memory.h"

#include "base/records.h"
#include "line/paragraph.h"

namespace quoin::line {
namespace {

constexpr RecordFormat format{"quoin-breaks", 1};
constexpr std::uint32_t context_size = 12;
constexpr std::size_t runs_per_line = 10;

/// 32-bit FNV-1a, without white space, which editors change freely.
template <class Text>
std::uint32_t fingerprint(const Text& text) {
    std::uint32_t hash = 2'166'136'261;
    for (const auto c : text) {
        const auto unit = static_cast<std::make_unsigned_t<decltype(c)>>(c);
        hash = unit > ' ' ? (hash ^ unit) * 16'777'619 : hash;
    }
    return hash;
}

OldBreak break_at(std::u16string_view text, std::uint32_t mark) {
    const std::uint32_t start = mark - std::min(mark, context_size);
    return {mark, fingerprint(text.substr(start, mark - start)), fingerprint(text.substr(mark, context_size))};
}

struct Runs {
    std::vector<std::uint32_t> indices;
    std::vector<std::uint32_t> fingerprints;

    void add(const fo::Node& node) {
        if (has_ink(node)) {
            indices.push_back(node.index);
            fingerprints.push_back(fingerprint(node.text));
        }
        for (const fo::Node& child : node.children) {
            add(child);
        }
    }
};

using Range = std::span<const std::uint32_t>;

/// Pairs old runs with new ones. Runs that occur once on both sides anchor the match, and what lies between two anchors
/// is paired from its ends.
class Matcher {
public:
    Matcher(Range old, Range now) : old_(old), now_(now), pairs_(old.size(), unpaired) {
        std::unordered_map<std::uint32_t, std::array<std::size_t, 3>> seen; // counts on both sides, and the new place
        for (const std::uint32_t run : old) {
            ++seen[run][0];
        }
        for (std::size_t j = 0; j < now.size(); ++j) {
            seen[now[j]] = {seen[now[j]][0], seen[now[j]][1] + 1, j};
        }
        std::size_t old_start = 0;
        std::size_t now_start = 0;
        for (std::size_t i = 0; i < old.size(); ++i) {
            if (const auto& [in_old, in_now, j] = seen[old[i]]; in_old == 1 && in_now == 1) {
                pair_between(old_start, i, now_start, std::max(j, now_start));
                pairs_[i] = j;
                old_start = i + 1;
                now_start = j + 1;
            }
        }
        pair_between(old_start, old.size(), now_start, now.size());
    }

    static constexpr std::size_t unpaired = ~std::size_t{0};
    [[nodiscard]] std::size_t partner(std::size_t old) const { return old < pairs_.size() ? pairs_[old] : unpaired; }

private:
    void pair_between(std::size_t i, std::size_t old_end, std::size_t j, std::size_t now_end) {
        while (i < old_end && j < now_end && old_[old_end - 1] == now_[now_end - 1]) {
            pairs_[--old_end] = --now_end;
        }
        while (i < old_end && j < now_end) {
            pairs_[i++] = j++;
        }
    }

    Range old_;
    Range now_;
    std::vector<std::size_t> pairs_;
};

} // namespace

void note_break(Edition& edition, const Paragraph& paragraph, std::uint32_t mark, bool ends_column) {
    if (paragraph.first_text == nullptr) {
        return;
    }
    OldParagraph& old = edition[paragraph.first_text->index];
    old.fingerprint = old.breaks.empty() ? fingerprint(paragraph.text) : old.fingerprint;
    if (old.breaks.empty() || old.breaks.back().mark < mark) {
        old.breaks.push_back(break_at(paragraph.text, mark));
    }
    old.breaks.back().ends_column = old.breaks.back().ends_column || ends_column;
}

std::string to_text(const Edition& edition, const fo::Node& root) {
    Runs runs;
    runs.add(root);
    std::string text = format.heading();
    for (std::size_t i = 0; i < runs.fingerprints.size(); ++i) {
        text += (i % runs_per_line == 0 ? "\nruns " : " ") + std::to_string(runs.fingerprints[i]);
    }
    for (const auto& [index, paragraph] : edition) {
        text += "\nparagraph " + std::to_string(std::ranges::lower_bound(runs.indices, index) - runs.indices.begin()) +
                ' ' + std::to_string(paragraph.fingerprint);
        for (const OldBreak& old : paragraph.breaks) {
            text += (old.ends_column ? "\ncolumn " : "\nline ") + std::to_string(old.mark) + ' ' +
                    std::to_string(old.before) + ' ' + std::to_string(old.after);
        }
    }
    return text + '\n';
}

Memory::Memory(std::string_view file, const fo::Node& root) {
    std::vector<std::uint32_t> old_runs;
    std::vector<std::pair<std::size_t, OldParagraph>> paragraphs;
    read_records(file, format, [&](Fields& fields) {
        const std::string_view kind = fields.word();
        const auto number = [&] { return fields.number<std::uint32_t>(); };
        if (kind == "runs") {
            while (!fields.empty()) {
                old_runs.push_back(number());
            }
        } else if (kind == "paragraph") {
            paragraphs.push_back({number(), {number()}});
        } else if ((kind == "line" || kind == "column") && !paragraphs.empty()) {
            paragraphs.back().second.breaks.push_back({number(), number(), number(), kind == "column"});
        } else {
            throw Error("this line is not understood");
        }
    });
    Runs runs;
    runs.add(root);
    const Matcher matcher(old_runs, runs.fingerprints);
    for (auto& [run, paragraph] : paragraphs) {
        if (const std::size_t partner = matcher.partner(run); partner != Matcher::unpaired) {
            paragraphs_[runs.indices[partner]] = std::move(paragraph);
        }
    }
}

void Memory::recall(Paragraph& paragraph) const {
    const auto found =
        paragraph.first_text != nullptr ? paragraphs_.find(paragraph.first_text->index) : paragraphs_.end();
    if (found == paragraphs_.end()) {
        return;
    }
    const std::vector<OldBreak>& breaks = found->second.breaks;
    std::vector<breaking::Breakpoint>& points = paragraph.points;
    const bool unchanged = found->second.fingerprint == fingerprint(paragraph.text) && !breaks.empty() &&
                           breaks.back().mark == paragraph.text.size();
    paragraph.rules.keeps_lines = true;
    paragraph.unchanged = unchanged;
    std::size_t previous = 0; // the last breakpoint that was found
    std::uint32_t previous_mark = 0;
    for (const OldBreak& old : breaks) {
        const auto matches = [&](const breaking::Breakpoint& point, bool both) {
            const OldBreak now = break_at(paragraph.text, point.mark);
            return both ? now.before == old.before && now.after == old.after
                        : now.before == old.before || now.after == old.after;
        };
        auto point = points.begin() + static_cast<std::ptrdiff_t>(paragraph.point_at(old.mark));
        if (!unchanged) {
            const auto rest = std::span(points).subspan(previous + 1);
            const auto exact = std::ranges::find_if(rest, [&](const auto& each) { return matches(each, true); });
            point = points.begin() + static_cast<std::ptrdiff_t>(previous + 1) +
                    ((exact != rest.end()
                          ? exact
                          : std::ranges::find_if(rest, [&](const auto& each) { return matches(each, false); })) -
                     rest.begin());
        }
        if (point == points.end() || point->mark <= points[previous].mark) {
            continue;
        }
        if (point->mark - points[previous].mark == old.mark - previous_mark) {
            points[previous].old_end = point->mark;
        }
        if (old.ends_column) {
            paragraph.old_column_ends.push_back(point->mark);
        }
        previous = static_cast<std::size_t>(point - points.begin());
        previous_mark = old.mark;
    }
}

} // namespace quoin::line
