// Reads the CMaps of an imported font: its Encoding (ISO 32000-1, 9.7.5) and its ToUnicode (9.10.3).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::pdf::imported {

class CMap {
public:
    explicit CMap(std::string_view program);
    /// Identity-H and Identity-V.
    static CMap identity();

    /// Takes the next character code off a string that is not empty.
    std::uint32_t take_code(std::string_view& bytes) const;
    /// 0 if the code is not mapped.
    [[nodiscard]] std::uint32_t cid(std::uint32_t code) const;
    /// Empty if the code is not mapped.
    [[nodiscard]] std::u16string text(std::uint32_t code) const;

private:
    /// Consecutive codes with consecutive values.
    struct Range {
        std::uint32_t first = 0;
        std::uint32_t last = 0;
        std::uint32_t cid = 0;
        std::u16string text;
    };
    /// The codes whose bytes each lie between those of `low` and `high`.
    struct CodeSpace {
        std::string low;
        std::string high;
    };

    [[nodiscard]] const Range* find(std::uint32_t code) const;

    std::vector<CodeSpace> spaces_;
    std::vector<Range> ranges_;
};

} // namespace quoin::pdf::imported
