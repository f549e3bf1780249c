// Tunes the command's memory allocator. The library leaves that choice to its program.
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <mimalloc.h>
#include <new>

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

/// The blocks of one size that a thread has freed last. mimalloc would go through all its other free blocks before it
/// came back to these, and wait for memory at each.
struct Shelf {
    std::size_t count;
    std::array<void*, 31> blocks;
};

constexpr std::size_t word = sizeof(void*); ///< mimalloc rounds every size up to this
constexpr std::size_t largest_shelved = 1024;

Shelf* shelf_for(std::size_t size) {
    thread_local std::array<Shelf, (largest_shelved / word) + 1> shelves;
    return size <= largest_shelved ? &shelves[(size + word - 1) / word] : nullptr;
}

} // namespace

void* operator new(std::size_t size) {
    Shelf* shelf = shelf_for(size);
    return shelf != nullptr && shelf->count > 0 ? shelf->blocks[--shelf->count] : mi_new(size);
}

void operator delete(void* block) noexcept {
    mi_free(block);
}

void operator delete(void* block, std::size_t size) noexcept {
    if (Shelf* shelf = shelf_for(size); shelf != nullptr && block != nullptr && shelf->count < shelf->blocks.size()) {
        shelf->blocks[shelf->count++] = block;
    } else {
        mi_free(block);
    }
}
