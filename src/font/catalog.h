// The installed fonts: finds faces by family, and for characters that those lack. Safe to use from many threads.
#pragma once

#include "font/face.h"

#include "quoin/fonts.h"
#include <memory>
#include <optional>
#include <string_view>

namespace quoin::font {

enum class Slant : std::uint8_t { upright, italic, oblique };

/// Which member of a family is wanted.
struct Look {
    int weight = 400;
    Slant slant = Slant::upright;
    int width = 100; ///< per cent of normal

    auto operator<=>(const Look&) const = default;
};

struct Match {
    const Face* face = nullptr;
    Metrics metrics; ///< the face's own, or those of the base-14 font that it stands for
};

class Catalog {
public:
    explicit Catalog(FontSetup setup = {});
    ~Catalog();
    Catalog(const Catalog&) = delete;
    Catalog& operator=(const Catalog&) = delete;

    /// Lists the installed fonts now, and not on first use.
    void load();

    [[nodiscard]] const Face& face(FaceId id) const;
    /// The nearest member of a family, which may be generic or one of the base 14. Nothing if none is installed.
    std::optional<Match> find(std::string_view family, const Look& look);
    /// The installed face that is most like `family` among those that have all of `characters`, or null.
    const Face* fallback(std::u32string_view characters, std::string_view family, const Look& look,
                         std::string_view language);
    /// Sorted.
    std::vector<std::string> families();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace quoin::font
