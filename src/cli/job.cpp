#include "cli/job.h"

#include "cli/files.h"

namespace quoin::cli {

Job::Job(const Request& request) : request_(request), options_(request.options), console_(request) {
    options_.area_tree = request.area_tree.empty() ? nullptr : &tree_;
    options_.save_breaks = request.save_breaks.empty() ? nullptr : &breaks_;
    if (!request.keep_breaks.empty()) {
        options_.keep_breaks = read(request.keep_breaks);
    }
    options_.on_diagnostic = [this](const Diagnostic& diagnostic) {
        console_.say(diagnostic, texts_[diagnostic.file]);
    };
    // The other commands run many documents at once.
    if (request.action == Request::Action::format) {
        options_.on_read = [this](const std::string& path) { dependencies_.add(path); };
        options_.on_progress = [this](double done) { console_.progress(done); };
    }
    for (const std::string& path : request.settings_files) {
        dependencies_.add(path);
    }
}

Source Job::keep(std::string bytes, const std::string& name) {
    return {texts_[name] = files_.emplace_back(std::move(bytes)), name};
}

Source Job::read(const std::string& path) {
    dependencies_.add(path);
    return keep(read_input(path, options_.limits), path == "-" ? "<stdin>" : path);
}

std::optional<Source> Job::document(const std::string& path) {
    Source source = read(path);
    if (request_.stylesheet.path.empty()) {
        return source;
    }
    std::ostringstream fo;
    if (!transform(source, request_.stylesheet, fo, options_)) {
        return std::nullopt;
    }
    options_.search_folders.push_back(std::filesystem::path(request_.stylesheet.path).parent_path());
    if (request_.fo_out.empty()) {
        return keep(std::move(fo).str(), source.path + " (as FO)");
    }
    // Messages point into this file, so it is written even if formatting fails.
    write_output(request_.fo_out, fo.view());
    options_.base = options_.base.empty() ? (std::filesystem::path(path).parent_path() / ".").string() : options_.base;
    return keep(std::move(fo).str(), request_.fo_out);
}

int Job::finish(bool succeeded, const std::string& output) {
    for (const auto& [path, stream] :
         {std::pair(output, &out_), {request_.area_tree, &tree_}, {request_.save_breaks, &breaks_}}) {
        if (succeeded && !path.empty()) {
            write_output(path, stream->view());
        }
    }
    return succeeded ? 0 : 1;
}

} // namespace quoin::cli
