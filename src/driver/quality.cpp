#include "quoin/quality.h"

#include "base/digest.h"
#include "base/files.h"
#include "base/workers.h"
#include "driver/run.h"
#include "quality/baseline.h"
#include "quality/comparison.h"
#include "quality/report.h"

#include <filesystem>
#include <ostream>

namespace quoin {
namespace {

namespace fs = std::filesystem;

/// A run that measures its pages.
class Measured {
public:
    using Observer = std::function<void(const area::Page&, const quality::Meter&, const Run&)>;

    bool run(const Source& source, const Options& options, Wishes wishes, const Observer& observe = {}) {
        std::optional<quality::Meter> meter;
        wishes.on_page = [&](area::Page& page, const Run& run) {
            (meter ? *meter : meter.emplace(run.catalog)).add(page);
            if (observe) {
                observe(page, *meter, run);
            }
        };
        wishes.on_end = [&, on_end = wishes.on_end](const Run& run, const SearchResult& search) {
            measures = std::move(*meter).finish(run.document.root());
            measures.search = search;
            if (on_end) {
                on_end(run, search);
            }
        };
        return quoin::run(source, options, wishes);
    }

    quality::Measures measures;
};

std::string fingerprint(const std::string& path) {
    Digest digest;
    digest.add(read_file(path));
    return digest.letters(8);
}

void find_faces(const area::Area& area, std::set<font::FaceId>& faces) {
    if (const auto* text = std::get_if<area::Text>(&area.traits)) {
        for (const font::Glyph& glyph : text->glyphs) {
            faces.insert(glyph.face);
        }
    }
    for (const area::Area& child : area.children) {
        find_faces(child, faces);
    }
}

struct Outcome {
    Measured measured;
    quality::Record record;
    std::string error;
};

Outcome try_document(const fs::path& path, Options options) {
    Outcome outcome;
    options.jobs = 1;
    options.on_diagnostic = [&](const Diagnostic& diagnostic) {
        outcome.error += diagnostic.severity == Diagnostic::Severity::error ? to_string(diagnostic) : "";
    };
    std::set<font::FaceId> faces;
    const auto on_end = [&](const Run& run, const SearchResult&) {
        std::map<std::string, std::string> materials;
        for (const font::FaceId id : faces) {
            materials["the font " + run.catalog.face(id).postscript_name()] =
                fingerprint(run.catalog.face(id).location().path);
        }
        for (const std::string& file : run.dictionaries.files()) {
            materials["the pattern file " + fs::path(file).filename().string()] = fingerprint(file);
        }
        outcome.record = quality::record_of(outcome.measured.measures, std::move(materials));
    };
    try {
        outcome.measured.run({read_file(path, options.limits), path}, options, {.on_end = on_end},
                             [&](const area::Page& page, const auto&, const auto&) { find_faces(page.root, faces); });
    } catch (const Error& error) {
        outcome.error = error.what();
    }
    return outcome;
}

std::vector<std::string> documents_in(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (const fs::directory_entry& entry :
         fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied, error)) {
        if (const std::string name = entry.path().lexically_relative(folder);
            entry.path().extension() == ".fo" && name.find('\n') == std::string::npos) {
            names.push_back(name);
        }
    }
    std::ranges::sort(names);
    return names;
}

} // namespace

bool report(const Source& source, std::ostream& out, const Options& options, const ReportOptions& how) {
    std::string explanation;
    const auto on_end = [&](const Run&, const SearchResult&) {
        if (how.explain != 0 && explanation.empty()) {
            throw Error("the document has no page " + std::to_string(how.explain));
        }
    };
    Measured measured;
    if (!measured.run(source, options, {.on_end = on_end, .explain = how.explain, .explanation = &explanation})) {
        return false;
    }
    if (how.json) {
        out << quality::as_json(measured.measures, explanation);
    } else {
        out << (how.explain != 0 ? "Page " + std::to_string(how.explain) + '\n' + explanation
                                 : quality::as_table(measured.measures, source.path));
    }
    return true;
}

bool compare(std::span<const Setting> settings, std::ostream& html) {
    std::vector<quality::Sketch> sketches(settings.size());
    for (std::size_t i = 0; i < settings.size(); ++i) {
        Measured measured;
        const auto on_end = [&](const Run& run, const SearchResult&) {
            sketches[i].finish(settings[i].name, measured.measures, run.catalog);
        };
        const auto observe = [&](const area::Page& page, const quality::Meter& meter, const Run& run) {
            sketches[i].add(page, meter, run.catalog);
        };
        if (!measured.run(settings[i].source, settings[i].options, {.on_end = on_end}, observe)) {
            return false;
        }
    }
    if (!settings.empty()) {
        html << quality::comparison_page(fs::path(settings[0].source.path).filename(), sketches);
    }
    return !settings.empty();
}

Regression regress(const std::string& folder, const std::optional<Source>& baseline, const Options& options) {
    quality::Baseline old;
    try {
        old = baseline ? quality::parse_baseline(baseline->bytes) : old;
    } catch (const Error& error) {
        return {.words =
                    to_string({Diagnostic::Severity::error, baseline->path, error.position().line, 1, error.what()}) +
                    '\n'};
    }
    const std::vector<std::string> names = documents_in(folder);
    if (names.empty()) {
        return {.words = "There is no .fo file in " + folder + ".\n"};
    }
    std::vector<Outcome> outcomes(names.size());
    Workers(options.jobs).for_each(names.size(), [&](std::size_t i) {
        outcomes[i] = try_document(fs::path(folder) / names[i], options);
    });

    Regression result{.complete = true};
    quality::Baseline now;
    std::size_t failures = 0;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Outcome& outcome = outcomes[i];
        const auto known = old.extract(names[i]);
        quality::Verdict verdict{!baseline, "  not in the baseline\n"};
        if (!outcome.error.empty()) {
            verdict = {true, "  FAILED  " + outcome.error + '\n'};
            result.complete = false;
        } else if (known) {
            verdict = quality::compare(names[i], known.mapped(), outcome.record, outcome.measured.measures);
        }
        failures += verdict.worse ? 1 : 0;
        result.words += verdict.words.empty() ? "" : names[i] + '\n' + verdict.words;
        now[names[i]] = outcome.record;
    }
    for (const auto& [name, record] : old) {
        result.words += name + "\n  in the baseline, but not in the folder\n";
    }
    result.words += baseline ? std::to_string(names.size() - failures) + " of " + std::to_string(names.size()) +
                                   " documents are within their tolerances.\n"
                             : "There was no baseline.\n";
    result.passed = failures == 0;
    result.baseline = quality::to_text(now);
    return result;
}

} // namespace quoin
