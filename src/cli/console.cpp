#include "cli/console.h"

#include "base/json.h"

#include "base/printable.h"
#include <iostream>
#include <unistd.h>
#include <utility>

namespace quoin::cli {
namespace {

using namespace std::chrono_literals;
using Wording = Request::Wording;

std::string as_json(const Diagnostic& diagnostic) {
    return R"({"severity": )" + quoted(name_of(diagnostic.severity)) + R"(, "file": )" +
           quoted(std::string_view(printable(diagnostic.file))) + R"(, "line": )" + std::to_string(diagnostic.line) +
           R"(, "column": )" + std::to_string(diagnostic.column) + R"(, "page": )" + std::to_string(diagnostic.page) +
           R"(, "repeats": )" + std::to_string(diagnostic.repeats) + R"(, "message": )" +
           quoted(std::string_view(printable(diagnostic.message))) + "}\n";
}

/// The source round a place, with a caret under it. Generated FO has very long lines.
std::string excerpt(std::string_view text, const Diagnostic& at) {
    constexpr std::uint32_t before = 20;
    constexpr std::uint32_t after = 80;
    for (std::uint32_t line = 1; line < at.line; ++line) {
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    }
    const std::uint32_t first = at.column > before ? at.column - before : 1;
    std::string shown;
    std::uint32_t column = 0;
    for (const char c : text.substr(0, text.find('\n'))) {
        const auto byte = static_cast<unsigned char>(c);
        column += (byte & 0xC0U) != 0x80U ? 1 : 0;
        if (column >= first && column < at.column + after) {
            shown += byte < ' ' ? ' ' : c;
        }
    }
    return shown.empty() ? "" : "  | " + printable(shown) + "\n  | " + std::string(at.column - first, ' ') + "^\n";
}

} // namespace

Console::Console(const Request& request)
    : is_terminal_(::isatty(STDERR_FILENO) != 0), quiet_(request.quiet), wording_(request.wording),
      next_bar_(std::chrono::steady_clock::now() + 500ms) {
    if (wording_ == Wording::automatic) {
        wording_ = is_terminal_ ? Wording::full : Wording::brief;
    }
}

void Console::say(const Diagnostic& diagnostic, std::string_view text) {
    const auto [line, is_new] =
        said_.insert(wording_ == Wording::json ? as_json(diagnostic) : to_string(diagnostic) + '\n');
    if (is_new && (!quiet_ || diagnostic.severity != Diagnostic::Severity::note)) {
        clear();
        const bool quotes =
            wording_ == Wording::full && diagnostic.line != 0 && diagnostic.column != 0 && !text.empty();
        std::cerr << *line + (quotes ? excerpt(text, diagnostic) : "");
    }
}

void Console::progress(double done) {
    constexpr std::size_t width = 40;
    const auto now = std::chrono::steady_clock::now();
    if (is_terminal_ && !quiet_ && wording_ != Wording::json && now >= next_bar_) {
        next_bar_ = now + 100ms;
        shows_bar_ = true;
        const auto filled = static_cast<std::size_t>(done * width);
        std::cerr << "\r[" + std::string(filled, '#') + std::string(width - filled, ' ') + "] " +
                         std::to_string(static_cast<int>(done * 100)) + '%';
    }
}

void Console::clear() {
    if (std::exchange(shows_bar_, false)) {
        std::cerr << "\r\x1B[K";
    }
}

} // namespace quoin::cli
