#include "driver/fop_fonts.h"

#include "fo/node.h"
#include "font/file.h"

#include <algorithm>

namespace quoin::fop {
namespace {

namespace fs = std::filesystem;

int weight_of(std::string_view text, xml::Node element) {
    return text == "normal" ? 400 : (text == "bold" ? 700 : static_cast<int>(positive(text, element)));
}

std::vector<std::string> items_of(xml::Node element, std::string_view attribute) {
    std::vector<std::string> items;
    for (std::string_view list = element.attribute(attribute).value_or(""); !list.empty();) {
        const std::string_view item = list.substr(0, list.find(','));
        if (std::string trimmed = fo::collapsed(item); !trimmed.empty()) {
            items.push_back(std::move(trimmed));
        }
        list.remove_prefix(std::min(item.size() + 1, list.size()));
    }
    return items;
}

/// Those of XSL's nine weights that lie in the range.
std::vector<int> weights_between(int lightest, int heaviest) {
    std::vector<int> weights;
    for (int weight = 100; weight <= 900; weight += 100) {
        if (weight >= lightest && weight <= heaviest) {
            weights.push_back(weight);
        }
    }
    return weights;
}

/// One side of a substitution. Each attribute is a list, in which a weight may be a range such as 700..900.
struct Qualifier {
    std::vector<std::string> families;
    std::vector<int> weights;
    std::optional<bool> italic; ///< nothing for either
};

Qualifier qualifier_of(xml::Node substitution, std::string_view side) {
    const std::vector<xml::Node> found = children_named(substitution, side);
    if (found.empty()) {
        throw Error("a substitution needs both from and to", substitution.position());
    }
    const xml::Node element = found[0];
    Qualifier qualifier{.families = items_of(element, "font-family")};
    for (const std::string& item : items_of(element, "font-weight")) {
        const std::size_t dots = item.find("..");
        const int first = weight_of(fo::collapsed(item.substr(0, dots)), element);
        const std::vector<int> weights =
            dots == std::string::npos
                ? std::vector{first}
                : weights_between(first, weight_of(fo::collapsed(item.substr(dots + 2)), element));
        if (weights.empty()) {
            throw Error("no font-weight lies in the range " + item, element.position());
        }
        qualifier.weights.insert(qualifier.weights.end(), weights.begin(), weights.end());
    }
    const std::vector<std::string> styles = items_of(element, "font-style");
    if (const auto upright = std::ranges::count(styles, "normal");
        !styles.empty() && (upright == 0 || upright == std::ssize(styles))) {
        qualifier.italic = upright == 0;
    }
    return qualifier;
}

/// Spells the lists out: a substitution for each family and weight, which leads to the nearest weight that `to` allows.
void add_substitutions(const Qualifier& from, const Qualifier& to, FontSetup& setup) {
    const std::vector<int> listed =
        from.weights.empty() && to.weights.size() > 1 ? weights_between(100, 900) : from.weights;
    std::vector<std::optional<int>> weights(listed.begin(), listed.end());
    weights.resize(std::max<std::size_t>(weights.size(), 1)); // none matches any
    for (const std::string& family : from.families) {
        for (const std::optional<int> weight : weights) {
            const auto nearest = std::ranges::min_element(
                to.weights, {}, [&](int other) { return std::abs(other - weight.value_or(other)); });
            for (const std::string& replacement : to.families) {
                setup.substitutions.push_back(
                    {{family, weight, from.italic},
                     {replacement, nearest != to.weights.end() ? std::optional(*nearest) : std::nullopt, to.italic}});
            }
        }
    }
}

class FontReader {
public:
    FontReader(std::span<const fs::path> folders, FontSetup& setup, Diagnostics& diagnostics)
        : folders_(folders), setup_(setup), diagnostics_(diagnostics) {}

    void read(xml::Node element) {
        const std::string_view name = element.local_name();
        if (name == "directory") {
            read_directory(element);
        } else if (name == "font") {
            read_font(element);
        } else if (name == "substitutions") {
            for (const xml::Node substitution : children_named(element, "substitution")) {
                add_substitutions(qualifier_of(substitution, "from"), qualifier_of(substitution, "to"), setup_);
            }
        } else {
            note_ignored(element, diagnostics_);
        }
    }

private:
    void read_directory(xml::Node directory) {
        if (const std::optional<std::string> path = existing(text_of(directory))) {
            setup_.folders.push_back(*path);
        } else {
            fault(directory, "there is no font folder at \"" + text_of(directory) + '"');
        }
    }

    void read_font(xml::Node element) {
        const std::string_view uri = element.attribute("embed-url").value_or("");
        const std::optional<std::string> path = existing(uri);
        if (!path && (uri.empty() || resolved({}, uri).is_absolute())) {
            fault(element,
                  uri.empty() ? "a font needs an embed-url" : "there is no font at \"" + std::string(uri) + '"');
            return;
        }
        if (const std::optional<std::string> reason = path ? font::foreign_format(*path) : std::nullopt) {
            fault(element, *reason);
        }
        if (!flag_of(element, "advanced", true)) {
            diagnostics_.warn(element.position(),
                              "advanced=\"false\" is ignored: a font's OpenType features are always used");
        }
        const std::vector<xml::Node> triplets = children_named(element, "font-triplet");
        if (triplets.empty()) {
            fault(element, "a font needs a font-triplet");
        }
        for (const xml::Node triplet : triplets) {
            setup_.named.push_back({.family = std::string(triplet.attribute("name").value_or("")),
                                    .weight = weight_of(triplet.attribute("weight").value_or("normal"), triplet),
                                    .italic = triplet.attribute("style").value_or("normal") != "normal",
                                    .path = path.value_or(resolved({}, uri)),
                                    .member = std::string(element.attribute("sub-font").value_or("")),
                                    .simulate_style = flag_of(element, "simulate-style", false),
                                    .kerning = flag_of(element, "kerning", true),
                                    .embed_whole = element.attribute("embedding-mode") == "full",
                                    .beside_document = !path});
        }
    }

    [[nodiscard]] std::optional<std::string> existing(std::string_view uri) const {
        for (const fs::path& folder : folders_) {
            if (std::error_code error; !uri.empty() && fs::exists(resolved(folder, uri), error)) {
                return resolved(folder, uri);
            }
        }
        return std::nullopt;
    }

    void fault(xml::Node element, const std::string& message) {
        if (setup_.strict) {
            throw Error(message, element.position());
        }
        diagnostics_.warn(element.position(), message);
    }

    std::span<const fs::path> folders_;
    FontSetup& setup_;
    Diagnostics& diagnostics_;
};

} // namespace

void read_fonts(xml::Node parent, std::span<const fs::path> folders, FontSetup& setup, Diagnostics& diagnostics) {
    for (const xml::Node fonts : children_named(parent, "fonts")) {
        for (const xml::Node element : fonts.children()) {
            FontReader(folders, setup, diagnostics).read(element);
        }
    }
}

} // namespace quoin::fop
