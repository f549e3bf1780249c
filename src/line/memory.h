// The breaks of an earlier edition, and their file (docs/quality.md).
//
// A paragraph is known by its first run of text. The file lists a fingerprint of every run in the document, so that the
// runs of a corrected edition can be matched with them, whether they changed or not.
#pragma once

#include "fo/node.h"

#include <map>
#include <unordered_map>
#include <vector>

namespace quoin::line {

struct Paragraph;

/// Where a line ended.
struct OldBreak {
    std::uint32_t mark = 0;
    /// Fingerprints of the text on either side, by which it is found again in a changed paragraph.
    std::uint32_t before = 0;
    std::uint32_t after = 0;
    bool ends_column = false;
};

struct OldParagraph {
    std::uint32_t fingerprint = 0;
    std::vector<OldBreak> breaks;
};

/// By the index of the first run of text.
using Edition = std::map<std::uint32_t, OldParagraph>;

/// Notes that a line ends at `mark`. A second call for the same mark may add that a column ends there too.
void note_break(Edition& edition, const Paragraph& paragraph, std::uint32_t mark, bool ends_column);

std::string to_text(const Edition& edition, const fo::Node& root);

class Memory {
public:
    /// Throws `Error` with a line of the file.
    Memory(std::string_view file, const fo::Node& root);

    /// Marks the paragraph's old lines and column ends, as far as its text still allows them.
    void recall(Paragraph& paragraph) const;

private:
    std::unordered_map<std::uint32_t, OldParagraph> paragraphs_;
};

} // namespace quoin::line
