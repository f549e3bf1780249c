// Turns what libxslt prints into diagnostics, and tells the errors from which XSLT 1.0 lets a processor recover.
#pragma once

#include "quoin/quoin.h"

#include <set>

namespace quoin::xslt {

/// libxslt prints an error as two lines: where it is, and what it is. Any other line is from xsl:message.
class Messages {
public:
    Messages(std::string path, std::vector<Diagnostic>& out) : path_(std::move(path)), out_(&out) {}

    /// libxslt sends a line in pieces.
    void add(std::string_view piece);
    /// Whether there were errors, but only those from which libxslt has recovered as the Recommendation says.
    [[nodiscard]] bool has_recovered() const { return !warned_.empty() && !has_failed_ && !place_; }

private:
    void add_line(const std::string& line);

    std::string path_; ///< of the document
    std::vector<Diagnostic>* out_;
    std::string line_;
    std::optional<Diagnostic> place_; ///< of the error that the next line describes
    std::set<std::pair<std::string, std::uint32_t>> warned_;
    bool has_failed_ = false;
};

} // namespace quoin::xslt
