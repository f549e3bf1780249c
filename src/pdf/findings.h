// What the claimed standards ask of an imported page, and what was found in it.
#pragma once

#include "pdf/conformance.h"

namespace quoin::pdf::imported {

struct Demands {
    bool any = false;            ///< some standard is claimed
    bool fixed_look = false;     ///< PDF/A or PDF/X: nothing may depend on the device
    bool archive = false;        ///< PDF/A
    bool first_part = false;     ///< PDF/A-1
    bool sound_fonts = false;    ///< PDF/A or PDF/UA: fonts agree with their programs
    bool unicode = false;        ///< the levels A and U, or PDF/UA: each glyph stands for known characters
    bool no_private_use = false; ///< PDF/A-2a and 3a
};

/// Only the first cause of each kind is kept. A cause completes the sentence "This picture has ...".
class Findings {
public:
    explicit Findings(Demands demands) : demands(demands) {}

    /// Records a fault if `applies`, which is usually one of the demands.
    void forbid(bool applies, const std::string& cause) {
        if (applies && usage.forbidden.empty()) {
            usage.forbidden = cause;
        }
    }
    /// Records something that only PDF/A-1 forbids.
    void too_recent(bool applies, const std::string& cause) {
        if (applies && usage.recent.empty()) {
            usage.recent = cause;
        }
    }

    const Demands demands;
    Usage usage;
};

} // namespace quoin::pdf::imported
