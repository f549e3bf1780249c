// The command `quoin`.
#include "cli/commands.h"
#include "cli/files.h"

#include "cli/console.h"
#include "cli/fop_arguments.h"
#include "cli/manuals.h"
#include <csignal>
#include <filesystem>
#include <iostream>

namespace quoin::cli {
namespace {

int run(const Request& request) {
    for (const Diagnostic& diagnostic : request.diagnostics) {
        Console(request).say(diagnostic);
    }
    switch (request.action) {
    case Request::Action::generate: write_output("-", manual_text(request.manual)); return 0;
    case Request::Action::fonts: return fonts_command(request);
    case Request::Action::help: write_output("-", help_text()); return 0;
    case Request::Action::version: write_output("-", "quoin " + std::string(version()) + '\n'); return 0;
    case Request::Action::report: return report_command(request);
    case Request::Action::compare: return compare_command(request);
    case Request::Action::regress: return regress_command(request);
    default: return format_command(request);
    }
}

} // namespace
} // namespace quoin::cli

int main(int argc, char** argv) {

    // A closed pipe or a file size limit is then an error like any other.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const bool called_fop = std::filesystem::path(argv[0]).filename() == "fop";
        return quoin::cli::run(quoin::cli::parse_arguments(
            quoin::cli::from_fop_arguments(std::vector<std::string>(argv + 1, argv + argc), called_fop)));
    } catch (const quoin::cli::UsageError& error) {
        std::cerr << "quoin: " << error.what() << "\nTry quoin --help.\n";
        return 2;
    } catch (const std::exception& error) {
        std::cerr << "quoin: error: " << error.what() << '\n';
        return 1;
    }
}
