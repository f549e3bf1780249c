#include "image/svg_style.h"

#include "xml/escape.h"

#include <algorithm>

namespace quoin::image {
namespace {

constexpr int deepest_import = 32;

bool may_refer(std::string_view property) {
    return property == "fill" || property == "stroke" || property == "filter" || property == "clip-path" ||
           property == "mask" || property.starts_with("marker");
}

/// The selector with the ids that `file` has in the whole.
std::string selector_in_whole(std::string_view selector, const SvgFile& file) {
    std::string result;
    bool in_brackets = false;
    for (const char c : selector) {
        in_brackets = c == '[' || (in_brackets && c != ']');
        result += c;
        result += c == '#' && !in_brackets ? id_in_whole(file, "") : "";
    }
    return result;
}

/// A style sheet in another encoding than UTF-8 must not make the whole ill-formed.
bool is_xml_text(std::string_view text) {
    try {
        Diagnostics ignored;
        return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; }) ||
               xml::parse("<a>" + xml::escaped(text) + "</a>", ignored).root().is_element();
    } catch (const Error&) {
        return false;
    }
}

} // namespace

std::string id_in_whole(const SvgFile& file, std::string_view id) {
    return (file.number == 0 ? "" : "quoin-" + std::to_string(file.number) + '-') + std::string(id);
}

std::string mark_of(std::size_t file_number) {
    return file_number == 0 ? "" : "quoin-file=\"" + std::to_string(file_number) + '"';
}

std::string loss_of(std::string_view reference, std::string_view reason) {
    constexpr std::size_t longest_reference = 120;
    return '"' + std::string(reference.substr(0, longest_reference)) + "\" is left out: " + std::string(reason);
}

std::string SvgStyles::element_reference(std::string_view reference, const Referrer& from) {
    const std::size_t hash = std::min(reference.rfind('#'), reference.size());
    const std::string id = percent_decoded(reference.substr(std::min(hash + 1, reference.size())));
    if (hash == 0) {
        return '#' +
               id_in_whole(*from.file, from.file->ids.contains(id) ? id : reference.substr(reference.empty() ? 0 : 1));
    }
    try {
        const SvgLinks::Target target =
            links_->target(resolved_against(from.base, reference.substr(0, hash)), *from.file);
        const SvgFile* const* file = std::get_if<const SvgFile*>(&target);
        if (file == nullptr) {
            throw Error("only an <image> can show a raster picture");
        }
        if (id.empty() ? (*file)->number == 0 : !(*file)->ids.contains(id)) {
            throw Error(id.empty() ? "it would lie within itself" : "that file has no element with this id");
        }
        return '#' + id_in_whole(**file, id);
    } catch (const Error& error) {
        losses_->insert(loss_of(reference, error.what()));
        return "#quoin-nothing";
    }
}

std::string SvgStyles::value_of(const css::Declaration& declaration, const Referrer& from) {
    if (!may_refer(declaration.name)) {
        return declaration.value;
    }
    if (declaration.value.find("var(") != std::string::npos) {
        losses_->insert("CSS variables are not supported; write their values in place of var()");
    }
    return css::with_urls(declaration.value, [&](std::string_view url) { return element_reference(url, from); });
}

std::string SvgStyles::text_of(const std::vector<css::Declaration>& declarations, const Referrer& from) {
    std::string text;
    for (const css::Declaration& declaration : declarations) {
        text += declaration.name + ':' + value_of(declaration, from) + ';';
    }
    return text;
}

void SvgStyles::add_sheet(std::string_view text, const Referrer& from, int depth) {
    css::Sheet sheet = css::parse_sheet(text);
    for (const std::string& reference : sheet.imports) {
        link_sheet(reference, from, depth + 1);
    }
    for (const std::string& media : sheet.skipped_media) {
        losses_->insert(loss_of("@media " + media, "only the media print and all are known"));
    }
    for (css::Rule& rule : sheet.rules) {
        std::string block = text_of(rule.declarations, from);
        if (!is_xml_text(block) || !std::ranges::all_of(rule.selectors, is_xml_text)) {
            losses_->insert("a rule of a style sheet is left out, as it is not UTF-8; save the style sheet as UTF-8");
            continue;
        }
        for (const css::Declaration& declaration : rule.declarations) {
            lettering_->family_lists.insert(css::families_of(declaration));
        }
        rules_.push_back({from.file, std::move(rule.selectors), std::move(block)});
    }
}

void SvgStyles::link_sheet(std::string_view reference, const Referrer& from, int depth) {
    if (reference.empty() || reference.starts_with('#')) { // a `style` element, which applies anyway
        return;
    }
    try {
        if (depth > deepest_import) {
            throw Error("style sheets import each other more than " + std::to_string(deepest_import) + " deep");
        }
        const std::string uri = resolved_against(from.base, reference);
        if (const std::optional<std::string> text = links_->style_sheet(uri, *from.file)) {
            add_sheet(*text, {from.file, uri}, depth);
        }
    } catch (const Error& error) {
        losses_->insert("the style sheet " + loss_of(reference, error.what()));
    }
}

std::string SvgStyles::element(bool keeps_apart) const {
    std::string text;
    for (const Rule& rule : rules_) {
        // All selectors of a file gain the same specificity, so their order of precedence stays.
        const std::string own = keeps_apart ? ":not([quoin-file])" : "";
        const std::string condition = rule.file->number == 0 ? own : '[' + mark_of(rule.file->number) + ']';
        for (const std::string& selector : rule.selectors) {
            text +=
                (&selector == rule.selectors.data() ? "" : ",") + selector_in_whole(selector, *rule.file) + condition;
        }
        text += '{' + rule.block + "}\n";
    }
    return text.empty() ? "" : "<style>" + xml::escaped(text) + "</style>";
}

} // namespace quoin::image
