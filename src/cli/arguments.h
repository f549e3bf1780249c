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
    enum class Action : std::uint8_t { format, report, compare, regress, help, version };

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
};

void load_profile(const std::string& path, Options& options);

Request parse_arguments(std::span<const std::string> arguments);

std::string help_text();

} // namespace quoin::cli
