#include "base/records.h"

namespace quoin {

std::string_view Fields::word() {
    const std::string_view first = rest_.substr(0, rest_.find(' '));
    rest_.remove_prefix(std::min(first.size() + 1, rest_.size()));
    return first;
}

void read_records(std::string_view text, const RecordFormat& format, const std::function<void(Fields&)>& read) {
    text.remove_prefix(text.starts_with("\uFEFF") ? 3 : 0);
    for (std::uint32_t number = 1; number == 1 || !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        Fields fields(line.substr(0, line.find_last_not_of("\r ") + 1));
        try {
            if (number > 1) {
                fields.empty() ? void() : read(fields);
            } else if (fields.word() != format.name) {
                throw Error("this is not a " + std::string(format.name) + " file");
            } else if (const int version = fields.number<int>(); version < 1 || version > format.version) {
                throw Error("this file has version " + std::to_string(version) +
                            ", and this Quoin reads up to version " + std::to_string(format.version));
            }
        } catch (const Error& error) {
            throw Error(error.what(), {number, 1});
        }
    }
}

} // namespace quoin
