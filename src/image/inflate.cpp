#include "image/inflate.h"

#include "base/diagnostics.h"

#include <array>
#include <memory>
#include <zlib.h>

namespace quoin::image {

std::optional<std::string> inflated(std::string_view packed, std::size_t most) {
    constexpr int zlib_or_gzip = MAX_WBITS + 32;
    z_stream stream{};
    if (inflateInit2(&stream, zlib_or_gzip) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());
    std::string result;
    std::array<char, 16'384> buffer;
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = buffer.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw Error("its compressed data is damaged");
        }
        result.append(buffer.data(), buffer.size() - stream.avail_out);
        if (result.size() > most) {
            return std::nullopt;
        }
    }
    return result;
}

} // namespace quoin::image
