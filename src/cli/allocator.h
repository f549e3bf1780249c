// The command's memory allocator. The library leaves that choice to its program.
#pragma once

namespace quoin::cli {

/// Asks for huge pages, which spare a long document most of its page faults.
void tune_allocator();

} // namespace quoin::cli
