// The file as a whole: its pages, its reproducibility and its failures.
#include "pdf/fixture.h"
#include "pdf/writer.h"

#include <doctest/doctest.h>

#include <array>
#include <ostream>
#include <utility>

using namespace quoin;
using test::Fixture;

namespace {

constexpr std::array some_families{"Liberation Serif", "Linux Libertine O", "Liberation Sans"};

/// Each page shows its number.
std::vector<area::Page> book(Fixture& fixture, std::size_t size) {
    std::vector<area::Page> pages;
    for (std::size_t i = 0; i < size; ++i) {
        const std::string label = "Page " + std::to_string(i + 1);
        fixture.add(
            fixture.shaped(some_families[i / 50 % some_families.size()], std::u16string(label.begin(), label.end())));
        pages.push_back(std::exchange(fixture.page, {.size = fixture.page.size}));
    }
    return pages;
}

std::string identifier(const std::string& file) {
    return file.substr(file.rfind("/ID"), 40);
}

/// A device that takes so many bytes and then is full.
class SmallDevice : public std::streambuf {
public:
    explicit SmallDevice(std::size_t room) : room_(room) {}

private:
    int_type overflow(int_type byte) override {
        if (room_ == 0) {
            return traits_type::eof();
        }
        --room_;
        return byte;
    }

    std::size_t room_;
};

} // namespace

TEST_CASE_FIXTURE(Fixture, "the bytes depend on neither threads, batches nor the order in which fonts were loaded") {
    const std::vector<area::Page> pages = book(*this, 300);
    const std::string bytes = write(pages);
    CHECK((write(pages, 2, 1) == bytes));
    CHECK((write(pages, 8, 77) == bytes));

    Fixture other;
    other.face(some_families.back());
    CHECK((other.write(book(other, 300), 3) == bytes));

    const test::Pdf file(bytes);
    CHECK(file.run("qpdf --show-npages") == "300\n");
    CHECK(file.run("pdftotext -f 257 -l 257", "-").starts_with("Page 257\n"));
    CHECK(bytes.find("CreationDate") == std::string::npos);
}

TEST_CASE_FIXTURE(Fixture, "different documents have different identifiers") {
    CHECK(identifier(write(book(*this, 1))) != identifier(write(book(*this, 2))));
}

TEST_CASE_FIXTURE(Fixture, "an empty page is a valid file") {
    CHECK(pdf().text().empty());
    CHECK(diagnostics.warnings().empty());
}

TEST_CASE_FIXTURE(Fixture, "a page too large for some readers gives a warning") {
    page.size.height = 14'401_pt;
    write({&page, 1});
    CHECK(diagnostics.warnings().size() == 1);
}

TEST_CASE_FIXTURE(Fixture, "a document without pages is an error") {
    CHECK_THROWS_AS(write({}), Error);
}

TEST_CASE_FIXTURE(Fixture, "a stream that fails is an error, however late it fails") {
    const std::vector<area::Page> pages = book(*this, 2);
    const auto write_to = [&](std::size_t room) {
        SmallDevice device(room);
        std::ostream out(&device);
        Workers workers(1);
        pdf::Writer writer(catalog, workers, diagnostics);
        writer.add_pages(pages);
        writer.finish(out);
    };
    const std::size_t size = write(pages).size();
    CHECK_THROWS_AS(write_to(0), Error);
    CHECK_THROWS_AS(write_to(size / 2), Error);
    CHECK_THROWS_AS(write_to(size - 1), Error);
    CHECK_NOTHROW(write_to(size));
}
