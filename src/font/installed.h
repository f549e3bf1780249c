// What fontconfig knows of the installed fonts. For one thread at a time.
#pragma once

#include "font/catalog.h"

#include <span>
#include <vector>

namespace quoin::font {

class Installed {
public:
    struct Entry {
        Location location;
        std::vector<std::string> keys; ///< of its family names, then of its full and PostScript names
        std::size_t family_count = 0;
        std::string family;
        Look look;
        const void* characters = nullptr;
        bool named = false; ///< by the setup

        [[nodiscard]] bool has(char32_t character) const;
    };

    explicit Installed(const FontSetup& setup);
    ~Installed();
    Installed(const Installed&) = delete;
    Installed& operator=(const Installed&) = delete;

    /// The TrueType and OpenType faces, ordered by file, so that choices do not depend on fontconfig's caches.
    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

private:
    void* config_;
    std::vector<Entry> entries_;
};

} // namespace quoin::font
