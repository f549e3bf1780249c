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
        int instance = 0;              ///< of a variable font; see axes.h
        std::vector<std::string> keys; ///< of its family names, then of its full and PostScript names
        std::size_t family_count = 0;
        std::string family;
        Look look;
        bool in_color = false;
        const void* characters = nullptr;
        const FontSetup::Named* named = nullptr; ///< if the setup gave it its name

        [[nodiscard]] bool has(char32_t character) const;
    };

    /// The setup must outlive it.
    explicit Installed(const FontSetup& setup);
    ~Installed();
    Installed(const Installed&) = delete;
    Installed& operator=(const Installed&) = delete;

    /// The TrueType and OpenType faces, packed or not. They are ordered by file, so that choices do not depend on
    /// fontconfig's caches.
    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
    /// The faces that cannot be used, such as those in Type 1. A file in the setup's folders that is too damaged to
    /// tell its family has no keys. The first call searches the folders.
    std::span<const Entry> unusable();

private:
    void* config_;
    const FontSetup* setup_;
    std::vector<Entry> entries_;
    std::optional<std::vector<Entry>> unusable_;
};

} // namespace quoin::font
