// The stored formats that have a line for each record, under a heading with their name and version.
#pragma once

#include "base/diagnostics.h"

#include <charconv>
#include <functional>

namespace quoin {

struct RecordFormat {
    std::string_view name;
    int version;

    [[nodiscard]] std::string heading() const { return std::string(name) + ' ' + std::to_string(version) + '\n'; }
};

/// The words of one line.
class Fields {
public:
    explicit Fields(std::string_view line) : rest_(line) {}

    [[nodiscard]] bool empty() const { return rest_.empty(); }
    [[nodiscard]] std::string_view rest() const { return rest_; }
    std::string_view word();

    template <class Number>
    Number number() {
        const std::string_view text = word();
        Number value{};
        if (const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
            error != std::errc() || end != text.data() + text.size()) {
            throw Error("a number is missing or wrong");
        }
        return value;
    }

private:
    std::string_view rest_;
};

/// Calls `read` for each line after the heading that is not blank. An `Error` from it is given the line's number.
void read_records(std::string_view text, const RecordFormat& format, const std::function<void(Fields&)>& read);

} // namespace quoin
