#include "pdf/cmap.h"

#include "pdf/operators.h"

#include <algorithm>

namespace quoin::pdf::imported {
namespace {

std::uint32_t code_of(std::string_view bytes) {
    std::uint32_t code = 0;
    for (const char byte : bytes) {
        code = (code << 8U) | static_cast<unsigned char>(byte);
    }
    return code;
}

std::u16string units_of(const Object& string) {
    const std::string bytes = string.is_string() ? string.text() : "";
    std::u16string units;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
        units += static_cast<char16_t>(code_of(std::string_view(bytes).substr(i, 2)));
    }
    return units;
}

} // namespace

// The entries of a section such as "beginbfchar ... endbfchar" are the operands of its closing word.
CMap::CMap(std::string_view program) {
    Operations operations(program);
    while (const std::optional<Operation> section = operations.next()) {
        const std::vector<Object>& items = section->operands;
        if (section->name == "endcodespacerange") {
            for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
                spaces_.push_back({items[i].text(), items[i + 1].text()});
            }
        }
        const bool has_ranges = section->name == "endbfrange" || section->name == "endcidrange";
        if (!has_ranges && section->name != "endbfchar" && section->name != "endcidchar") {
            continue;
        }
        const std::size_t step = has_ranges ? 3 : 2;
        for (std::size_t i = 0; i + step <= items.size(); i += step) {
            std::uint32_t first = code_of(items[i].text());
            const Object& value = items[i + step - 1];
            for (const Object& each : value.items()) {
                ranges_.push_back({.first = first, .last = first, .text = units_of(each)});
                ++first;
            }
            if (!value.is_array()) {
                ranges_.push_back({first, code_of(items[i + step - 2].text()),
                                   static_cast<std::uint32_t>(value.integer()), units_of(value)});
            }
        }
    }
}

CMap CMap::identity() {
    return CMap("<0000> <FFFF> endcodespacerange <0000> <FFFF> 0 endcidrange");
}

std::uint32_t CMap::take_code(std::string_view& bytes) const {
    const auto fits = [&](const CodeSpace& space) {
        bool within = !space.low.empty() && space.low.size() == space.high.size() && space.low.size() <= bytes.size();
        for (std::size_t i = 0; within && i < space.low.size(); ++i) {
            const auto byte = static_cast<unsigned char>(bytes[i]);
            within =
                byte >= static_cast<unsigned char>(space.low[i]) && byte <= static_cast<unsigned char>(space.high[i]);
        }
        return within;
    };
    const auto space = std::ranges::find_if(spaces_, fits);
    const std::string_view code = bytes.substr(0, space != spaces_.end() ? space->low.size() : 1);
    bytes.remove_prefix(code.size());
    return code_of(code);
}

const CMap::Range* CMap::find(std::uint32_t code) const {
    const auto found = std::find_if(ranges_.rbegin(), ranges_.rend(), // a later mapping overrides an earlier one
                                    [&](const Range& range) { return range.first <= code && code <= range.last; });
    return found != ranges_.rend() ? &*found : nullptr;
}

std::uint32_t CMap::cid(std::uint32_t code) const {
    const Range* range = find(code);
    return range != nullptr ? range->cid + (code - range->first) : 0;
}

std::u16string CMap::text(std::uint32_t code) const {
    const Range* range = find(code);
    if (range == nullptr || range->text.empty()) {
        return {};
    }
    std::u16string units = range->text;
    units.back() = static_cast<char16_t>(units.back() + (code - range->first));
    return units;
}

} // namespace quoin::pdf::imported
