// Builds pages by hand, and reads the PDF made of them with other people's programs.
#pragma once

#include "area/area.h"
#include "base/diagnostics.h"
#include "font/catalog.h"

#include <span>
#include <string>
#include <string_view>

namespace quoin::test {

/// The first page at one pixel to the point.
struct Picture {
    int width = 0;
    int height = 0;
    std::string bytes;

    /// As 0xRRGGBB.
    [[nodiscard]] unsigned at(int x, int y) const;
};

class Pdf {
public:
    explicit Pdf(std::string_view bytes);
    ~Pdf();
    Pdf(const Pdf&) = delete;
    Pdf& operator=(const Pdf&) = delete;

    /// What `program FILE arguments` prints, on either stream. The test fails if the program does.
    [[nodiscard]] std::string run(const std::string& program, const std::string& arguments = "") const;
    /// Without the white space at its end.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] Picture picture() const;

private:
    std::string path_;
};

struct Fixture {
    font::Catalog catalog;
    Diagnostics diagnostics;
    area::Page page{.size = {400_pt, 200_pt}};

    const font::Face& face(std::string_view family);
    area::Text shaped(std::string_view family, std::u16string_view characters, Length size = 12_pt);
    /// Puts text on `page`, with its baseline starting at `origin`.
    void add(area::Text text, Point origin = {20_pt, 100_pt});
    std::string write(std::span<const area::Page> pages, unsigned threads = 1, std::size_t batch = 1000);
    /// The file of `page`, which must pass `qpdf --check`.
    Pdf pdf() { return Pdf(write({&page, 1})); }
};

} // namespace quoin::test
