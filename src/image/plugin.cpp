#include "image/plugin.h"

#include "base/diagnostics.h"
#include "base/plugin.h"

namespace quoin::image {

Converted convert(const Request& request) {
    static const auto entry = reinterpret_cast<decltype(&quoin_convert_2)>(
        plugin_entry("libquoin-pictures.so", "src/image", "quoin_convert_2"));
    if (entry == nullptr) {
        throw Error("the module libquoin-pictures.so, which reads SVG, GIF and BMP, cannot be loaded");
    }
    Converted result;
    if (!entry(request, result)) {
        throw Error(result.bytes);
    }
    return result;
}

} // namespace quoin::image
