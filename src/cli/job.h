// One run of the library for the command: its inputs, its messages and its outputs.
#pragma once

#include "cli/console.h"
#include "cli/dependencies.h"

#include <deque>
#include <sstream>

namespace quoin::cli {

class Job {
public:
    explicit Job(const Request& request);
    ~Job() = default;
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    Source read(const std::string& path);
    /// The XSL-FO of an input, through the stylesheet if there is one. Nothing if that fails.
    std::optional<Source> document(const std::string& path);
    [[nodiscard]] const Options& options() const { return options_; }
    [[nodiscard]] const Dependencies& dependencies() const { return dependencies_; }
    Console& console() { return console_; }
    std::ostream& out() { return out_; }

    /// Nothing is written unless the run succeeded. Returns the exit status.
    int finish(bool succeeded, const std::string& output);

private:
    Source keep(std::string bytes, const std::string& name);

    const Request& request_;
    Options options_;
    Console console_;
    Dependencies dependencies_;
    std::deque<std::string> files_;
    std::map<std::string, std::string_view> texts_; ///< by the name in diagnostics
    std::ostringstream out_;
    std::ostringstream tree_;
    std::ostringstream breaks_;
};

} // namespace quoin::cli
