#include "image/plugin.h"

#include "base/diagnostics.h"
#include "base/plugin.h"

namespace quoin::image {

Converted convert(Conversion conversion, std::string_view bytes) {
    static const auto entry = reinterpret_cast<decltype(&quoin_convert_1)>(
        plugin_entry("libquoin-pictures.so", "src/image", "quoin_convert_1"));
    if (entry == nullptr) {
        throw Error("the module libquoin-pictures.so, which reads SVG, GIF and BMP, cannot be loaded");
    }
    Converted result;
    if (!entry(conversion, bytes, result)) {
        throw Error(result.bytes);
    }
    return result;
}

} // namespace quoin::image
