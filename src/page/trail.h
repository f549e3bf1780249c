// A counted pointer to the last item of a list that is linked backwards.
//
// The search makes and drops millions of these on one thread, where the atomic counts of `std::shared_ptr` would take a
// third of its time.
#pragma once

#include <cstdint>
#include <utility>

namespace quoin::page {

template <class Item>
class Trail {
public:
    /// The base of an item.
    struct Node {
        Trail previous;
        std::uint32_t holders = 0;
    };

    Trail() = default;
    Trail(const Trail& other) : item_(other.item_) { hold(); }
    Trail(Trail&& other) noexcept : item_(std::exchange(other.item_, nullptr)) {}
    Trail& operator=(Trail other) noexcept {
        std::swap(item_, other.item_);
        return *this;
    }
    /// Frees one item at a time, since recursion would overflow the stack on a long list.
    ~Trail() {
        while (item_ != nullptr && --item_->holders == 0) {
            delete std::exchange(item_, std::exchange(item_->previous.item_, nullptr));
        }
    }

    /// This list with one more item, which is blank.
    [[nodiscard]] Trail extended() const {
        Trail longer;
        longer.item_ = new Item;
        longer.item_->previous = *this;
        longer.hold();
        return longer;
    }

    [[nodiscard]] bool is_unique() const { return item_ != nullptr && item_->holders == 1; }
    Item& operator*() const { return *item_; }
    Item* operator->() const { return item_; }
    explicit operator bool() const { return item_ != nullptr; }
    bool operator==(const Trail&) const = default;

private:
    void hold() {
        if (item_ != nullptr) {
            ++item_->holders;
        }
    }

    Item* item_ = nullptr;
};

} // namespace quoin::page
