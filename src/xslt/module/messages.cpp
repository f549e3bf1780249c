#include "xslt/module/messages.h"

#include "base/resources.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace quoin::xslt {
namespace {

/// Words by which to know libxslt's message, and ours. It leaves the node out, as XSLT 1.0, section 7.1.3, allows.
constexpr auto recoverable = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"children have been already added", "an attribute comes after the children of its element, and is ignored"},
    {"Attribute nodes must be added before", "an attribute comes after the children of its element, and is ignored"},
    {"attribute node to a non-element", "an attribute has no element to belong to, and is ignored"},
    {"Namespace nodes must be added before", "a namespace comes after the children of its element, and is ignored"},
});

/// Reads a line such as "runtime error: file a.xsl line 7 element attribute".
Diagnostic place_in(std::string_view line, const std::string& otherwise) {
    constexpr std::string_view before_file = ": file ";
    constexpr std::string_view before_number = " line ";
    const std::size_t file = line.find(before_file);
    const std::size_t number = line.rfind(before_number);
    Diagnostic place{.file = otherwise};
    if (file != std::string_view::npos && number != std::string_view::npos && number > file) {
        place.file = percent_decoded(line.substr(0, number).substr(file + before_file.size()));
        std::from_chars(line.data() + number + before_number.size(), line.data() + line.size(), place.line);
        place.column = 1;
    }
    return place;
}

} // namespace

void Messages::add(std::string_view piece) {
    line_ += piece;
    if (line_.ends_with('\n')) {
        line_.pop_back();
        add_line(std::exchange(line_, {}));
    }
}

void Messages::add_line(const std::string& line) {
    if (line == "runtime error" || line.starts_with("runtime error: ")) {
        place_ = place_in(line, path_);
        return;
    }
    Diagnostic message = place_.value_or(Diagnostic{.file = path_});
    const auto* const kind =
        std::ranges::find_if(recoverable, [&](const auto& row) { return line.find(row.first) != std::string::npos; });
    if (place_ && kind != recoverable.end()) {
        message.message = kind->second;
        if (warned_.emplace(message.file, message.line).second) {
            out_->push_back(message);
        }
    } else {
        has_failed_ = has_failed_ || place_;
        message.severity = Diagnostic::Severity::note;
        message.message = line;
        out_->push_back(message);
    }
    place_.reset();
}

} // namespace quoin::xslt
