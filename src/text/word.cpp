#include "text/word.h"

#include <memory>

namespace quoin::text {

std::size_t WordCache::bucket_of(const Key& key) {
    std::uint64_t hash = key.variant;
    for (const char16_t unit : key.text) {
        hash = (hash * 131) + unit;
    }
    return static_cast<std::size_t>((hash * 0x9E3779B97F4A7C15) >> 32) % bucket_count;
}

const Word* WordCache::find(const Key& key) const {
    for (const Entry* entry = buckets_[bucket_of(key)].load(std::memory_order_acquire); entry != nullptr;
         entry = entry->next) {
        if (entry->key == key) {
            return &entry->word;
        }
    }
    return nullptr;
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
    std::atomic<const Entry*>& bucket = buckets_[bucket_of(key)];
    auto* entry = std::pmr::polymorphic_allocator<>(&arena_).new_object<Entry>(Entry{bucket.load(), key, word});
    entry->key.text = {keep<char16_t>(key.text).data(), key.text.size()};
    entry->word.glyphs = keep(word.glyphs);
    entry->word.splits = keep(word.splits);
    bucket.store(entry, std::memory_order_release);
    return entry->word;
}

} // namespace quoin::text
