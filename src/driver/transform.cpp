// The entry point for XSLT.
#include "xslt/transform.h"

#include "base/bounds.h"
#include "base/diagnostics.h"
#include "driver/references.h"
#include <algorithm>
#include <ostream>

namespace quoin {

bool transform(const Source& source, const Stylesheet& stylesheet, std::ostream& fo, const Options& options) {
    using Severity = Diagnostic::Severity;
    std::vector<Diagnostic> messages;
    std::optional<std::string> result;
    try {
        if (source.bytes.size() > options.limits.input_bytes) {
            throw Error("the document has " + more_than(options.limits, &Limits::input_bytes));
        }
        result = xslt::transform(source, stylesheet, Resources(references_of(options)), messages);
    } catch (const Error& error) {
        messages.push_back({Severity::error, source.path, 0, 0, error.what()});
    }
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
