// Seeded text for property tests. It draws on the engine directly, since distributions differ between libraries.
#pragma once

#include <random>
#include <string>

namespace quoin::test {

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    int between(int least, int most) {
        return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
    }
    bool one_in(int count) { return between(1, count) == 1; }
    std::string points(int least, int most) { return std::to_string(between(least, most)) + "pt"; }

    /// Words of lower-case letters, some with a soft hyphen. Their letters are also appended to `letters`.
    std::string words(int count, std::string& letters) {
        std::string text;
        for (int word = 0; word < count; ++word) {
            text += word > 0 ? " " : "";
            const int size = between(1, 7);
            for (int i = 0; i < size; ++i) {
                letters += static_cast<char>('a' + between(0, 25));
                text += std::string(size > 4 && i == 2 && one_in(2) ? "\u00AD" : "") + letters.back();
            }
        }
        return text;
    }

private:
    std::mt19937 engine_;
};

} // namespace quoin::test
