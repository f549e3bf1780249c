// Reads fop.xconf.
#include "base/resources.h"
#include "fo/node.h"
#include "quoin/quoin.h"
#include "xml/document.h"

#include <charconv>
#include <filesystem>

namespace quoin {
namespace {

namespace fs = std::filesystem;

std::vector<xml::Node> all(xml::Node parent, std::string_view name) {
    std::vector<xml::Node> found;
    for (const xml::Node child : parent.children()) {
        if (child.local_name() == name) {
            found.push_back(child);
        }
    }
    return found;
}

std::string text_of(xml::Node element) {
    return element.children().empty() ? "" : fo::collapsed((*element.children().begin()).text());
}

bool is_true(xml::Node element) {
    return text_of(element) == "true" || text_of(element) == "yes" || text_of(element) == "on";
}

double positive(std::string_view text, xml::Node element) {
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc() ||
        !(value > 0 && value < 1e6)) {
        throw Error('"' + std::string(text) + "\" is not a usable number", element.position());
    }
    return value;
}

int weight_of(std::string_view text, xml::Node element) {
    return text == "normal" ? 400 : (text == "bold" ? 700 : static_cast<int>(positive(text, element)));
}

class Reader {
public:
    Reader(const Source& source, Options& options, Diagnostics& diagnostics)
        : folder_(fs::path(source.path).parent_path()), font_folder_(folder_), options_(options),
          diagnostics_(diagnostics) {}

    void read(xml::Node root) {
        if (root.local_name() != "fop") {
            throw Error("the root element of a FOP configuration is fop", root.position());
        }
        for (const xml::Node element : root.children()) {
            read_setting(element);
        }
        read_fonts(root);
        for (const xml::Node renderers : all(root, "renderers")) {
            for (const xml::Node renderer : all(renderers, "renderer")) {
                if (renderer.attribute("mime") == "application/pdf") {
                    read_renderer(renderer);
                }
            }
        }
    }

private:
    static fs::path resolved(const fs::path& base, std::string_view uri) {
        return base / percent_decoded(path_of(uri));
    }

    void read_setting(xml::Node element) {
        const std::string_view name = element.local_name();
        if (name == "base") {
            options_.base = resolved(folder_, text_of(element));
        } else if (name == "font-base") {
            font_folder_ = resolved(folder_, text_of(element));
        } else if (name == "source-resolution") {
            options_.picture_resolution = positive(text_of(element), element);
        } else if (name == "default-page-settings") {
            options_.page_width = element.attribute("width").value_or("");
            options_.page_height = element.attribute("height").value_or("");
        } else if (name == "strict-validation") {
            options_.strict_validation = is_true(element);
        } else if (name == "strict-configuration") {
            is_strict_ = is_true(element);
        } else if (name == "accessibility") {
            options_.standards.tagged = is_true(element);
        }
    }

    void read_renderer(xml::Node renderer) {
        read_fonts(renderer);
        for (const xml::Node element : renderer.children()) {
            const std::string_view name = element.local_name();
            if (name == "output-profile") {
                options_.standards.output_intent = resolved(folder_, text_of(element));
            } else if (name.starts_with("pdf-") && name.ends_with("-mode") &&
                       !apply_pdf_profile(text_of(element), options_.standards)) {
                throw Error("Quoin does not write " + text_of(element), element.position());
            } else if (name == "encryption-params") {
                throw Error("Quoin does not encrypt", element.position());
            }
        }
    }

    /// `auto-detect` asks for the installed fonts, which are always used.
    void read_fonts(xml::Node parent) {
        FontSetup& setup = options_.font_setup;
        for (const xml::Node fonts : all(parent, "fonts")) {
            for (const xml::Node element : fonts.children()) {
                if (element.local_name() == "directory") {
                    if (const auto path = existing(text_of(element), element)) {
                        setup.folders.push_back(*path);
                    }
                } else if (element.local_name() == "font") {
                    read_font(element);
                }
                for (const xml::Node substitution : all(element, "substitution")) {
                    setup.substitutions.push_back({pattern_of(substitution, "from"), pattern_of(substitution, "to")});
                }
            }
        }
    }

    void read_font(xml::Node font) {
        const std::optional<std::string> path = existing(font.attribute("embed-url").value_or(""), font);
        if (path && path->ends_with(".pfb")) {
            fault(font, "Type 1 fonts cannot be used; give a TrueType or OpenType file for " + *path);
            return;
        }
        for (const xml::Node triplet : path ? all(font, "font-triplet") : std::vector<xml::Node>()) {
            options_.font_setup.named.push_back({std::string(triplet.attribute("name").value_or("")),
                                                 weight_of(triplet.attribute("weight").value_or("normal"), triplet),
                                                 triplet.attribute("style").value_or("normal") != "normal", *path,
                                                 std::string(font.attribute("sub-font").value_or(""))});
        }
    }

    /// Of a list or a range, the first value counts in `to`; in `from` it matches every value.
    static FontSetup::Pattern pattern_of(xml::Node substitution, std::string_view side) {
        FontSetup::Pattern pattern;
        const auto single = [&](std::optional<std::string_view> value) -> std::optional<std::string_view> {
            const std::size_t end = value.value_or("").find_first_of(",.");
            return value && (side == "to" || end == std::string_view::npos) ? std::optional(value->substr(0, end))
                                                                            : std::nullopt;
        };
        for (const xml::Node element : all(substitution, side)) {
            pattern.family = element.attribute("font-family").value_or("");
            if (const auto weight = single(element.attribute("font-weight"))) {
                pattern.weight = weight_of(*weight, element);
            }
            if (const auto style = single(element.attribute("font-style"))) {
                pattern.italic = *style != "normal";
            }
        }
        return pattern;
    }

    std::optional<std::string> existing(std::string_view uri, xml::Node element) {
        for (const fs::path& path : {resolved(font_folder_, uri), resolved(options_.base, uri)}) {
            if (std::error_code error; !uri.empty() && fs::exists(path, error)) {
                return path;
            }
        }
        fault(element, "there is no font or folder at \"" + std::string(uri) + '"');
        return std::nullopt;
    }

    void fault(xml::Node element, const std::string& message) {
        if (is_strict_) {
            throw Error(message, element.position());
        }
        diagnostics_.warn(element.position(), message);
    }

    fs::path folder_;
    fs::path font_folder_;
    Options& options_;
    Diagnostics& diagnostics_;
    bool is_strict_ = false;
};

} // namespace

bool apply_fop_configuration(const Source& configuration, Options& options) {
    Diagnostics diagnostics;
    std::optional<Error> failure;
    try {
        const xml::Document document = xml::parse(configuration.bytes, diagnostics);
        Reader(configuration, options, diagnostics).read(document.root());
    } catch (const Error& error) {
        failure = error;
    }
    const auto say = [&](Diagnostic::Severity severity, Position position, const std::string& message) {
        if (options.on_diagnostic) {
            options.on_diagnostic({severity, configuration.path, position.line, position.column, message});
        }
    };
    for (const Warning& warning : diagnostics.warnings()) {
        say(Diagnostic::Severity::warning, warning.position, warning.message);
    }
    if (failure) {
        say(Diagnostic::Severity::error, failure->position(), failure->what());
    }
    return !failure;
}

} // namespace quoin
