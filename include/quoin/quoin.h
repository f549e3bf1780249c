// Quoin's public interface: XSL-FO in, PDF out.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace quoin {

/// How the lines of a paragraph are chosen.
enum class LinePolicy : std::uint8_t {
    first_fit, ///< each line takes all that fits
    best_fit,  ///< each line is the best on its own
    total_fit, ///< the paragraph is the best as a whole (Knuth and Plass)
};

/// How pages are chosen.
enum class PagePolicy : std::uint8_t {
    eager,   ///< each page takes all that it may
    optimal, ///< the best pages over paragraphs that are already broken
    joint,   ///< the best lines and pages together
};

struct Diagnostic {
    enum class Severity : std::uint8_t { warning, error };

    Severity severity = Severity::warning;
    std::string file;
    std::uint32_t line = 0; ///< from 1; 0 when the message concerns no place
    std::uint32_t column = 0;
    std::string message;
};

/// A file in memory.
struct Source {
    std::string_view bytes;
    /// Names the document in diagnostics. Relative references start from its folder.
    std::string path;
};

struct Options {
    LinePolicy lines = LinePolicy::total_fit;
    PagePolicy pages = PagePolicy::joint;
    /// Threads to use; 0 means one for each core. The output does not depend on it.
    unsigned jobs = 0;
    /// If set, receives the area tree as XML.
    std::ostream* area_tree = nullptr;
    /// Called on the calling thread with the warnings in source order, and last with the error if there is one.
    std::function<void(const Diagnostic&)> on_diagnostic;
    /// Any warning fails the run.
    bool strict = false;
    /// In justified text, glyphs vary in width by up to 2 %, and punctuation hangs into the margin.
    bool microtype = true;
    /// Costs that differ from the defaults, by their names in docs/profiles.md. An unknown name fails the run.
    std::map<std::string, std::int64_t> weights;
    /// Tints lines by their looseness, and marks faults in the margin.
    bool proof = false;
    /// If set, receives the line and page breaks, for a later edition to keep.
    std::ostream* save_breaks = nullptr;
    /// What `save_breaks` received for an earlier edition.
    std::optional<Source> keep_breaks;
};

/// Formats `source` and writes the PDF. On failure it reports an error and returns false, and whatever was written
/// is to be discarded.
bool format(const Source& source, std::ostream& pdf, const Options& options = {});

/// Applies the settings of a profile file to `options`. Returns the first fault, if it has one.
std::optional<Diagnostic> apply_profile(const Source& profile, Options& options);

/// The version, such as "0.1.0".
std::string_view version();

/// `file:line:column: severity: message`
std::string to_string(const Diagnostic& diagnostic);

} // namespace quoin
