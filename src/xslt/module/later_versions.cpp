#include "xslt/module/later_versions.h"

#include "base/resources.h"
#include "xslt/module/libxml.h"

#include <libxml/xpathInternals.h>
#include <libxslt/extensions.h>
#include <libxslt/xsltutils.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace quoin::xslt {
namespace {

constexpr const char* single_item = "quoin-single-item";

/// The elements of XSLT 1.0, with their attributes between spaces.
constexpr auto elements_of_1 = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"apply-imports", ""},
    {"apply-templates", " select mode "},
    {"attribute", " name namespace "},
    {"attribute-set", " name use-attribute-sets "},
    {"call-template", " name "},
    {"choose", ""},
    {"comment", ""},
    {"copy", " use-attribute-sets "},
    {"copy-of", " select "},
    {"decimal-format", " name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille "
                       "zero-digit digit pattern-separator "},
    {"element", " name namespace use-attribute-sets "},
    {"fallback", ""},
    {"for-each", " select "},
    {"if", " test "},
    {"import", " href "},
    {"include", " href "},
    {"key", " name match use "},
    {"message", " terminate "},
    {"namespace-alias", " stylesheet-prefix result-prefix "},
    {"number", " level count from value format lang letter-value grouping-separator grouping-size "},
    {"otherwise", ""},
    {"param", " name select "},
    {"preserve-space", " elements "},
    {"processing-instruction", " name "},
    {"sort", " select lang data-type order case-order "},
    {"strip-space", " elements "},
    {"stylesheet", " id extension-element-prefixes exclude-result-prefixes version "},
    {"template", " match name priority mode "},
    {"text", " disable-output-escaping "},
    {"transform", " id extension-element-prefixes exclude-result-prefixes version "},
    {"value-of", " select disable-output-escaping "},
    {"variable", " name select "},
    {"when", " test "},
    {"with-param", " name select "},
});
/// Those that a literal result element may have in the XSLT namespace.
constexpr std::string_view literal_attributes =
    " version extension-element-prefixes exclude-result-prefixes use-attribute-sets ";

bool is_xslt(const xmlNs* space) {
    return space != nullptr && view(space->href) == view(XSLT_NAMESPACE);
}

bool is_xslt(const xmlNode& element, std::string_view name) {
    return element.type == XML_ELEMENT_NODE && is_xslt(element.ns) && view(element.name) == name;
}

bool has_fallback(const xmlNode& element) {
    const xmlNode* child = element.children;
    while (child != nullptr && !is_xslt(*child, "fallback")) {
        child = child->next;
    }
    return child != nullptr;
}

/// What XSLT 1.0 lacks of this element, in words; empty if nothing. xsl:output has no effect here in any version.
std::string novelty_of(xmlNode& element) {
    std::string_view allowed = literal_attributes;
    if (is_xslt(element, "output")) {
        return {};
    }
    if (is_xslt(element.ns)) {
        const auto* known = std::ranges::find(elements_of_1, view(element.name), [](auto& row) { return row.first; });
        if (known == elements_of_1.end()) {
            return has_fallback(element) ? "" : "xsl:" + std::string(view(element.name));
        }
        allowed = known->second;
    }
    for (const xmlAttr* attribute = element.properties; attribute != nullptr; attribute = attribute->next) {
        const std::string name(view(attribute->name));
        const bool is_for_xslt = is_xslt(element.ns) ? attribute->ns == nullptr : is_xslt(attribute->ns);
        if (is_for_xslt && allowed.find(' ' + name + ' ') == std::string_view::npos) {
            return "the attribute " + name + " of " + (is_xslt(element.ns) ? "xsl:" : "") +
                   std::string(view(element.name));
        }
    }
    if (is_xslt(element.ns) &&
        taken(xmlGetNoNsProp(&element, chars("mode"))).find_first_of("# ") != std::string::npos) {
        return "a list of modes";
    }
    return is_xslt(element, "value-of") && xmlHasProp(&element, chars("select")) == nullptr
               ? "xsl:value-of with content"
               : "";
}

/// The first element in the subtree that XSLT 1.0 would misread, or null.
xmlNode* guard(xmlNode& element) {
    if (!novelty_of(element).empty()) {
        return &element;
    }
    if (is_xslt(element, "value-of")) {
        const std::string select = taken(xmlGetNoNsProp(&element, chars("select")));
        xmlSetProp(&element, chars("select"), chars(single_item + ('(' + select + ')')));
    }
    for (xmlNode* child = xmlFirstElementChild(&element); child != nullptr; child = xmlNextElementSibling(child)) {
        // Of an element that has a fallback, only that is run.
        if (xmlNode* found = has_fallback(element) && !is_xslt(*child, "fallback") ? nullptr : guard(*child)) {
            return found;
        }
    }
    return nullptr;
}

/// Leaves its argument as the result. XSLT 2.0 prints all nodes of a set, and 1.0 only the first.
void check_single_item(xmlXPathParserContextPtr parser, int arguments) {
    const xmlXPathObject* const value = parser->value;
    if (arguments != 1 || (value->type == XPATH_NODESET && xmlXPathNodeSetGetLength(value->nodesetval) > 1)) {
        xsltTransformContext* const context = xsltXPathGetTransformContext(parser);
        xsltTransformError(context, nullptr, context->inst,
                           "xsl:value-of selects several items, of which XSLT 1.0 prints only the first\n");
        context->state = XSLT_STATE_STOPPED;
    }
}

} // namespace

std::optional<Diagnostic> guard_version(xmlDoc& module) {
    xmlNode* const root = xmlDocGetRootElement(&module);
    if (root == nullptr) {
        return std::nullopt;
    }
    const std::string version = taken(is_xslt(root->ns) ? xmlGetNoNsProp(root, chars("version"))
                                                        : xmlGetNsProp(root, chars("version"), XSLT_NAMESPACE));
    if (const double number = xmlXPathStringEvalNumber(chars(version)); std::isnan(number) || number < 2) {
        return std::nullopt;
    }
    xmlNode* const novel = guard(*root);
    return Diagnostic{.severity = novel != nullptr ? Diagnostic::Severity::error : Diagnostic::Severity::warning,
                      .file = percent_decoded(view(module.URL)),
                      .line = static_cast<std::uint32_t>(xmlGetLineNo(novel != nullptr ? novel : root)),
                      .column = 1,
                      .message = (novel != nullptr ? novelty_of(*novel) + " needs XSLT " + version
                                                   : "this stylesheet is for XSLT " + version + ", but is run as 1.0") +
                                 ". " + std::string(use_saxon)};
}

void register_version_guard(xsltTransformContext& context) {
    xmlXPathRegisterFunc(context.xpathCtxt, chars(single_item), check_single_item);
}

} // namespace quoin::xslt
