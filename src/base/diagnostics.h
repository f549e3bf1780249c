// Warnings and errors, with their places in the source.
#pragma once

#include <atomic>
#include <compare>
#include <cstdint>
#include <map>
#include <mutex>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace quoin {

/// A place in the input. Both count from 1; line 0 means that there is no place to name.
struct Position {
    std::uint32_t line = 0;
    std::uint32_t column = 0;

    constexpr auto operator<=>(const Position&) const = default;
};

/// A fault that ends the run.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message, Position position = {})
        : std::runtime_error(message), position_(position) {}
    [[nodiscard]] Position position() const { return position_; }

private:
    Position position_;
};

struct Warning {
    Position position;
    std::string message;
    std::uint32_t repeats = 0; ///< other places with a warning of its kind
};

/// Collects warnings from any thread. Of each kind only the earliest in the source is kept, so the result does not
/// depend on the order of work.
class Diagnostics {
public:
    /// A warning that is its own kind: repeats of the same words are folded.
    void warn(Position position, const std::string& message) { warn(message, position, message); }
    void warn(const std::string& kind, Position position, std::string message);
    /// A warning about something that the Recommendation forbids.
    void warn_invalid(Position position, const std::string& message) {
        warn(position, message);
        note_invalid();
    }
    /// Moves the warnings of `other` here. None may be of a kind that this one has.
    void take(Diagnostics& other);
    void note_invalid() { any_invalid_ = true; }
    [[nodiscard]] bool any_invalid() const { return any_invalid_; }
    /// In source order.
    [[nodiscard]] std::vector<Warning> warnings() const;

private:
    mutable std::mutex mutex_;
    std::map<std::string, std::pair<Warning, std::set<Position>>> by_kind_;
    std::atomic<bool> any_invalid_ = false;
};

} // namespace quoin
