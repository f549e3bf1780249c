// Writes pages of areas as a PDF file.
#pragma once

#include "area/area.h"
#include "base/diagnostics.h"
#include "base/workers.h"

#include "base/resources.h"
#include "quoin/quoin.h"
#include <functional>
#include <iosfwd>
#include <memory>
#include <span>

namespace quoin::font {
class Catalog;
}

namespace quoin::fo {
class Document;
}
namespace quoin::image {
class Library;
}

namespace quoin::pdf {

/// What the pages came from. Without it, they can have no background images or links.
struct Origin {
    const fo::Document* document = nullptr;
    image::Library* pictures = nullptr;
    const Resources* resources = nullptr;
    Standards standards;
    std::optional<std::int64_t> date;
};

/// Lets a page's areas exist only while it is painted. Any thread may call these, once for each index of a page.
struct Custody {
    std::function<void(std::size_t)> finish;  ///< before the page is read
    std::function<void(std::size_t)> release; ///< once all that is still read is the page and its regions, as if empty
};

/// The bytes written depend on the pages alone: not on the run or the number of threads.
class Writer {
public:
    Writer(const font::Catalog& catalog, Workers& workers, Diagnostics& diagnostics, const Origin& origin = {});
    ~Writer();
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    /// Appends pages, painting them in parallel. Nothing of their areas is kept.
    void add_pages(std::span<const area::Page> pages, const Custody& custody = {});
    /// Embeds the fonts and writes the file; call it once. Throws `Error` if there are no pages or writing fails.
    void finish(std::ostream& out);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace quoin::pdf
