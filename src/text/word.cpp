#include "text/word.h"

#include <algorithm>
#include <memory>

namespace quoin::text {

WordCache::Key::Key(std::uint32_t how, std::u16string_view characters) : variant(how), text(characters) {
    std::uint64_t sum = variant;
    for (const char16_t unit : text) {
        sum = (sum * 65'599) + unit;
    }
    hash = static_cast<std::uint32_t>((sum * 0x9E3779B97F4A7C15) >> 32);
}

void WordCache::expect(const Key& key) const {
    const Table& table = *table_.load(std::memory_order_acquire);
    if (const Entry* entry = table[key.hash & (table.size() - 1)].load(std::memory_order_relaxed)) {
        __builtin_prefetch(entry);
        __builtin_prefetch(entry + 1);
    }
}

const Word* WordCache::find(const Key& key) const {
    const Table& table = *table_.load(std::memory_order_acquire);
    for (std::size_t slot = key.hash;; ++slot) {
        const Entry* entry = table[slot & (table.size() - 1)].load(std::memory_order_acquire);
        if (entry == nullptr) {
            return nullptr;
        }
        if (entry->hash == key.hash && entry->variant == key.variant && entry->size == key.text.size() &&
            std::ranges::mismatch(key.text, std::span(entry->text(), entry->size)).in1 == key.text.end()) {
            return &entry->word;
        }
    }
}

void WordCache::place(Table& table, const Entry* entry) {
    std::size_t slot = entry->hash;
    while (table[slot & (table.size() - 1)].load(std::memory_order_relaxed) != nullptr) {
        ++slot;
    }
    table[slot & (table.size() - 1)].store(entry, std::memory_order_release);
}

void WordCache::grow() {
    constexpr std::size_t first_size = 1 << 13;
    Table& table = tables_.emplace_back(tables_.empty() ? first_size : tables_.back().size() * 4);
    for (std::size_t i = 0; count_ > 0 && i < table_.load()->size(); ++i) {
        if (const Entry* entry = (*table_.load())[i].load()) {
            place(table, entry);
        }
    }
    table_.store(&table, std::memory_order_release);
}

template <class T>
std::span<const T> WordCache::keep(std::span<const T> items) {
    T* copy = std::pmr::polymorphic_allocator<T>(&arena_).allocate(items.size());
    std::uninitialized_copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
}

// Two threads may insert the same word. The entries are then equal, so it does not matter which is found.
const Word& WordCache::insert(const Key& key, const Word& word) {
    const std::scoped_lock lock(mutex_);
    if (2 * (count_ + 1) > tables_.back().size()) {
        grow();
    }
    void* room = arena_.allocate(sizeof(Entry) + (key.text.size() * sizeof(char16_t)), alignof(Entry));
    auto* entry = new (room) Entry{word, key.variant, key.hash, key.text.size()};
    std::ranges::copy(key.text, reinterpret_cast<char16_t*>(entry + 1));
    entry->word.splits = keep(word.splits);
    entry->word.glyphs = keep(word.glyphs);
    place(tables_.back(), entry);
    ++count_;
    return entry->word;
}

} // namespace quoin::text
