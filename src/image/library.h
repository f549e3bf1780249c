// The pictures of a document, each read once. Safe to use from many threads.
#pragma once

#include "base/resources.h"
#include "image/picture.h"

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>

namespace quoin {
struct FontSetup;
}
namespace quoin::font {
class Catalog;
}

namespace quoin::image {

class SvgFonts;

/// What a picture lacks although it is drawn. Each becomes a warning.
using Losses = std::set<std::string>;

class Library {
public:
    /// Gives the size of a page of a PDF file, or throws `Error`.
    using PageSize = std::function<Size(std::string_view bytes, int page)>;

    struct Settings {
        PageSize page_size;
        double dpi = 72; ///< of pictures that do not state their own
        Limits limits;
        /// The document's fonts. Without them, SVG text has only the installed ones.
        font::Catalog* catalog = nullptr;
        const FontSetup* font_setup = nullptr;
    };

    Library(const Resources& resources, Diagnostics& diagnostics, Settings settings);
    ~Library();

    /// Pictures with equal content are one object. One that cannot be read gives a warning and a placeholder.
    const Picture& load(std::string_view uri, Position position);
    /// Every page of a PDF or TIFF file, or the one picture of any other.
    std::vector<const Picture*> load_pages(std::string_view uri, Position position);
    const Picture& load_svg(const std::string& text, Position position);
    [[nodiscard]] const Picture& placeholder() const { return placeholder_; }

private:
    struct Entry {
        std::once_flag once;
        const Picture* picture = nullptr;
        std::string fault;
        Losses losses;
    };
    using Maker = std::function<Picture(Losses&)>;

    const Entry& entry_for(const std::string& key, const Maker& make);
    const Picture& find(const std::string& key, const std::string& name, Position position, const Maker& make);
    [[nodiscard]] Picture identify(std::string bytes, int page, std::string_view uri, Losses& losses) const;
    [[nodiscard]] Picture from_svg(std::string_view bytes, std::string_view uri, Losses& losses) const;

    const Resources* resources_;
    Diagnostics* diagnostics_;
    Settings settings_;
    std::unique_ptr<SvgFonts> svg_fonts_;
    Picture placeholder_{.size = {24_pt, 24_pt}};
    std::mutex mutex_;
    std::map<std::string, Entry> entries_;
    std::map<std::pair<std::string_view, int>, std::unique_ptr<Picture>> by_content_;
};

/// The format and size of a raster file. The format is `missing` if it is no such file. Throws `Error` if it is
/// damaged.
Picture identify_raster(std::string_view bytes, int page, const Library::Settings& settings);

} // namespace quoin::image
