// Fonts beyond the installed ones, and loaded fonts that many runs share.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace quoin {

struct FontSetup {
    /// A face under a name of the caller's choice. It wins over an installed family of that name.
    struct Named {
        std::string family;
        int weight = 400;
        bool italic = false;
        std::string path;
        std::string member; ///< the name of the face, if the file is a collection
        /// Where bold or italic is asked for and the file is neither, its glyphs are emboldened or slanted.
        bool simulate_style = false;
        bool kerning = true;
        bool embed_whole = false; ///< and not only the glyphs in use
        /// `path` starts from the folder of each document.
        bool beside_document = false;
    };
    /// A request for a font. What is absent matches anything, or in `to` stays as it was asked.
    struct Pattern {
        std::string family;
        std::optional<int> weight;
        std::optional<bool> italic;
    };
    struct Substitution {
        Pattern from;
        Pattern to;
    };

    std::vector<std::string> folders; ///< searched with their subfolders
    std::vector<Named> named;
    /// The first that matches a request and names a usable family counts.
    std::vector<Substitution> substitutions;
    /// A run fails, and does not only warn, if a font that is to be beside its document is not.
    bool strict = false;
};

/// Safe to use from many threads. A face is loaded when it is first needed, and then kept.
class Fonts {
public:
    struct Face {
        std::string name; ///< its PostScript name
        std::string path;
    };
    struct State;

    explicit Fonts(FontSetup setup = {});
    ~Fonts();
    Fonts(const Fonts&) = delete;
    Fonts& operator=(const Fonts&) = delete;

    /// The face that a document gets for this family, if any.
    std::optional<Face> resolve(const std::string& family, int weight = 400, bool italic = false);
    /// If `resolve` gives nothing, a sentence that says why: the family is not installed, or its files cannot be used.
    std::string absence(const std::string& family);
    /// Sorted.
    std::vector<std::string> families();
    [[nodiscard]] State& state() { return *state_; }

private:
    std::unique_ptr<State> state_;
};

} // namespace quoin
#pragma GCC visibility pop
