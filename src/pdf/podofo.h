// What the two files that use PoDoFo share.
#pragma once

#include "base/diagnostics.h"

#include <mutex>
#include <podofo/podofo.h>

static_assert(PODOFO_VERSION_MAJOR == 0 && PODOFO_VERSION_MINOR == 9, "PoDoFo 0.10 and later have another interface");

namespace quoin::pdf {

/// PoDoFo calls `localtime`, which is not safe in threads, whenever it makes or loads a document.
inline std::mutex clock_mutex;

/// PoDoFo's exception is no std::exception, and by default it logs to standard error.
template <class Action>
auto guarded(const Action& action, const char* failure = "cannot write the PDF: ") {
    static const bool quiet = [] {
        PoDoFo::PdfError::EnableDebug(false);
        PoDoFo::PdfError::EnableLogging(false);
        return true;
    }();
    static_cast<void>(quiet);
    try {
        return action();
    } catch (const PoDoFo::PdfError& error) {
        throw Error(failure + std::string(error.what()));
    }
}

} // namespace quoin::pdf
