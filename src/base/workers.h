// A pool of threads for loops whose iterations are independent.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <limits>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

namespace quoin {

class Workers {
public:
    using Body = std::function<void(std::size_t)>;

    /// A loop that idle threads work through, in order, while its owner does something else.
    class Loop {
    public:
        /// Only the first `open` iterations may begin for now.
        Loop(Workers& workers, std::size_t size, Body body, std::size_t open = std::numeric_limits<std::size_t>::max());
        /// Waits for the iterations that have begun, and drops the others.
        ~Loop();
        Loop(const Loop&) = delete;
        Loop& operator=(const Loop&) = delete;

        void open(std::size_t count);
        /// Has idle threads take the first `count` iterations before any that nobody waits for.
        void urge(std::size_t count);
        /// Works until the first `count` iterations are done. If some threw, the lowest one's exception is rethrown.
        void await(std::size_t count);

    private:
        friend class Workers;

        void run_next(std::unique_lock<std::mutex>& lock);

        Workers& workers_;
        std::size_t size_;
        Body body_;
        std::size_t open_;
        std::size_t next_ = 0;
        std::size_t awaited_ = 0;
        std::vector<std::size_t> running_; ///< ascending
        std::size_t failed_at_ = std::numeric_limits<std::size_t>::max();
        std::exception_ptr failure_;
    };

    /// `count` includes the calling thread; 0 means one for each core. There are fewer if the system refuses some.
    explicit Workers(unsigned count = 0, std::stop_token stop = {});
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    /// Calls `body(0)` to `body(size - 1)` and returns when all are done. Loops may nest.
    void for_each(std::size_t size, const Body& body);

    /// Throws `Error` if a stop was requested. Loops do so before each iteration.
    void heed_stop() const;

private:
    /// Runs one iteration of the most urgent loop, or else sleeps until something changes.
    void work_or_wait(std::unique_lock<std::mutex>& lock);

    std::stop_token stop_;
    std::mutex mutex_; ///< guards the loops too
    std::condition_variable changed_;
    std::vector<Loop*> loops_; ///< the oldest first
    bool stopping_ = false;
    std::vector<std::thread> threads_;
};

} // namespace quoin
