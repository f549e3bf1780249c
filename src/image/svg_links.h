// Reads an SVG file and the files that it refers to, each once, and within the limits.
#pragma once

#include "image/svg_raster.h"
#include "xml/document.h"
#include "xml/prolog.h"

#include <deque>
#include <variant>

namespace quoin::image {

/// SVG without a namespace is common enough to be accepted.
bool is_in_svg_namespace(xml::Node element);

/// The reference as the document would have to write it, if the file at `base` holds it.
std::string resolved_against(std::string_view base, std::string_view reference);

struct SvgFile {
    std::size_t number = 0; ///< 0 for the picture itself, and from 1 for those that it refers to
    std::string uri;
    const SvgFile* referrer = nullptr; ///< the first
    xml::Document document;
    std::vector<xml::StyleSheetLink> sheets;
    std::set<std::string, std::less<>> ids;
};

/// Every function throws `Error` with the reason why a file cannot be used.
class SvgLinks {
public:
    using Target = std::variant<const SvgFile*, const EmbeddedRaster*>;

    SvgLinks(std::string_view bytes, std::string_view uri, const Resources& resources,
             const Library::Settings& settings, Losses& losses);

    /// The picture itself, and then the others in the order of their numbers. It grows with each new target.
    [[nodiscard]] const std::deque<SvgFile>& files() const { return files_; }
    /// `uri` is resolved, and has no fragment.
    Target target(const std::string& uri, const SvgFile& referrer);
    /// Nothing if that file has already asked for it, as it does when style sheets import each other.
    std::optional<std::string> style_sheet(const std::string& uri, const SvgFile& referrer);

private:
    std::string read(const std::string& uri);
    void count_bytes(std::size_t size);
    void count_file();
    const SvgFile& add_svg(std::string_view bytes, std::string_view uri, const SvgFile* referrer);

    const Resources* resources_;
    const Library::Settings* settings_;
    Losses* losses_;
    std::deque<SvgFile> files_;
    std::deque<EmbeddedRaster> rasters_;
    std::map<std::string, Target> targets_;
    std::map<std::string, std::string> faults_;
    std::set<std::pair<std::size_t, std::string>> sheets_;
    std::size_t byte_count_ = 0;
    std::size_t file_count_ = 0;
};

} // namespace quoin::image
