#include "quality/figures.h"

#include <charconv>

namespace quoin::quality {

std::string words_of(const Finding& finding) {
    const std::string depth = ", by " + std::to_string(finding.lines) + (finding.lines == 1 ? " line" : " lines");
    return std::string(facts_of(finding.fault).words) + (finding.lines > 0 ? depth : "");
}

std::string decimal(double value, int decimals) {
    std::array<char, 340> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), std::isfinite(value) ? value : 0,
                                         std::chars_format::fixed, decimals)
                               .ptr};
}

} // namespace quoin::quality
