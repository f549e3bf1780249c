#include "image/library.h"

#include "image/formats.h"
#include "image/plugin.h"

#include "base/bounds.h"
#include <charconv>

namespace quoin::image {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t longest_name = 120;

/// librsvg may read no files, so those that an SVG picture links to are put into it.
std::string with_linked_pictures(std::string_view svg, std::string_view own_uri, const Resources& resources,
                                 const Library::Settings& settings) {
    const std::string folder(own_uri.substr(0, scheme_of(own_uri) == "data" ? 0 : own_uri.rfind('/') + 1));
    std::string result;
    std::size_t copied = 0;
    for (std::size_t at = svg.find("image"); at != std::string::npos; at = svg.find("image", at + 1)) {
        if (at == 0 || (svg[at - 1] != '<' && svg[at - 1] != ':')) {
            continue;
        }
        const std::string_view tag = svg.substr(at, svg.find('>', at) - at);
        const std::size_t begin = std::min(tag.find("href="), tag.size()) + 6;
        const std::string uri(begin < tag.size() ? tag.substr(begin, tag.find(tag[begin - 1], begin) - begin) : "");
        if (!uri.empty() && uri[0] != '#') {
            const std::string bytes = resources.read(scheme_of(uri).empty() && uri[0] != '/' ? folder + uri : uri);
            identify_raster(bytes, 0, settings); // for the limit on its pixels
            const char* type =
                bytes.starts_with("\x89PNG")
                    ? "png"
                    : (bytes.starts_with("\xFF\xD8") ? "jpeg" : (bytes.starts_with("GIF") ? "gif" : "svg+xml"));
            (result += svg.substr(copied, at + begin - copied)) +=
                scheme_of(uri) == "data" ? uri : "data:image/" + std::string(type) + ";base64," + to_base64(bytes);
            copied = at + begin + uri.size();
        }
        if (result.size() > settings.limits.input_bytes) {
            throw Error("with the pictures in it, it has " + more_than(settings.limits, &Limits::input_bytes));
        }
        at += tag.size() - 1;
    }
    return result.append(svg.substr(copied));
}

} // namespace

Picture identify_raster(std::string_view bytes, int page, const Library::Settings& settings) {
    Picture picture{.format = Format::other_raster, .page = page};
    Header header;
    if (bytes.starts_with("\x89PNG")) {
        picture.format = Format::png;
        header = png_header(bytes);
    } else if (bytes.starts_with("\xFF\xD8")) {
        picture.format = Format::jpeg;
        header = jpeg_header(bytes);
    } else if (bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv)) {
        picture.format = Format::tiff;
        header = tiff_header(bytes, page);
    } else if (bytes.starts_with("GIF8") || bytes.starts_with("BM")) {
        header = bytes[0] == 'G' ? gif_header(bytes) : bmp_header(bytes);
    } else {
        return {};
    }
    const std::uint64_t pixels = std::uint64_t{header.width} * header.height;
    if (pixels == 0 || pixels > settings.limits.picture_pixels) {
        throw Error("it has " + (pixels == 0 ? "no pixels" : more_than(settings.limits, &Limits::picture_pixels)));
    }
    const auto length = [&](std::uint32_t count, double dpi) {
        return Length::from_points(count * 72.0 / (dpi >= 2 ? dpi : settings.dpi));
    };
    picture.size = {length(header.width, header.dpi_x), length(header.height, header.dpi_y)};
    return picture;
}

Picture Library::from_svg(std::string text, std::string_view uri) const {
    text = with_linked_pictures(text, uri, *resources_, settings_);
    Converted pdf = convert(Conversion::svg_to_pdf, text);
    return {Format::pdf, {Length::from_points(pdf.width), Length::from_points(pdf.height)}, std::move(pdf.bytes)};
}

Picture Library::identify(std::string bytes, int page, std::string_view uri) const {
    Picture picture = identify_raster(bytes, page, settings_);
    if (bytes.starts_with("%PDF") && settings_.page_size) {
        picture = {.format = Format::pdf, .size = settings_.page_size(bytes, page), .page = page};
    } else if (picture.format == Format::missing) {
        if (!bytes.starts_with("\x1F\x8B") && bytes.find("svg") == std::string::npos) {
            throw Error("it is not PNG, JPEG, GIF, TIFF, BMP, PDF or SVG");
        }
        return from_svg(std::move(bytes), uri);
    }
    picture.bytes = std::move(bytes);
    return picture;
}

const Library::Entry& Library::entry_for(const std::string& key, const std::function<Picture()>& make) {
    std::unique_lock lock(mutex_);
    Entry& entry = entries_[key];
    lock.unlock();
    std::call_once(entry.once, [&] {
        try {
            auto picture = std::make_unique<Picture>(make());
            const std::pair<std::string_view, int> content(picture->bytes, picture->page);
            const std::scoped_lock guard(mutex_);
            entry.picture = by_content_.try_emplace(content, std::move(picture)).first->second.get();
        } catch (const Error& error) {
            entry.fault = error.what();
        }
    });
    return entry;
}

const Picture& Library::find(const std::string& key, const std::string& name, Position position,
                             const std::function<Picture()>& make) {
    const Entry& entry = entry_for(key, make);
    if (entry.picture == nullptr) {
        diagnostics_->warn(position, name + " is left out: " + entry.fault);
        return placeholder_;
    }
    return *entry.picture;
}

const Picture& Library::load(std::string_view uri, Position position) {
    const std::string name = "the picture \"" + std::string(uri.substr(0, longest_name)) + '"';
    return find(std::string(uri), name, position, [&] {
        int page = 1;
        if (const std::size_t at = uri.rfind("#page="); at != std::string_view::npos) {
            std::from_chars(uri.data() + at + 6, uri.data() + uri.size(), page);
            uri = uri.substr(0, at);
        }
        return identify(resources_->read(uri), std::max(page, 1) - 1, uri);
    });
}

std::vector<const Picture*> Library::load_pages(std::string_view uri, Position position) {
    const Picture& first = load(uri, position);
    std::vector<const Picture*> pages{&first};
    const bool paged =
        (first.format == Format::pdf || first.format == Format::tiff) && uri.find('#') == std::string_view::npos;
    for (int page = 1; paged; ++page) {
        const Entry& entry =
            entry_for(std::string(uri) + '\0' + std::to_string(page), [&] { return identify(first.bytes, page, uri); });
        if (entry.picture == nullptr) {
            break;
        }
        pages.push_back(entry.picture);
    }
    return pages;
}

const Picture& Library::load_svg(std::string text, Position position) {
    return find(text, "this SVG picture", position, [&] { return from_svg(std::move(text), {}); });
}

} // namespace quoin::image
