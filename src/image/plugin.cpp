#include "image/plugin.h"

#include "base/diagnostics.h"

#include <dlfcn.h>
#include <filesystem>

namespace quoin::image {
namespace {

namespace fs = std::filesystem;
using Entry = decltype(&quoin_convert_1);

/// Looks beside the program and the library, in a build tree, in an installation that may have moved, and where it was
/// to be.
Entry load() {
    std::error_code error;
    const fs::path program = fs::read_symlink("/proc/self/exe", error).parent_path();
    Dl_info own{};
    const fs::path library =
        fs::path(dladdr(reinterpret_cast<void*>(&load), &own) != 0 ? own.dli_fname : "").parent_path();
    // A relative path would lead to whatever lies in the working folder.
    const fs::path beside = library.is_absolute() ? library : program;
    for (const fs::path& folder :
         {program, program / "src/image", beside / "quoin", beside / "src/image", program / ".." / QUOIN_PLUGIN_FOLDER,
          fs::path(QUOIN_PREFIX) / QUOIN_PLUGIN_FOLDER, fs::path(QUOIN_BUILD_FOLDER)}) {
        if (void* module = dlopen((folder / "libquoin-pictures.so").c_str(), RTLD_LAZY)) {
            return reinterpret_cast<Entry>(dlsym(module, "quoin_convert_1"));
        }
    }
    return nullptr;
}

} // namespace

Converted convert(Conversion conversion, std::string_view bytes) {
    static const Entry entry = load();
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
