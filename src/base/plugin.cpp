#include "base/plugin.h"

#include "base/folders.h"

#include <dlfcn.h>
#include <filesystem>

namespace quoin {

/// Looks where the user says, beside the program and the library, in a build tree, in an installation that may have
/// moved, and where it was to be.
void* plugin_entry(const std::string& name, const std::string& source_folder, const char* function) {
    using Path = std::filesystem::path;
    static const char landmark = 0;
    std::error_code error;
    const Path program = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
    Dl_info own{};
    const Path library = Path(dladdr(&landmark, &own) != 0 ? own.dli_fname : "").parent_path();
    // A relative path would lead to whatever lies in the working folder.
    const Path beside = library.is_absolute() ? library : program;
    std::vector<Path> folders = paths_in_variable("QUOIN_PLUGIN_PATH");
    folders.insert(folders.end(), {program, program / source_folder, beside / "quoin", beside / source_folder,
                                   program / ".." / QUOIN_PLUGIN_FOLDER, Path(QUOIN_PREFIX) / QUOIN_PLUGIN_FOLDER,
                                   Path(QUOIN_BUILD_FOLDER) / source_folder});
    for (const Path& folder : folders) {
        if (void* module = dlopen((folder / name).c_str(), RTLD_LAZY)) {
            return dlsym(module, function);
        }
    }
    return nullptr;
}

} // namespace quoin
