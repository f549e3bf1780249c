// The library's main entry points.
#include "base/files.h"
#include "base/printable.h"
#include "driver/run.h"
#include "fo/words.h"

#include <array>

namespace quoin {

bool format(const Source& source, std::ostream& pdf, const Options& options) {
    return run(source, options, {.pdf = &pdf});
}

bool format_file(const std::string& path, std::ostream& pdf, const Options& options) {
    std::string bytes;
    try {
        bytes = read_file(path, options.limits);
    } catch (const Error& error) {
        if (options.on_diagnostic) {
            options.on_diagnostic({Diagnostic::Severity::error, path, 0, 0, error.what()});
        }
        return false;
    }
    return format({bytes, path}, pdf, options);
}

std::string_view version() {
    return QUOIN_VERSION;
}

std::string to_string(const Diagnostic& diagnostic) {
    std::string text = diagnostic.file;
    if (diagnostic.line != 0) {
        text += ':' + std::to_string(diagnostic.line) + ':' + std::to_string(diagnostic.column);
    }
    text += ": " + std::string(name_of(diagnostic.severity)) + ": " + diagnostic.message;
    std::string more = diagnostic.page != 0 ? "page " + std::to_string(diagnostic.page) : "";
    if (diagnostic.repeats != 0) {
        more += (more.empty() ? "" : "; ") + std::to_string(diagnostic.repeats) + " more like it";
    }
    return printable(more.empty() ? text : text + " (" + more + ')');
}

std::string_view name_of(Diagnostic::Severity severity) {
    constexpr std::array<std::string_view, 3> names{"warning", "error", "note"};
    return names.at(static_cast<std::size_t>(severity));
}

bool apply_pdf_profile(std::string_view name, Standards& standards) {
    if (fo::is_among(name, "PDF/A-1a PDF/A-1b PDF/A-2a PDF/A-2b PDF/A-2u PDF/A-3a PDF/A-3b PDF/A-3u")) {
        standards.pdf_a = name[name.size() - 2] - '0';
        standards.pdf_a_level = name.back() == 'a' ? PdfALevel::a : (name.back() == 'u' ? PdfALevel::u : PdfALevel::b);
    } else if (name == "PDF/X-4" || name == "PDF/UA-1") {
        (name == "PDF/X-4" ? standards.pdf_x : standards.pdf_ua) = true;
    } else {
        return false;
    }
    return true;
}

} // namespace quoin
