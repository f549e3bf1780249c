// A font program as PDF files embed it: TrueType, OpenType, bare CFF or Type 1, often with few of its tables.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace quoin::font {

/// For one thread at a time. Where a look-up finds nothing it gives glyph 0, which is .notdef.
class Program {
public:
    explicit Program(std::string bytes);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    /// 0 if the program cannot be read.
    [[nodiscard]] unsigned glyph_count() const;
    /// In thousandths of an em; none if there is no such glyph.
    [[nodiscard]] std::optional<double> advance(unsigned glyph) const;

    /// Only for CID-keyed CFF: the CID of each glyph.
    [[nodiscard]] std::vector<unsigned> cids() const;
    [[nodiscard]] std::string name_of(unsigned glyph) const;
    [[nodiscard]] unsigned glyph_named(const std::string& name) const;
    /// By the Unicode table of a TrueType program, or by the glyph names of a PostScript one.
    [[nodiscard]] unsigned glyph_for(char32_t character) const;
    /// The reverse; 0 if no character leads to the glyph.
    [[nodiscard]] char32_t character_of(unsigned glyph) const;
    /// By the built-in encoding of a PostScript program.
    [[nodiscard]] unsigned glyph_at(unsigned code) const;

    /// The subtables of a TrueType program's "cmap".
    [[nodiscard]] unsigned cmap_count() const;
    [[nodiscard]] bool has_cmap(int platform, int encoding) const;
    [[nodiscard]] unsigned glyph_in_cmap(int platform, int encoding, unsigned code) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace quoin::font
