#include "cli/commands.h"

#include "cli/files.h"

#include <deque>
#include <filesystem>
#include <iostream>
#include <set>
#include <sstream>

namespace quoin::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* baseline_name = "quoin-baseline.txt";

/// Holds the files that a request names, and those that a run writes beside its main output.
class Job {
public:
    explicit Job(const Request& request) : request_(request), options_(request.options) {
        options_.area_tree = request.area_tree.empty() ? nullptr : &tree_;
        options_.save_breaks = request.save_breaks.empty() ? nullptr : &breaks_;
        if (!request.keep_breaks.empty()) {
            options_.keep_breaks = read(request.keep_breaks);
        }
        options_.on_diagnostic = [this](const Diagnostic& diagnostic) {
            if (const auto [line, is_new] = said_.insert(to_string(diagnostic) + '\n'); is_new) {
                std::cerr << *line;
            }
        };
    }

    Source read(const std::string& path) {
        return {files_.emplace_back(read_input(path)), path == "-" ? "<stdin>" : path};
    }
    [[nodiscard]] const Options& options() const { return options_; }
    std::ostream& out() { return out_; }

    /// Nothing is written unless the run succeeded.
    int finish(bool succeeded) {
        for (const auto& [path, stream] : {std::pair(request_.output.empty() ? "-" : request_.output, &out_),
                                           {request_.area_tree, &tree_},
                                           {request_.save_breaks, &breaks_}}) {
            if (succeeded && !path.empty()) {
                write_output(path, stream->view());
            }
        }
        return succeeded ? 0 : 1;
    }

private:
    const Request& request_;
    Options options_;
    std::deque<std::string> files_;
    std::set<std::string> said_;
    std::ostringstream out_;
    std::ostringstream tree_;
    std::ostringstream breaks_;
};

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

int format_command(const Request& request) {
    Job job(request);
    return job.finish(format(job.read(request.inputs[0]), job.out(), job.options()));
}

int report_command(const Request& request) {
    Job job(request);
    return job.finish(report(job.read(request.inputs[0]), job.out(), job.options(), request.report));
}

int compare_command(const Request& request) {
    Job job(request);
    std::vector<Setting> settings;
    for (const std::string& input : request.inputs) {
        const Source source = job.read(input);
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
    return job.finish(compare(settings, job.out()));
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
