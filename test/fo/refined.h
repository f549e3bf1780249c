// Refines a fragment of XSL-FO, and finds its objects by id.
#pragma once

#include "fo/document.h"
#include "xml/document.h"

#include <doctest/doctest.h>

namespace quoin::fo {

class Refined {
public:
    explicit Refined(const std::string& flow)
        : document_(xml::parse("<root xmlns='" + std::string(namespace_uri) + "'><page-sequence><flow>" + flow +
                                   "</flow></page-sequence></root>",
                               diagnostics_),
                    diagnostics_) {}

    [[nodiscard]] const Node& node(std::string_view id = "x") const {
        const Node* found = find(document_.root(), id);
        REQUIRE(found != nullptr);
        return *found;
    }
    const Style* operator->() const { return node().style; }
    [[nodiscard]] double points(Property property) const { return node().style->fixed(property).points(); }
    [[nodiscard]] const Document& document() const { return document_; }
    [[nodiscard]] std::vector<Warning> warnings() const { return diagnostics_.warnings(); }

private:
    static const Node* find(const Node& node, std::string_view id) {
        const Node* found = node.kind != Kind::text && node.string(Property::id) == id ? &node : nullptr;
        for (const Node& child : node.children) {
            found = found != nullptr ? found : find(child, id);
        }
        return found;
    }

    Diagnostics diagnostics_;
    Document document_;
};

/// A block with the id `x` inside another.
inline Refined nested(const std::string& outer, const std::string& inner) {
    return Refined("<block " + outer + "><block id='x' " + inner + "/></block>");
}

} // namespace quoin::fo
