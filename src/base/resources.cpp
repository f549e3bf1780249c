#include "base/resources.h"

#include "base/diagnostics.h"
#include "base/files.h"

#include <algorithm>
#include <charconv>
#include <filesystem>

namespace quoin {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string from_base64(std::string_view text) {
    std::string bytes;
    unsigned buffer = 0;
    unsigned bits = 0;
    for (const char c : text) {
        if (const std::size_t digit = base64_digits.find(c); digit != std::string_view::npos) {
            buffer = (buffer << 6U) | static_cast<unsigned>(digit);
            if ((bits += 6) >= 8) {
                bytes += static_cast<char>(buffer >> (bits -= 8));
            }
        }
    }
    return bytes;
}

/// RFC 3986, 3.1: its case does not matter.
bool has_scheme(std::string_view uri, std::string_view lower_case) {
    return std::ranges::equal(scheme_of(uri), lower_case, [](char a, char b) { return a == b || a == b - 'a' + 'A'; });
}

std::string read_data(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos) {
        throw Error("the data: URI has no comma");
    }
    const std::string data = percent_decoded(uri.substr(comma + 1));
    return uri.substr(0, comma).ends_with(";base64") ? from_base64(data) : data;
}

} // namespace

std::string_view scheme_of(std::string_view uri) {
    const std::size_t end = uri.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-.");
    // One letter is a Windows drive.
    return end != std::string_view::npos && end > 1 && uri[end] == ':' ? uri.substr(0, end) : std::string_view();
}

std::string percent_decoded(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned byte = 0;
        const bool escaped = text[i] == '%' && i + 2 < text.size() &&
                             std::from_chars(&text[i + 1], text.data() + i + 3, byte, 16).ptr == text.data() + i + 3;
        result += escaped ? static_cast<char>(byte) : text[i];
        i += escaped ? 2 : 0;
    }
    return result;
}

std::string to_base64(std::string_view bytes) {
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 3) {
        unsigned group = 0;
        for (std::size_t j = i; j < i + 3; ++j) {
            group = (group << 8U) | (j < bytes.size() ? static_cast<unsigned char>(bytes[j]) : 0U);
        }
        for (std::size_t j = 0; j < 4; ++j) {
            text += i + j <= bytes.size() ? base64_digits[(group >> (18 - (6 * j))) % 64] : '=';
        }
    }
    return text;
}

std::string_view path_of(std::string_view uri) {
    if (has_scheme(uri, "file")) {
        uri.remove_prefix(scheme_of(uri).size() + 1);
        uri.remove_prefix(uri.starts_with("//localhost/") ? 11 : (uri.starts_with("///") ? 2 : 0));
    } else if (!scheme_of(uri).empty()) {
        throw Error("Quoin does not use the network; save it as a file and refer to that");
    }
    return uri;
}

std::optional<std::string> Resources::resolve(std::string_view uri) const {
    return settings_.resolver ? settings_.resolver(uri) : std::nullopt;
}

void Resources::note(const std::string& path) const {
    if (settings_.on_read) {
        const std::scoped_lock lock(mutex_);
        settings_.on_read(path);
    }
}

std::string Resources::read(std::string_view uri) const {
    if (has_scheme(uri, "data")) {
        return read_data(uri);
    }
    if (std::optional<std::string> bytes = resolve(uri)) {
        return std::move(*bytes);
    }
    // A percent sign may be an escape, or part of the file's name.
    std::vector<std::string> names{percent_decoded(path_of(uri)), std::string(path_of(uri))};
    if (names[0].find('\0') != std::string::npos) {
        names.erase(names.begin());
    }
    // A backslash may part folders, as on Windows, or be part of the name.
    std::string with_slashes = names[0];
    std::ranges::replace(with_slashes, '\\', '/');
    if (with_slashes != names[0]) {
        names.push_back(with_slashes);
    }
    if (settings_.spellings) {
        std::ranges::move(settings_.spellings(with_slashes), std::back_inserter(names));
    }
    for (const fs::path folder : settings_.folders) {
        for (const std::string& name : names) {
            if (const fs::path path = folder / name; sandbox().holds(path)) {
                note(path);
                return sandbox().read(path, limits());
            }
        }
    }
    return sandbox().read(fs::path(settings_.folders.front()) / names[0], limits());
}

} // namespace quoin
