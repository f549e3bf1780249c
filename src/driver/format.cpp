// The library's main entry points.
#include "driver/run.h"

namespace quoin {

bool format(const Source& source, std::ostream& pdf, const Options& options) {
    return run(source, options, {.pdf = &pdf});
}

std::string_view version() {
    return QUOIN_VERSION;
}

std::string to_string(const Diagnostic& diagnostic) {
    std::string text = diagnostic.file;
    if (diagnostic.line != 0) {
        text += ':' + std::to_string(diagnostic.line) + ':' + std::to_string(diagnostic.column);
    }
    return text + (diagnostic.severity == Diagnostic::Severity::error ? ": error: " : ": warning: ") +
           diagnostic.message;
}

} // namespace quoin
