#include "base/workers.h"

#include "base/diagnostics.h"

#include <algorithm>
#include <system_error>

namespace quoin {

Workers::Loop::Loop(Workers& workers, std::size_t size, Body body, std::size_t open)
    : workers_(workers), size_(size), body_(std::move(body)), open_(std::min(open, size)) {
    running_.reserve(workers_.threads_.size() + 1);
    const std::scoped_lock lock(workers_.mutex_);
    workers_.loops_.push_back(this);
    workers_.changed_.notify_all();
}

Workers::Loop::~Loop() {
    std::unique_lock lock(workers_.mutex_);
    std::erase(workers_.loops_, this);
    workers_.changed_.wait(lock, [&] { return running_.empty(); });
}

void Workers::Loop::open(std::size_t count) {
    const std::scoped_lock lock(workers_.mutex_);
    open_ = std::clamp(count, open_, size_);
    workers_.changed_.notify_all();
}

void Workers::Loop::urge(std::size_t count) {
    const std::scoped_lock lock(workers_.mutex_);
    awaited_ = std::min(count, size_);
    open_ = std::max(open_, awaited_);
    workers_.changed_.notify_all();
}

void Workers::Loop::await(std::size_t count) {
    std::unique_lock lock(workers_.mutex_);
    awaited_ = std::min(count, size_);
    open_ = std::max(open_, awaited_);
    while ((running_.empty() ? next_ : running_[0]) < std::min(awaited_, size_)) {
        next_ < std::min(awaited_, size_) ? run_next(lock) : workers_.work_or_wait(lock);
    }
    if (failed_at_ < count) {
        std::rethrow_exception(failure_);
    }
}

void Workers::Loop::run_next(std::unique_lock<std::mutex>& lock) {
    running_.push_back(next_);
    const std::size_t index = next_++;
    std::exception_ptr failure;
    lock.unlock();
    try {
        workers_.heed_stop();
        body_(index);
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();
    if (failure && index < failed_at_) {
        failure_ = std::move(failure);
        failed_at_ = index;
        size_ = open_ = next_;
    }
    std::erase(running_, index);
    workers_.changed_.notify_all();
}

Workers::Workers(unsigned count, std::stop_token stop) : stop_(std::move(stop)) {
    const unsigned total = count != 0 ? count : std::thread::hardware_concurrency();
    threads_.reserve(total);
    try {
        while (threads_.size() + 1 < total) {
            threads_.emplace_back([this] {
                for (std::unique_lock lock(mutex_); !stopping_;) {
                    work_or_wait(lock);
                }
            });
        }
    } catch (const std::system_error&) { // the result does not depend on their number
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

void Workers::work_or_wait(std::unique_lock<std::mutex>& lock) {
    // What nobody waits for yet is saved for the times when there is nothing else to do.
    const auto is_urgent = [](const Loop* loop) { return loop->next_ < std::min(loop->awaited_, loop->size_); };
    auto found = std::ranges::find_if(loops_, is_urgent);
    if (found == loops_.end()) {
        found = std::ranges::find_if(loops_, [](const Loop* loop) { return loop->next_ < loop->open_; });
    }
    found != loops_.end() ? (*found)->run_next(lock) : changed_.wait(lock);
}

void Workers::for_each(std::size_t size, const Body& body) {
    if (size > 1 && !threads_.empty()) {
        Loop(*this, size, std::cref(body)).await(size);
        return;
    }
    for (std::size_t index = 0; index < size; ++index) {
        heed_stop();
        body(index);
    }
}

void Workers::heed_stop() const {
    if (stop_.stop_requested()) {
        throw Error("the run was cancelled");
    }
}

} // namespace quoin
