#include "base/workers.h"

#include "base/diagnostics.h"
#include <algorithm>
#include <atomic>
#include <exception>

namespace quoin {

struct Workers::Loop {
    std::size_t size;
    const std::function<void(std::size_t)>* body;
    std::atomic<std::size_t> next = 0;
    int members = 0;
    std::size_t failed_at = 0;
    std::exception_ptr failure;
};

void Workers::heed_stop() const {
    if (stop_.stop_requested()) {
        throw Error("the run was cancelled");
    }
}

Workers::Workers(unsigned count, std::stop_token stop) : stop_(std::move(stop)) {
    const unsigned total = count != 0 ? count : std::thread::hardware_concurrency();
    for (unsigned i = 1; i < total; ++i) {
        threads_.emplace_back([this] { serve(); });
    }
}

Workers::~Workers() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

Workers::Loop* Workers::open_loop() {
    const auto found = std::ranges::find_if(loops_, [](const Loop* loop) { return loop->next < loop->size; });
    return found == loops_.end() ? nullptr : *found;
}

void Workers::join(Loop& loop, std::unique_lock<std::mutex>& lock) {
    ++loop.members;
    lock.unlock();
    for (std::size_t index = loop.next++; index < loop.size; index = loop.next++) {
        try {
            heed_stop();
            (*loop.body)(index);
        } catch (...) {
            const std::scoped_lock guard(mutex_);
            if (!loop.failure || index < loop.failed_at) {
                loop.failure = std::current_exception();
                loop.failed_at = index;
            }
            loop.next = loop.size;
        }
    }
    lock.lock();
    if (--loop.members == 0) {
        changed_.notify_all();
    }
}

void Workers::serve() {
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        if (Loop* loop = open_loop()) {
            join(*loop, lock);
        } else {
            changed_.wait(lock);
        }
    }
}

void Workers::for_each(std::size_t size, const std::function<void(std::size_t)>& body) {
    if (size < 2 || threads_.empty()) {
        for (std::size_t index = 0; index < size; ++index) {
            heed_stop();
            body(index);
        }
        return;
    }
    Loop loop{.size = size, .body = &body};
    std::unique_lock lock(mutex_);
    loops_.push_back(&loop);
    changed_.notify_all();
    join(loop, lock);
    std::erase(loops_, &loop);
    changed_.wait(lock, [&] { return loop.members == 0; });
    if (loop.failure) {
        std::rethrow_exception(loop.failure);
    }
}

} // namespace quoin
