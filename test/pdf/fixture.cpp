#include "pdf/fixture.h"

#include "pdf/writer.h"

#include <doctest/doctest.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace quoin::test {

unsigned Picture::at(int x, int y) const {
    unsigned color = 0;
    for (const char byte : bytes.substr(static_cast<std::size_t>((y * width) + x) * 3, 3)) {
        color = (color << 8U) | static_cast<unsigned char>(byte);
    }
    return color;
}

Pdf::Pdf(std::string_view bytes) : path_(std::filesystem::temp_directory_path() / "quoin-test-XXXXXX") {
    REQUIRE(close(mkstemp(path_.data())) == 0);
    std::ofstream(path_, std::ios::binary) << bytes;
    CHECK(run("qpdf --check").find("No syntax or stream encoding errors") != std::string::npos);
}

Pdf::~Pdf() {
    std::remove(path_.c_str());
}

std::string Pdf::run(const std::string& program, const std::string& arguments) const {
    FILE* pipe = popen((program + " '" + path_ + "' " + arguments + " 2>&1").c_str(), "r");
    REQUIRE(pipe != nullptr);
    std::string output;
    for (int byte = 0; (byte = std::fgetc(pipe)) != EOF;) {
        output += static_cast<char>(byte);
    }
    CHECK_MESSAGE(pclose(pipe) == 0, program, ": ", output);
    return output;
}

std::string Pdf::text() const {
    const std::string output = run("pdftotext -enc UTF-8", "-");
    return output.substr(0, output.find_last_not_of(" \n\f") + 1);
}

Picture Pdf::picture() const {
    std::istringstream in(run("pdftoppm -r 72 -singlefile"));
    Picture picture;
    std::string magic;
    int depth = 0;
    (in >> magic >> picture.width >> picture.height >> depth).ignore();
    REQUIRE_MESSAGE(magic == "P6", "Poppler complained: ", in.str().substr(0, 200));
    picture.bytes = in.str().substr(static_cast<std::size_t>(in.tellg()));
    return picture;
}

const font::Face& Fixture::face(std::string_view family) {
    const auto match = catalog.find(family, {});
    REQUIRE_MESSAGE(match.has_value(), "not installed: ", std::string(family));
    return *match->face;
}

area::Text Fixture::shaped(std::string_view family, std::u16string_view characters, Length size) {
    const font::Face& source = face(family);
    area::Text text{.characters = std::u16string(characters), .font_size = size};
    source.shape(characters, 0, characters.size(), {}, text.glyphs);
    for (font::Glyph& glyph : text.glyphs) {
        for (std::int32_t* distance : {&glyph.advance, &glyph.offset_x, &glyph.offset_y}) {
            *distance = static_cast<std::int32_t>(*distance * size.raw() / source.units_per_em());
        }
    }
    return text;
}

void Fixture::add(area::Text text, Point origin) {
    page.root.children.push_back({.kind = area::Kind::text, .rect = {origin.x, origin.y}, .traits = std::move(text)});
}

std::string Fixture::write(std::span<const area::Page> pages, unsigned threads, std::size_t batch) {
    Workers workers(threads);
    pdf::Writer writer(catalog, workers, diagnostics);
    for (std::size_t first = 0; first < pages.size(); first += batch) {
        writer.add_pages(pages.subspan(first, std::min(batch, pages.size() - first)));
    }
    std::ostringstream out;
    writer.finish(out);
    return out.str();
}

} // namespace quoin::test
