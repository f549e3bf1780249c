// Tunes the command's memory allocator. The library leaves that choice to its program.
#include <mimalloc.h>

namespace {

/// Huge pages that are kept spare a long document nearly all of its page faults.
void tune(int /*count*/, char** /*arguments*/, char** /*environment*/) {
    mi_option_set_default(mi_option_large_os_pages, 1);
    mi_option_set_default(mi_option_eager_commit_delay, 0);
    mi_option_set_default(mi_option_allow_decommit, 0);
}

/// The shared libraries allocate before `main` and before any constructor of the program.
[[gnu::used, gnu::section(".preinit_array")]] auto* const before_all = &tune;

} // namespace
