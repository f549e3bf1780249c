// Finds the items of a vector by their hashes. It is filled and emptied for every box, which has to be cheap.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace quoin::page {

class IndexTable {
public:
    /// The index of the item for which `is_same` holds. Failing that, `next` is entered and returned.
    template <class Test>
    std::size_t find(std::size_t hash, std::size_t next, const Test& is_same) {
        if (2 * count_ >= slots_.size()) {
            grow();
        }
        const auto mixed = static_cast<std::uint32_t>((hash * 0x9E3779B97F4A7C15) >> 32U);
        Slot* slot = &slots_[mixed & (slots_.size() - 1)];
        for (; slot->index != empty; slot = after(slot)) {
            if (slot->hash == mixed && is_same(slot->index)) {
                return slot->index;
            }
        }
        *slot = {mixed, static_cast<std::uint32_t>(next)};
        ++count_;
        return next;
    }

    void clear() {
        slots_.assign(std::bit_ceil((3 * count_) + 16), {});
        count_ = 0;
    }

private:
    static constexpr std::uint32_t empty = ~std::uint32_t{0};
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t index = empty;
    };

    Slot* after(Slot* slot) { return slot == &slots_.back() ? slots_.data() : slot + 1; }

    void grow() {
        std::vector<Slot> old(std::max<std::size_t>(4 * slots_.size(), 16));
        old.swap(slots_);
        for (const Slot& each : old) {
            Slot* slot = &slots_[each.hash & (slots_.size() - 1)];
            while (each.index != empty && slot->index != empty) {
                slot = after(slot);
            }
            *slot = each.index != empty ? each : *slot;
        }
    }

    std::vector<Slot> slots_;
    std::size_t count_ = 0;
};

} // namespace quoin::page
