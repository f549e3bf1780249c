// The command line, read into a request.
#pragma once

#include "quoin/quality.h"

#include <span>
#include <stdexcept>
#include <vector>

namespace quoin::cli {

/// Wrong usage, which gives status 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Request {
    enum class Action : std::uint8_t { format, report, compare, regress, fonts, help, version, generate };
    enum class Wording : std::uint8_t { automatic, brief, full, json };
    enum class Manual : std::uint8_t { man, bash, zsh };

    Action action = Action::format;
    std::vector<std::string> inputs;
    std::string output;
    std::string area_tree;
    std::string save_breaks;
    std::string keep_breaks;
    std::vector<std::string> profiles; ///< to be compared
    ReportOptions report;
    bool update = false;
    Options options;
    Stylesheet stylesheet;
    std::string fo_out;
    std::string depfile;
    std::vector<std::string> settings_files; ///< those that were read for the options
    bool watch = false;
    bool quiet = false;
    Wording wording = Wording::automatic;
    Manual manual = Manual::man;
    std::vector<Diagnostic> diagnostics; ///< of the configuration
};

struct Flag {
    std::string_view name;
    std::string_view short_name;
    std::string_view value; ///< what the help calls it; empty if the flag takes none
    std::string_view help;
    void (*apply)(Request&, const Flag&, const std::string&);
};

std::span<const Flag> all_flags();

void load_profile(const std::string& path, Options& options);

Request parse_arguments(std::span<const std::string> arguments);

} // namespace quoin::cli
