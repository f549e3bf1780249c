// Tunes the command's memory allocator. The library leaves that choice to its program.
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <mimalloc.h>

namespace {

/// This allocator cannot throw, and would abort. No output has its name until it is whole, so there is nothing to undo.
void fail(int error, void* /*context*/) {
    if (error == ENOMEM) {
        std::fputs("quoin: error: out of memory\n", stderr);
        std::_Exit(1);
    }
}

/// Huge pages that are kept spare a long document nearly all of its page faults.
void tune(int /*count*/, char** /*arguments*/, char** /*environment*/) {
    mi_option_set_default(mi_option_large_os_pages, 1);
    mi_option_set_default(mi_option_eager_commit_delay, 0);
    mi_option_set_default(mi_option_allow_decommit, 0);
    mi_register_error(fail, nullptr);
}

/// The shared libraries allocate before `main` and before any constructor of the program.
[[gnu::used, gnu::section(".preinit_array")]] auto* const before_all = &tune;

} // namespace
