#include "quality/baseline.h"

#include "base/records.h"
#include "quality/report.h"

#include <algorithm>

namespace quoin::quality {
namespace {

constexpr RecordFormat format{"quoin-baseline", 1};
constexpr std::size_t places_listed = 5;

/// A figure may rise by `absolute` plus `relative` times its old value. Those that are not listed may not rise.
struct Tolerance {
    std::string_view figure;
    double absolute;
    double relative;
};

constexpr double any = 1e18;
constexpr auto tolerances = std::to_array<Tolerance>({
    {"pages", any, 0},
    {"lines", any, 0},
    {"turns", any, 0},
    {"note_lines", any, 0},
    {"expansion_pct", any, 0},
    {"space_rms", 0.002, 0.02},
    {"note_space_rms", 0.002, 0.02},
    {"rag_rms", 0.02, 0.02},
    {"note_hyphen_pct", 0.5, 0.1},
    {"loose_pct", 0.1, 0.05},
    {"hyphen_pct", 0.2, 0.05},
    {"gappy", 0, 0.1},
    {"split_last_words", 0, 0.1},
    {"runts", 0, 0.1},
    {"deep_rags", 0, 0.1},
    {"note_gappy", 0, 0.1},
    {"split_notes", 0, 0.1},
    {"floats_overleaf", 0, 0.1},
    {"hole_lines", 0, 0.1},
    {"ladders", 0, 0.1},
    {"float_page_distance", 0, 0.1},
    {"rivers", 2, 0.2},
    {"repeated_words", 2, 0.2},
});

std::string shortest(double value) {
    std::string text = decimal(value, 3);
    text.erase(text.find_last_not_of('0') + 1);
    return text.substr(0, text.size() - (text.ends_with('.') ? 1 : 0));
}

std::string new_places(const std::string& name, std::string_view figure, Record old, const Measures& measures) {
    std::string text;
    std::size_t count = 0;
    figure = figure.starts_with("hole") ? facts_of(Fault::short_column).figure : figure;
    for (const Finding& finding : measures.findings) {
        const FaultFacts& facts = facts_of(finding.fault);
        if (const auto known = old.faults.find({std::string(facts.words), finding.place.position.line});
            known != old.faults.end()) {
            old.faults.erase(known);
        } else if (facts.figure == figure && count++ < places_listed) {
            text += "      new at " + describe(finding.place, name) + '\n';
        }
    }
    for (const auto& [words, line] : old.faults) {
        const auto* facts = std::ranges::find(fault_facts, words, &FaultFacts::words);
        if (facts != fault_facts.end() && facts->figure == figure && count++ < places_listed) {
            text += "      gone from " + name + ':' + std::to_string(line) + '\n';
        }
    }
    if (figure == "space_rms" && !measures.loosest.empty()) {
        text += "      the worst line is at " + describe(measures.loosest[0].second, name) + '\n';
    }
    return text;
}

} // namespace

Record record_of(const Measures& measures, std::map<std::string, std::string> materials) {
    Record record{.materials = std::move(materials)};
    for (const Figure& figure : measures.figures) {
        const double unit = std::pow(10, figure.decimals);
        record.figures[std::string(figure.name)] = std::round(figure.value * unit) / unit;
    }
    for (const Finding& finding : measures.findings) {
        record.faults.emplace(facts_of(finding.fault).words, finding.place.position.line);
    }
    return record;
}

Baseline parse_baseline(std::string_view text) {
    Baseline baseline;
    Record* record = nullptr;
    read_records(text, format, [&](Fields& fields) {
        const std::string_view kind = fields.word();
        if (kind == "document") {
            record = &baseline[std::string(fields.rest())];
        } else if (record != nullptr && kind == "figure") {
            const std::string name(fields.word());
            record->figures[name] = fields.number<double>();
        } else if (record != nullptr && kind == "fault") {
            const auto line = fields.number<std::uint32_t>();
            record->faults.emplace(fields.rest(), line);
        } else if (record != nullptr && kind == "uses") {
            const std::string fingerprint(fields.word());
            record->materials[std::string(fields.rest())] = fingerprint;
        } else {
            throw Error("this line is not understood");
        }
    });
    return baseline;
}

std::string to_text(const Baseline& baseline) {
    std::string text = format.heading();
    for (const auto& [name, record] : baseline) {
        text += "\ndocument " + name + '\n';
        for (const auto& [material, fingerprint] : record.materials) {
            text += "uses " + fingerprint + ' ' + material + '\n';
        }
        for (const auto& [figure, value] : record.figures) {
            text += "figure " + figure + ' ' + shortest(value) + '\n';
        }
        for (const auto& [words, line] : record.faults) {
            text += "fault " + std::to_string(line) + ' ' + words + '\n';
        }
    }
    return text;
}

Verdict compare(const std::string& name, const Record& old, const Record& now, const Measures& measures) {
    Verdict verdict;
    for (const auto& [material, fingerprint] : now.materials) {
        if (const auto known = old.materials.find(material);
            known == old.materials.end() || known->second != fingerprint) {
            verdict.words += "  note: " + material +
                             (known == old.materials.end() ? " was not used for" : " differs from that of") +
                             " the baseline\n";
        }
    }
    for (const auto& [figure, value] : now.figures) {
        const auto known = old.figures.find(figure);
        if (known == old.figures.end() || std::abs(value - known->second) < 1e-6) {
            continue;
        }
        const auto* listed = std::ranges::find(tolerances, figure, &Tolerance::figure);
        const double allowed = listed != tolerances.end() ? listed->absolute + (listed->relative * known->second) : 0;
        const bool fails = value - known->second > allowed + 1e-6;
        const char* judgement = value < known->second ? "better " : (fails ? "WORSE  " : "worse  ");
        verdict.worse = verdict.worse || fails;
        verdict.words += std::string("  ") + (allowed >= any ? "changed" : judgement) + ' ' + figure + ' ' +
                         shortest(known->second) + " -> " + shortest(value) + '\n' +
                         new_places(name, figure, old, measures);
    }
    return verdict;
}

} // namespace quoin::quality
