#include "pdf/audit.h"

#include <algorithm>
#include <charconv>

namespace quoin::pdf {
namespace {

class Keys {
public:
    explicit Keys(const Dictionary& entries) : entries_(entries) {}

    [[nodiscard]] std::string_view operator[](std::string_view key) const {
        const auto found = std::ranges::find(entries_, key, &Entry::key);
        return found != entries_.end() ? found->value : std::string_view();
    }
    [[nodiscard]] bool has(std::string_view key) const { return !(*this)[key].empty(); }
    [[nodiscard]] bool differs(std::string_view key, std::string_view from) const {
        return has(key) && (*this)[key] != from;
    }
    [[nodiscard]] bool mentions(std::string_view key, std::string_view word) const {
        return (*this)[key].find(word) != std::string_view::npos;
    }
    [[nodiscard]] bool is_below_one(std::string_view key) const {
        double value = 1;
        std::from_chars((*this)[key].data(), (*this)[key].data() + (*this)[key].size(), value);
        return value < 1;
    }

private:
    const Dictionary& entries_;
};

void audit_font(const Keys& keys, Usage& usage) {
    const bool is_font = keys.has("BaseFont") && keys["Subtype"] != "/Type0";
    const bool has_program = keys.has("FontFile") || keys.has("FontFile2") || keys.has("FontFile3");
    if ((is_font && !keys.has("FontDescriptor")) || (keys.has("FontName") && !has_program)) {
        usage.forbidden = "a font that is not embedded";
    }
    if (keys.mentions("FontName", "+") && !keys.has("CIDSet") && !keys.has("CharSet")) {
        usage.recent = "a font subset without a list of its glyphs";
    }
}

} // namespace

void audit_dictionary(const Dictionary& entries, Usage& usage) {
    const Keys keys(entries);
    audit_font(keys, usage);
    usage.transparency = usage.transparency || keys.is_below_one("ca") || keys.is_below_one("CA") ||
                         keys.differs("SMask", "/None") || keys["S"] == "/Transparency" ||
                         (keys.differs("BM", "/Normal") && keys["BM"] != "/Compatible");
    usage.cmyk = usage.cmyk || std::ranges::any_of(entries, [&](const Entry& entry) {
                     return keys.mentions(entry.key, "/DeviceCMYK");
                 });
    if (keys.mentions("Filter", "LZW") || keys["Subtype"] == "/PS" || keys.has("OPI") || keys.has("Ref") ||
        keys.has("Alternates") || keys.has("TR") || keys.differs("TR2", "/Default") || keys.has("FFilter") ||
        keys["Type"] == "/OCG") {
        usage.forbidden = "LZW data, PostScript, outside content, layers or a transfer function";
    }
    if (keys.mentions("Filter", "JPX") || keys["BitsPerComponent"] == "16" || keys["Subtype"] == "/OpenType") {
        usage.recent = "JPEG 2000, 16-bit samples or an OpenType wrapper";
    }
}

void audit_content(std::string_view content, Usage& usage) {
    constexpr std::string_view delimiters = " \t\r\n\f/[<(";
    for (std::size_t at = 0; at < content.size(); ++at) {
        const std::string_view word = content.substr(at, content.find_first_of(delimiters, at) - at);
        const bool is_name = at > 0 && content[at - 1] == '/';
        usage.cmyk = usage.cmyk || (is_name ? word == "DeviceCMYK" || word == "CMYK" : word == "k" || word == "K");
        at += word.size();
    }
}

} // namespace quoin::pdf
