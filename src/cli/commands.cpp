#include "cli/commands.h"

#include "cli/files.h"

#include "cli/job.h"
#include <filesystem>
#include <set>

namespace quoin::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* baseline_name = "quoin-baseline.txt";

/// What the formatting of all inputs has come to.
struct Batch {
    int status = 0;
    std::set<std::string> outputs;
    std::string rules;
    Dependencies read;
};

std::string output_for(const Request& request, const std::string& input) {
    if (!is_folder(request.output)) {
        return request.output;
    }
    fs::create_directories(request.output);
    return (fs::path(request.output) / fs::path(input).stem()).string() + ".pdf";
}

void format_one(const Request& request, const std::string& input, Batch& batch) {
    Job job(request);
    try {
        const std::string output = output_for(request, input);
        if (!batch.outputs.insert(output).second) {
            throw std::runtime_error("an earlier input has the same output, " + output);
        }
        const std::optional<Source> source = job.document(input);
        const bool succeeded = source && (output.empty() || format(*source, job.out(), job.options()));
        batch.status |= job.finish(succeeded, output);
        if (succeeded && !request.depfile.empty()) {
            batch.rules += job.dependencies().rule(output.empty() ? request.fo_out : output);
        }
    } catch (const std::exception& error) {
        job.console().say({Diagnostic::Severity::error, "quoin", 0, 0, error.what()});
        batch.status = 1;
    }
    batch.read.merge(job.dependencies());
}

std::vector<Setting> baselines(const Source& source, const Options& options) {
    std::vector<Setting> settings;
    for (const auto& [name, lines, pages] : {std::tuple("first fit, eager", LinePolicy::first_fit, PagePolicy::eager),
                                             {"total fit, eager", LinePolicy::total_fit, PagePolicy::eager},
                                             {"lines, then pages", LinePolicy::total_fit, PagePolicy::optimal},
                                             {"joint", LinePolicy::total_fit, PagePolicy::joint}}) {
        Setting& setting = settings.emplace_back(Setting{name, source, options});
        setting.options.lines = lines;
        setting.options.pages = pages;
    }
    return settings;
}

} // namespace

int format_command(Request request) {
    request.options.fonts = std::make_shared<Fonts>(request.options.font_setup);
    for (;;) {
        Batch batch;
        for (const std::string& input : request.inputs) {
            format_one(request, input, batch);
        }
        if (!batch.rules.empty()) {
            write_output(request.depfile, batch.rules);
        }
        if (!request.watch) {
            return batch.status;
        }
        Console(request).say({Diagnostic::Severity::note, "quoin", 0, 0, "waiting for a change"});
        batch.read.wait_for_change();
    }
}

int report_command(const Request& request) {
    Job job(request);
    const std::optional<Source> source = job.document(request.inputs[0]);
    return job.finish(source && report(*source, job.out(), job.options(), request.report),
                      request.output.empty() ? "-" : request.output);
}

int fonts_command(const Request& request) {
    Fonts fonts(request.options.font_setup);
    std::string text;
    for (const std::string& family : request.inputs.empty() ? fonts.families() : std::vector<std::string>()) {
        text += family + '\n';
    }
    int status = 0;
    for (const std::string& family : request.inputs) {
        const bool found = fonts.resolve(family).has_value();
        status |= found ? 0 : 1;
        text += (found ? family : fonts.absence(family)) + '\n';
        for (const auto& [words, weight, italic] : {std::tuple("regular    ", 400, false),
                                                    {"italic     ", 400, true},
                                                    {"bold       ", 700, false},
                                                    {"bold italic", 700, true}}) {
            if (const std::optional<Fonts::Face> face = fonts.resolve(family, weight, italic)) {
                text += "  " + std::string(words) + "  " + face->name + "  " + face->path + '\n';
            }
        }
    }
    write_output("-", text);
    return status;
}

int compare_command(const Request& request) {
    Job job(request);
    std::vector<Setting> settings;
    for (const std::string& input : request.inputs) {
        const std::optional<Source> document = job.document(input);
        if (!document) {
            return 1;
        }
        const Source& source = *document;
        const std::string prefix = request.inputs.size() > 1 ? input : "";
        if (request.inputs.size() == 1 && request.profiles.empty()) {
            settings = baselines(source, job.options());
        } else if (request.profiles.empty() || request.inputs.size() * request.profiles.size() == 1) {
            settings.push_back({prefix.empty() ? "default" : prefix, source, job.options()});
        }
        for (const std::string& profile : request.profiles) {
            settings.push_back(
                {prefix + (prefix.empty() ? "" : ", ") + fs::path(profile).filename().string(), source, job.options()});
            load_profile(profile, settings.back().options);
        }
    }
    return job.finish(compare(settings, job.out()), request.output);
}

int regress_command(const Request& request) {
    Job job(request);
    const std::string path = fs::path(request.inputs[0]) / baseline_name;
    const Regression result =
        regress(request.inputs[0], fs::exists(path) ? std::optional(job.read(path)) : std::nullopt, job.options());
    write_output("-", result.words);
    if (request.update && result.complete) {
        write_output(path, result.baseline);
        write_output("-", "The figures are now the baseline in " + path + ".\n");
        return 0;
    }
    if (!result.passed && result.complete) {
        write_output("-", "To accept these figures, run again with --update.\n");
    }
    return result.passed ? 0 : 1;
}

} // namespace quoin::cli
