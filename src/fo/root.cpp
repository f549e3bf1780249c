#include "fo/root.h"

#include "fo/document.h"

namespace quoin::fo {
namespace {

Error wrong_root(const std::string& name, bool other_vocabulary, Position position) {
    return Error("the root element is " + name + ", not fo:root" +
                     (other_vocabulary ? "; transform the document to XSL-FO first, as --xsl STYLESHEET does" : ""),
                 position);
}

} // namespace

void check_root(xml::Node root) {
    const std::string name(root.qualified_name());
    if (root.local_name() == "root" && root.namespace_uri() != namespace_uri) {
        throw Error("the root element " + name + " is not in the namespace " + std::string(namespace_uri),
                    root.position());
    }
    if (root.local_name() != "root") {
        throw wrong_root(name, root.namespace_uri() != namespace_uri, root.position());
    }
}

std::string hyphenated_language(xml::Node root) {
    const xml::Children children = root.children();
    const auto sequence = std::find_if(children.begin(), children.end(),
                                       [](xml::Node child) { return child.local_name() == "page-sequence"; });
    const auto stated = [&](std::string_view name) {
        const auto own = sequence != children.end() ? (*sequence).attribute(name) : std::nullopt;
        return std::string(own.value_or(root.attribute(name).value_or("")));
    };
    if (stated("hyphenate") != "true" || stated("language").empty()) {
        return {};
    }
    return stated("language") + (stated("country").empty() ? "" : '-' + stated("country"));
}

void read(std::string_view bytes, Diagnostics& diagnostics, const Limits& limits, Workers& workers,
          const std::function<void(xml::Document, Diagnostics&)>& refine) {
    Diagnostics said;
    std::exception_ptr failure;
    try {
        xml::Reading reading(bytes, diagnostics, limits, workers, "page-sequence");
        xml::Document elements = reading.document();
        try {
            refine(std::move(elements), said);
        } catch (const Error&) {
            failure = std::current_exception();
        }
        reading.confirm();
    } catch (const Error&) {
        const std::string name = xml::root_name(bytes);
        if (!name.empty() && name != "root" && !name.ends_with(":root") && !name.starts_with("fo:")) {
            throw wrong_root(name, true, {1, 1});
        }
        throw;
    }
    diagnostics.take(said);
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace quoin::fo
