// Seeded random documents that are valid XSL-FO, and mix the features of layout.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace quoin::test {

struct RandomDocument {
    /// Lower-case text in an object whose id is `t` and the run's index. All other text is capitals or figures.
    struct Run {
        std::string letters;
        bool in_body = false; ///< in the one column of blocks that the flow itself makes
        int called_by = -1;   ///< in a footnote or a before-float, a run that comes before its anchor
    };

    std::string content; ///< of the fo:root
    std::vector<Run> runs;
};

enum class Mix : std::uint8_t {
    even,   ///< lines and rows are of much the same height
    uneven, ///< they are not, and there are more columns, spans and controls
};

/// `size` is the number of blocks in each flow.
RandomDocument random_document(unsigned seed, int size, Mix mix = Mix::even);

} // namespace quoin::test
