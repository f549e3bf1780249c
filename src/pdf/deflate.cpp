#include "pdf/deflate.h"

#include <libdeflate.h>

#include <memory>
#include <new>

namespace quoin::pdf {
namespace {

constexpr int level = 3;

} // namespace

Deflated deflate(std::string_view data) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(level), libdeflate_free_compressor);
    if (!compressor) {
        throw std::bad_alloc();
    }
    std::string bytes(libdeflate_zlib_compress_bound(compressor.get(), data.size()), '\0');
    bytes.resize(libdeflate_zlib_compress(compressor.get(), data.data(), data.size(), bytes.data(), bytes.size()));
    return {std::move(bytes)};
}

} // namespace quoin::pdf
