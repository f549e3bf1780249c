#include "image/svg_links.h"

#include "base/bounds.h"
#include "image/inflate.h"
#include "image/signature.h"

#include <algorithm>
#include <filesystem>

namespace quoin::image {
namespace {

/// Of drawings and style sheets. Symbolic links can give one file names without end.
constexpr std::size_t most_linked_files = 1000;

bool is_data_uri(std::string_view uri) {
    return std::ranges::equal(scheme_of(uri), std::string_view("data"), [](char a, char b) { return (a | ' ') == b; });
}

/// Equal for `a.svg` and `../art/a.svg` within `art/`.
std::string identity_of(std::string uri) {
    if (is_data_uri(uri)) {
        return uri;
    }
    std::ranges::replace(uri, '\\', '/');
    return std::filesystem::path(uri).lexically_normal().string();
}

void collect_ids(xml::Node element, std::set<std::string, std::less<>>& ids) {
    if (const auto id = element.attribute("id")) {
        ids.emplace(*id);
    }
    for (const xml::Node child : element.children()) {
        if (child.is_element()) {
            collect_ids(child, ids);
        }
    }
}

} // namespace

bool is_in_svg_namespace(xml::Node element) {
    return element.namespace_uri().empty() || element.namespace_uri() == "http://www.w3.org/2000/svg";
}

std::string resolved_against(std::string_view base, std::string_view reference) {
    if (!scheme_of(reference).empty() || reference.starts_with('/') || is_data_uri(base)) {
        return std::string(reference);
    }
    return std::string(base.substr(0, base.find_last_of("/\\") + 1)) + std::string(reference);
}

SvgLinks::SvgLinks(std::string_view bytes, std::string_view uri, const Resources& resources,
                   const Library::Settings& settings, Losses& losses)
    : resources_(&resources), settings_(&settings), losses_(&losses) {
    targets_.emplace(identity_of(std::string(uri)), &add_svg(bytes, uri, nullptr));
}

void SvgLinks::count_bytes(std::size_t size) {
    byte_count_ += size;
    if (byte_count_ > settings_->limits.input_bytes) {
        throw Error("the drawing's files together have " + more_than(settings_->limits, &Limits::input_bytes));
    }
}

void SvgLinks::count_file() {
    if (++file_count_ > most_linked_files) {
        throw Error("the drawing refers to more than " + std::to_string(most_linked_files) +
                    " drawings and style sheets");
    }
}

std::string SvgLinks::read(const std::string& uri) {
    count_bytes(0); // once past the limit, nothing more is read
    std::string bytes = resources_->read(uri);
    count_bytes(bytes.size());
    return bytes;
}

const SvgFile& SvgLinks::add_svg(std::string_view bytes, std::string_view uri, const SvgFile* referrer) {
    const Limits& limits = settings_->limits;
    count_file();
    std::optional<std::string> unpacked;
    if (bytes.starts_with("\x1F\x8B")) {
        unpacked = inflated(bytes, limits.input_bytes);
        if (!unpacked) {
            throw Error("unpacked, it has " + more_than(limits, &Limits::input_bytes));
        }
        count_bytes(unpacked->size());
        bytes = *unpacked;
    }
    if (bytes.starts_with("%PDF") || raster_format_of(bytes) != Format::missing) {
        throw Error(unpacked ? "it is packed with gzip, as only SVG may be; unpack it"
                             : "Quoin cannot draw PDF within SVG; convert it to SVG");
    }
    if (!looks_like_xml(bytes)) {
        throw Error(refusal_of(bytes));
    }
    try {
        Diagnostics diagnostics;
        SvgFile file{.number = files_.size(),
                     .uri = std::string(uri),
                     .referrer = referrer,
                     .document = xml::parse(bytes, diagnostics, limits),
                     .sheets = xml::style_sheet_links(bytes, limits)};
        const xml::Node root = file.document.root();
        if (root.local_name() != "svg" || !is_in_svg_namespace(root)) {
            throw Error("it is XML with the root <" + std::string(root.qualified_name()) +
                        ">, and not SVG; convert it to SVG or PDF");
        }
        for (const Warning& warning : diagnostics.warnings()) {
            // Many programs name SVG's DTD, which a drawing does not need.
            if (warning.message.find("external DTD") == std::string::npos) {
                losses_->insert(warning.message);
            }
        }
        collect_ids(root, file.ids);
        return files_.emplace_back(std::move(file));
    } catch (const Error& error) {
        const std::uint32_t line = error.position().line;
        throw Error(error.what() + (line > 0 ? " (in its line " + std::to_string(line) + ')' : ""));
    }
}

SvgLinks::Target SvgLinks::target(const std::string& uri, const SvgFile& referrer) {
    const std::string identity = identity_of(uri);
    if (const auto known = targets_.find(identity); known != targets_.end()) {
        return known->second;
    }
    if (const auto known = faults_.find(identity); known != faults_.end()) {
        throw Error(known->second);
    }
    try {
        std::string bytes = read(uri);
        if (raster_format_of(bytes) == Format::missing) {
            return targets_.emplace(identity, &add_svg(bytes, uri, &referrer)).first->second;
        }
        const EmbeddedRaster& raster = rasters_.emplace_back(embed_raster(std::move(bytes), *settings_, *losses_));
        return targets_.emplace(identity, &raster).first->second;
    } catch (const Error& error) {
        faults_.emplace(identity, error.what());
        throw;
    }
}

std::optional<std::string> SvgLinks::style_sheet(const std::string& uri, const SvgFile& referrer) {
    if (!sheets_.emplace(referrer.number, identity_of(uri)).second) {
        return std::nullopt;
    }
    count_file();
    return read(uri);
}

} // namespace quoin::image
