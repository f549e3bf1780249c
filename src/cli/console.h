// What the command shows on standard error: diagnostics, and a progress bar on a terminal.
#pragma once

#include "cli/arguments.h"

#include <chrono>
#include <set>

namespace quoin::cli {

class Console {
public:
    explicit Console(const Request& request);
    ~Console() { clear(); }
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

    /// `text` is that of the file concerned, if it is at hand. The same words are shown only once.
    void say(const Diagnostic& diagnostic, std::string_view text = {});
    /// Shows nothing until the work has taken a while.
    void progress(double done);

private:
    void clear();

    bool is_terminal_;
    bool quiet_;
    Request::Wording wording_;
    std::chrono::steady_clock::time_point next_bar_;
    bool shows_bar_ = false;
    std::set<std::string> said_;
};

} // namespace quoin::cli
