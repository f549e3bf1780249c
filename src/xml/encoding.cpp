#include "xml/encoding.h"

#include "xml/expat_parser.h"

#include <unicode/ucnv.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

namespace quoin::xml {
namespace {

using namespace std::string_view_literals;

constexpr Position document_start{1, 1};
/// No XML declaration in use is longer.
constexpr std::size_t declaration_limit = 1024;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// First bytes that settle the encoding whatever the declaration says. The first match counts.
struct Signature {
    std::string_view bytes;
    const char* encoding;
};

constexpr std::array<Signature, 9> signatures{{
    {utf8_mark, "UTF-8"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\0<"sv, "UTF-32BE"},
    {"<\0\0\0"sv, "UTF-32LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\0<"sv, "UTF-16BE"},
    {"<\0"sv, "UTF-16LE"},
}};

/// `<?xm` in every EBCDIC code page. Which one it is only the declaration tells.
constexpr std::string_view ebcdic_start = "\x4C\x6F\xA7\x94";

using Converter = std::unique_ptr<UConverter, decltype(&ucnv_close)>;

Converter open_converter(const std::string& encoding) {
    UErrorCode status = U_ZERO_ERROR;
    Converter converter(ucnv_open(encoding.c_str(), &status), ucnv_close);
    if (!converter) {
        throw Error("the encoding \"" + encoding +
                        "\" is unknown; declare it by its registered name, or save the document as UTF-8",
                    document_start);
    }
    ucnv_setToUCallBack(converter.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    return converter;
}

/// The bits in a code unit if `encoding` is a form of Unicode, else 0.
int unicode_form(const std::string& encoding) {
    switch (ucnv_getType(open_converter(encoding).get())) {
    case UCNV_UTF8: return 8;
    case UCNV_UTF16:
    case UCNV_UTF16_BigEndian:
    case UCNV_UTF16_LittleEndian: return 16;
    case UCNV_UTF32:
    case UCNV_UTF32_BigEndian:
    case UCNV_UTF32_LittleEndian: return 32;
    default: return 0;
    }
}

std::string_view without_mark(std::string_view text) {
    return text.substr(text.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

std::string convert(std::string_view bytes, const std::string& encoding) {
    const Converter from = open_converter(encoding);
    const Converter to = open_converter("UTF-8");
    std::string text;
    text.reserve(bytes.size());
    std::array<char, 16384> piece{};
    std::array<UChar, 4096> pivot{};
    UChar* pivot_read = pivot.data();
    UChar* pivot_written = pivot.data();
    const char* source = bytes.data();
    UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
    while (status == U_BUFFER_OVERFLOW_ERROR) {
        status = U_ZERO_ERROR;
        char* target = piece.data();
        ucnv_convertEx(to.get(), from.get(), &target, piece.data() + piece.size(), &source, bytes.data() + bytes.size(),
                       pivot.data(), &pivot_read, &pivot_written, pivot.data() + pivot.size(), /*reset=*/0, /*flush=*/1,
                       &status);
        text.append(piece.data(), target);
    }
    if (status > U_ZERO_ERROR) {
        // What was read before the fault still waits in the pivot, and is needed to find the place.
        UErrorCode ignored = U_ZERO_ERROR;
        char* target = piece.data();
        const UChar* waiting = pivot_read;
        ucnv_fromUnicode(to.get(), &target, piece.data() + piece.size(), &waiting, pivot_written, nullptr, 1, &ignored);
        text.append(piece.data(), target);
        throw Error("these bytes are not valid " + encoding +
                        "; name the true encoding in the XML declaration, or save the document as UTF-8",
                    position_after(without_mark(text)));
    }
    return text;
}

/// The encoding named in the XML declaration of ASCII-compatible text; empty if there is none.
std::string declared_encoding(std::string_view text) {
    const std::string_view head = text.substr(0, std::min(text.find('>'), declaration_limit) + 1);
    std::string encoding;
    const ExpatParser parser = adopt(XML_ParserCreate("ISO-8859-1"));
    XML_SetUserData(parser.get(), &encoding);
    XML_SetXmlDeclHandler(parser.get(), [](void* result, const char*, const char* name, int) {
        *static_cast<std::string*>(result) = name != nullptr ? name : "";
    });
    XML_Parse(parser.get(), head.data(), static_cast<int>(head.size()), XML_TRUE);
    return encoding;
}

Error contradiction(const std::string& declared, const std::string& found) {
    return Error("the XML declaration says " + declared + " but the document is in " + found +
                     "; correct the declaration",
                 document_start);
}

/// Any bytes are valid in most legacy encodings, but hardly ever valid UTF-8 by chance.
void warn_if_utf8(std::string_view bytes, const std::string& declared, Diagnostics& diagnostics) {
    const auto* const first = std::ranges::find_if(bytes, [](char c) { return !U8_IS_SINGLE(c); });
    if (first != bytes.end() && valid_utf8_length(bytes) == bytes.size()) {
        diagnostics.warn(position_after({bytes.begin(), first}),
                         "the XML declaration says " + declared +
                             " but the text looks like UTF-8; if letters come out wrong, declare encoding=\"UTF-8\"");
    }
}

/// Windows has a code page for each of these that adds punctuation where they have control characters, and its programs
/// label it wrongly.
constexpr std::array<std::pair<const char*, const char*>, 3> windows_supersets{{
    {"ISO-8859-1", "windows-1252"},
    {"ISO-8859-9", "windows-1254"},
    {"ISO-8859-11", "windows-874"},
}};

std::string canonical_name(const std::string& encoding) {
    UErrorCode status = U_ZERO_ERROR;
    return ucnv_getName(open_converter(encoding).get(), &status);
}

/// The encoding in which to read a document that is declared to be in a legacy one.
std::string true_encoding(std::string_view bytes, const std::string& declared, Diagnostics& diagnostics) {
    const auto* const control = std::ranges::find_if(bytes, [](unsigned char c) { return c >= 0x80 && c < 0xA0; });
    if (control == bytes.end() || valid_utf8_length(bytes) == bytes.size()) {
        return declared;
    }
    for (const auto& [standard, superset] : windows_supersets) {
        if (canonical_name(standard) == canonical_name(declared)) {
            diagnostics.warn(position_after(convert({bytes.begin(), control}, declared)),
                             "the XML declaration says " + declared + " but the text has characters of " + superset +
                                 ", and is read as that; declare encoding=\"" + superset + '"');
            return superset;
        }
    }
    return declared;
}

std::string_view decode_as_signed(std::string_view bytes, const std::string& encoding, std::string& buffer) {
    const int form = unicode_form(encoding);
    if (form != 8) {
        buffer = convert(bytes, encoding);
        bytes = buffer;
    }
    const std::string_view text = without_mark(bytes);
    const std::string declared = declared_encoding(text);
    // Editors change the encoding without touching the declaration, and a byte-order mark leaves no doubt.
    if (!declared.empty() && unicode_form(declared) != form && text.size() == bytes.size()) {
        throw contradiction(declared, encoding);
    }
    return text;
}

} // namespace

std::string_view to_utf8(std::string_view bytes, std::string& buffer, Diagnostics& diagnostics) {
    for (const Signature& signature : signatures) {
        if (bytes.starts_with(signature.bytes)) {
            return decode_as_signed(bytes, signature.encoding, buffer);
        }
    }
    const std::string declared = bytes.starts_with(ebcdic_start)
                                     ? declared_encoding(convert(bytes.substr(0, declaration_limit), "IBM037"))
                                     : declared_encoding(bytes);
    if (declared.empty() || unicode_form(declared) == 8) {
        return bytes;
    }
    if (unicode_form(declared) != 0) {
        throw contradiction(declared, "UTF-8 or another 8-bit encoding");
    }
    buffer = convert(bytes, true_encoding(bytes, declared, diagnostics));
    warn_if_utf8(bytes, declared, diagnostics);
    return buffer;
}

std::size_t valid_utf8_length(std::string_view bytes) {
    const char* const data = bytes.data();
    std::size_t valid = 0;
    while (valid < bytes.size()) {
        std::size_t next = valid;
        UChar32 character = 0;
        U8_NEXT(data, next, bytes.size(), character);
        if (character < 0) {
            break;
        }
        valid = next;
    }
    return valid;
}

Position position_after(std::string_view text) {
    Position position = document_start;
    char previous = 0;
    for (const char c : text) {
        if (c == '\r' || c == '\n') {
            position = {position.line + (c == '\n' && previous == '\r' ? 0 : 1), 1};
        } else if (!U8_IS_TRAIL(c)) {
            ++position.column;
        }
        previous = c;
    }
    return position;
}

} // namespace quoin::xml
