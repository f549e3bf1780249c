#include "cli/allocator.h"

#ifdef QUOIN_MIMALLOC
#include <mimalloc.h>
#endif

namespace quoin::cli {

void tune_allocator() {
#ifdef QUOIN_MIMALLOC
    mi_option_enable(mi_option_large_os_pages);
#endif
}

} // namespace quoin::cli
