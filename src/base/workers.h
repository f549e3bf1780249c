// A pool of threads for loops whose iterations are independent.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

namespace quoin {

class Workers {
public:
    /// `count` includes the calling thread; 0 means one for each core.
    explicit Workers(unsigned count = 0, std::stop_token stop = {});
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    /// Calls `body(0)` to `body(size - 1)` and returns when all are done. Loops may nest. If iterations throw, the
    /// exception of the lowest index is rethrown.
    void for_each(std::size_t size, const std::function<void(std::size_t)>& body);

    /// Throws `Error` if a stop was requested. Loops do so before each iteration.
    void heed_stop() const;

private:
    struct Loop;
    void serve();
    Loop* open_loop();
    void join(Loop& loop, std::unique_lock<std::mutex>& lock);

    std::stop_token stop_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Loop*> loops_;
    bool stopping_ = false;
    std::vector<std::thread> threads_;
};

} // namespace quoin
