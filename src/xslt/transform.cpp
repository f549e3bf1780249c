#include "xslt/transform.h"

#include "base/diagnostics.h"
#include "base/plugin.h"

#include <limits>

namespace quoin::xslt {

std::optional<std::string> transform(const Source& source, const Stylesheet& stylesheet, const Resources& resources,
                                     std::vector<Diagnostic>& messages) {
    static const auto entry = reinterpret_cast<decltype(&quoin_transform_1)>(
        plugin_entry("libquoin-xslt.so", "src/xslt", "quoin_transform_1"));
    if (entry == nullptr) {
        throw Error("the module libquoin-xslt.so, which applies stylesheets, cannot be loaded");
    }
    if (source.bytes.size() > std::numeric_limits<int>::max()) {
        throw Error("libxml2 reads no document of more than 2 GB");
    }
    std::string result;
    return entry(source, stylesheet, resources, messages, result) ? std::optional(std::move(result)) : std::nullopt;
}

} // namespace quoin::xslt
