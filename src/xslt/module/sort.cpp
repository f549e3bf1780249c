#include "xslt/module/sort.h"

#include "xslt/module/libxml.h"

#include <libxml/xpathInternals.h>
#include <libxslt/templates.h>
#include <libxslt/xsltutils.h>
#include <unicode/ucol.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>
#include <variant>
#include <vector>

namespace quoin::xslt {
namespace {

using Collator = Owned<UCollator, ucol_close>;

/// A number, or a text as bytes that compare as the text collates.
using Key = std::variant<double, std::string>;

/// What one xsl:sort makes of each node.
struct Keys {
    std::vector<Key> of_nodes;
    bool descending = false;
};

std::string setting(xsltTransformContextPtr context, xmlNodePtr sort, const char* name) {
    return taken(xsltEvalAttrValueTemplate(context, sort, chars(name), nullptr));
}

/// Without `lang` the order is Unicode's own, not the environment's, so that every machine prints the same.
Collator collator_for(const std::string& language, const std::string& case_order) {
    UErrorCode status = U_ZERO_ERROR;
    Collator collator(ucol_open(language.c_str(), &status));
    if (!collator) {
        status = U_ZERO_ERROR;
        collator.reset(ucol_open("", &status));
    }
    if (!collator) {
        throw std::bad_alloc();
    }
    ucol_setAttribute(collator.get(), UCOL_NORMALIZATION_MODE, UCOL_ON, &status);
    if (!case_order.empty()) {
        ucol_setAttribute(collator.get(), UCOL_CASE_FIRST,
                          case_order == "upper-first" ? UCOL_UPPER_FIRST : UCOL_LOWER_FIRST, &status);
    }
    return collator;
}

std::string collation_key(const Collator& collator, const std::string& text) {
    std::u16string units(text.size(), u'\0');
    std::int32_t size = 0;
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(units.data(), static_cast<std::int32_t>(units.size()), &size, text.data(),
                  static_cast<std::int32_t>(text.size()), &status);
    std::string key(static_cast<std::size_t>(ucol_getSortKey(collator.get(), units.data(), size, nullptr, 0)), '\0');
    ucol_getSortKey(collator.get(), units.data(), size, reinterpret_cast<std::uint8_t*>(key.data()),
                    static_cast<std::int32_t>(key.size()));
    return key;
}

/// What is no number comes before all numbers.
double number_key(xmlXPathObjectPtr value) {
    const double number = xmlXPathCastToNumber(value);
    return std::isnan(number) ? -std::numeric_limits<double>::infinity() : number;
}

/// Gives the expression of an xsl:sort its context: each node in turn, within the unsorted list.
class Focus {
public:
    Focus(xsltTransformContextPtr context, xmlNodePtr sort)
        : context_(context), path_(*context->xpathCtxt), node_(context->node), instruction_(context->inst),
          namespaces_(xmlGetNsList(sort->doc, sort), xmlFree) {
        context->inst = sort;
        context->xpathCtxt->namespaces = namespaces_.get();
        context->xpathCtxt->nsNr = 0;
        while (namespaces_ && namespaces_.get()[context->xpathCtxt->nsNr] != nullptr) {
            ++context->xpathCtxt->nsNr;
        }
    }
    ~Focus() {
        xmlXPathContext& path = *context_->xpathCtxt;
        path.node = path_.node;
        path.doc = path_.doc;
        path.contextSize = path_.contextSize;
        path.proximityPosition = path_.proximityPosition;
        path.namespaces = path_.namespaces;
        path.nsNr = path_.nsNr;
        context_->node = node_;
        context_->inst = instruction_;
    }
    Focus(const Focus&) = delete;
    Focus& operator=(const Focus&) = delete;

    void move_to(std::span<xmlNodePtr> nodes, std::size_t index) {
        xmlXPathContext& path = *context_->xpathCtxt;
        context_->node = path.node = nodes[index];
        path.doc = path.node->type != XML_NAMESPACE_DECL && path.node->doc != nullptr ? path.node->doc : path_.doc;
        path.contextSize = static_cast<int>(nodes.size());
        path.proximityPosition = static_cast<int>(index) + 1;
    }

private:
    xsltTransformContextPtr context_;
    xmlXPathContext path_; ///< as it was
    xmlNodePtr node_;
    xmlNodePtr instruction_;
    std::unique_ptr<xmlNsPtr, xmlFreeFunc> namespaces_;
};

/// Fewer keys than nodes if the expression fails.
Keys keys_of(xsltTransformContextPtr context, xmlNodePtr sort, std::span<xmlNodePtr> nodes) {
    Keys keys{.descending = setting(context, sort, "order") == "descending"};
    const bool numeric = setting(context, sort, "data-type") == "number";
    const Collator collator =
        numeric ? nullptr : collator_for(setting(context, sort, "lang"), setting(context, sort, "case-order"));
    const std::string select = taken(xmlGetNoNsProp(sort, chars("select")));
    const Owned<xmlXPathCompExpr, xmlXPathFreeCompExpr> expression(
        xmlXPathCompile(chars(select.empty() ? "." : select.c_str())));
    Focus focus(context, sort);
    for (std::size_t i = 0; expression && i < nodes.size(); ++i) {
        focus.move_to(nodes, i);
        const Owned<xmlXPathObject, xmlXPathFreeObject> value(
            xmlXPathCompiledEval(expression.get(), context->xpathCtxt));
        if (!value) {
            break;
        }
        keys.of_nodes.push_back(numeric ? Key(number_key(value.get()))
                                        : Key(collation_key(collator, taken(xmlXPathCastToString(value.get())))));
    }
    return keys;
}

/// Returns whether it succeeded.
bool sort(xsltTransformContextPtr context, std::span<xmlNodePtr> sorts, std::span<xmlNodePtr> nodes) {
    std::vector<Keys> levels;
    for (xmlNodePtr element : sorts) {
        if (levels.emplace_back(keys_of(context, element, nodes)).of_nodes.size() < nodes.size()) {
            return false;
        }
    }
    std::vector<std::size_t> order(nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
        for (const Keys& keys : levels) {
            if (keys.of_nodes[a] != keys.of_nodes[b]) {
                return (keys.of_nodes[a] < keys.of_nodes[b]) != keys.descending;
            }
        }
        return false;
    });
    const std::vector<xmlNodePtr> unsorted(nodes.begin(), nodes.end());
    std::ranges::transform(order, nodes.begin(), [&](std::size_t index) { return unsorted[index]; });
    return true;
}

} // namespace

void sort_nodes(xsltTransformContextPtr context, xmlNodePtr* sorts, int count) {
    const xmlNodeSet* const list = context->nodeList;
    if (list == nullptr || list->nodeNr < 2) {
        return;
    }
    try {
        if (sort(context, {sorts, static_cast<std::size_t>(count)},
                 {list->nodeTab, static_cast<std::size_t>(list->nodeNr)})) {
            return;
        }
    } catch (const std::exception& error) { // it must not pass through C
        xsltTransformError(context, nullptr, sorts[0], "%s\n", error.what());
    }
    context->state = XSLT_STATE_STOPPED;
}

} // namespace quoin::xslt
