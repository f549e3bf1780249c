#include "driver/fop_elements.h"

#include "base/resources.h"
#include "fo/node.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace quoin::fop {
namespace {

/// They concern FOP's speed or its raster output, or how the same pages are stored, or they ask for what Quoin always
/// does.
constexpr std::array<std::string_view, 12> without_effect{
    "auto-detect",       "cache-file",    "filterList",         "form-xobject",
    "image-cache",       "image-loading", "prefer-renderer",    "merge-fonts",
    "target-resolution", "use-cache",     "use-object-streams", "disable-srgb-colorspace"};

struct Consequence {
    std::string_view setting;
    std::string_view words;
};

constexpr std::array<Consequence, 7> consequences{{
    {"sign-params", "the PDF is not signed; sign it afterwards, for example with pdfsig"},
    {"linearization", "the PDF is not linearised; qpdf --linearize can do that"},
    {"version", "the PDF has the version that its content and its standard need"},
    {"referenced-fonts", "every font is embedded"},
    {"complex-scripts", "all scripts are shaped"},
    {"hyphenation-base", "FOP's pattern files are not read"},
    {"hyphenation-pattern", "FOP's pattern files are not read"},
}};

std::string in_lower_case(std::string_view value) {
    std::string lower = fo::collapsed(value);
    for (char& c : lower) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

} // namespace

std::vector<xml::Node> children_named(xml::Node parent, std::string_view name) {
    std::vector<xml::Node> found;
    for (const xml::Node child : parent.children()) {
        if (child.local_name() == name) {
            found.push_back(child);
        }
    }
    return found;
}

std::string text_of(xml::Node element) {
    std::string text;
    for (const xml::Node child : element.children()) {
        text += child.text();
    }
    return fo::collapsed(text);
}

bool is_true(std::string_view value) {
    const std::string word = in_lower_case(value);
    return word == "true" || word == "yes" || word == "on";
}

bool flag_of(xml::Node element, std::string_view attribute, bool otherwise) {
    const std::string_view value = element.attribute(attribute).value_or("");
    return value.empty() ? otherwise : is_true(value);
}

double positive(std::string_view text, xml::Node element) {
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc() ||
        !(value > 0 && value < 1e6)) {
        throw Error('"' + std::string(text) + "\" is not a usable number", element.position());
    }
    return value;
}

std::filesystem::path resolved(const std::filesystem::path& base, std::string_view uri) {
    return base / percent_decoded(path_of(uri));
}

void note_ignored(xml::Node element, Diagnostics& diagnostics) {
    const std::string_view name = element.local_name();
    const bool is_off =
        name == "complex-scripts" ? !flag_of(element, "disabled", false) : in_lower_case(text_of(element)) == "false";
    if (name.empty() || is_off || std::ranges::count(without_effect, name) > 0) {
        return;
    }
    const auto known = std::ranges::find(consequences, name, &Consequence::setting);
    diagnostics.warn(element.position(), "the setting " + std::string(name) + " is ignored" +
                                             (known != consequences.end() ? ": " + std::string(known->words) : ""));
}

} // namespace quoin::fop
