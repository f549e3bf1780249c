// The command `quoin`.
#include "base/diagnostics.h"
#include "cli/arguments.h"
#include "cli/files.h"

#include <csignal>
#include <iostream>
#include <sstream>

namespace quoin::cli {
namespace {

int format_one(const Request& request) {
    const std::string& path = request.inputs[0];
    const std::string bytes = read_input(path);
    std::ostringstream pdf;
    std::ostringstream tree;
    Options options = request.options;
    options.area_tree = request.area_tree.empty() ? nullptr : &tree;
    options.on_diagnostic = [](const Diagnostic& diagnostic) { std::cerr << to_string(diagnostic) + '\n'; };
    if (!format({bytes, path == "-" ? "<stdin>" : path}, pdf, options)) {
        return 1;
    }
    write_output(request.output, pdf.view());
    if (!request.area_tree.empty()) {
        write_output(request.area_tree, tree.view());
    }

    return 0;
}

int run(const Request& request) {
    switch (request.action) {
    case Request::Action::help: write_output("-", help_text()); return 0;
    case Request::Action::version: write_output("-", "quoin " + std::string(version()) + '\n'); return 0;
    default: return format_one(request);
    }
}

} // namespace
} // namespace quoin::cli

int main(int argc, char** argv) {
    // A closed pipe or a file size limit is then an error like any other.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return quoin::cli::run(quoin::cli::parse_arguments(std::vector<std::string>(argv + 1, argv + argc)));
    } catch (const quoin::cli::UsageError& error) {
        std::cerr << "quoin: " << error.what() << "\nTry quoin --help.\n";
        return 2;
    } catch (const std::exception& error) {
        std::cerr << "quoin: error: " << error.what() << '\n';
        return 1;
    }
}
