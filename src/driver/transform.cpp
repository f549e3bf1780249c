// The entry point for XSLT.
#include "xslt/transform.h"

#include <algorithm>
#include <ostream>

namespace quoin {

bool transform(const Source& source, const Stylesheet& stylesheet, std::ostream& fo, const Options& options) {
    using Severity = Diagnostic::Severity;
    std::vector<Diagnostic> messages;
    const Resources resources({.resolver = options.resolver, .on_read = options.on_read});
    const std::optional<std::string> result = xslt::transform(source, stylesheet, resources, messages);
    const auto has = [&](Severity severity) {
        return std::ranges::count(messages, severity, &Diagnostic::severity) > 0;
    };
    const bool succeeded =
        result && !has(Severity::error) && !(options.strict && has(Severity::warning)) && (fo << *result);
    if (!succeeded && !has(Severity::error)) {
        messages.push_back(
            {Severity::error, source.path, 0, 0, "the transformation with " + stylesheet.path + " failed"});
    }
    if (options.on_diagnostic) {
        std::ranges::for_each(messages, options.on_diagnostic);
    }
    return succeeded;
}

} // namespace quoin
