#include "xslt/transform.h"

#include "base/diagnostics.h"
#include <array>
#include <cstdarg>
#include <libexslt/exslt.h>
#include <libxml/catalog.h>
#include <libxml/parserInternals.h>
#include <libxml/xinclude.h>
#include <libxslt/security.h>
#include <libxslt/transform.h>
#include <libxslt/variables.h>
#include <libxslt/xsltutils.h>
#include <sstream>
#include <utility>

namespace quoin::xslt {
namespace {

using Severity = Diagnostic::Severity;

template <auto Free>
struct Freeing {
    template <class T>
    void operator()(T* object) const {
        Free(object);
    }
};
template <class T, auto Free>
using Owned = std::unique_ptr<T, Freeing<Free>>;

constexpr int parse_options = XSLT_PARSE_OPTIONS | XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOXINCNODE;

const xmlChar* chars(const std::string& text) {
    return reinterpret_cast<const xmlChar*>(text.c_str());
}

/// XInclude takes text only from a buffer that it can read in steps, which one in memory is not.
xmlParserInputPtr input_of(const std::string& bytes, const std::string& uri, xmlParserCtxtPtr parser) {
    const auto read = [](void* stream, char* out, int size) {
        return static_cast<int>(static_cast<std::stringbuf*>(stream)->sgetn(out, size));
    };
    const auto close = [](void* stream) {
        delete static_cast<std::stringbuf*>(stream);
        return 0;
    };
    xmlParserInputPtr input = xmlNewIOInputStream(
        parser, xmlParserInputBufferCreateIO(read, close, new std::stringbuf(bytes), XML_CHAR_ENCODING_NONE),
        XML_CHAR_ENCODING_NONE);
    if (input != nullptr) {
        input->filename = reinterpret_cast<const char*>(xmlStrdup(chars(uri)));
    }
    return input;
}

/// Where the system's XML catalog puts a resource.
std::string catalogued(const std::string& uri, const char* id) {
    std::unique_ptr<xmlChar, xmlFreeFunc> place(xmlCatalogResolve(reinterpret_cast<const xmlChar*>(id), chars(uri)),
                                                xmlFree);
    if (!place) {
        place.reset(xmlCatalogResolveURI(chars(uri)));
    }
    return place ? reinterpret_cast<const char*>(place.get()) : uri;
}

/// The libraries' hooks are global. A session takes them over, and gives them back.
class Session {
public:
    Session(const Source& source, const Resources& resources, std::vector<Diagnostic>& messages)
        : lock_(mutex), source_(source), resources_(resources), messages_(messages) {
        static std::once_flag once;
        std::call_once(once, [] {
            xmlInitParser();
            exsltRegisterAll();
        });
        current = this;
        outer_loader = xmlGetExternalEntityLoader();
        xmlSetExternalEntityLoader(load);
        xmlSetStructuredErrorFunc(this, report);
        xsltSetGenericErrorFunc(this, say);
        xsltSetXIncludeDefault(1);
        // A document could name a catalog of its own, which libxml2 would fetch from anywhere.
        xmlCatalogSetDefaults(XML_CATA_ALLOW_GLOBAL);
    }
    ~Session() {
        xmlCatalogSetDefaults(outer_catalogs_);
        xsltSetXIncludeDefault(outer_xinclude_);
        xsltSetGenericErrorFunc(nullptr, nullptr);
        xmlSetStructuredErrorFunc(nullptr, nullptr);
        xmlSetExternalEntityLoader(outer_loader);
        current = nullptr;
    }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Whether an entity was undefined, which libxml2 lets pass when a document has an external DTD.
    [[nodiscard]] bool lost_text() const { return lost_text_; }
    /// The stylesheet itself is the caller's choice, so the sandbox need not hold it.
    void trust_next() { trusts_next_ = true; }

private:
    static xmlParserInputPtr load(const char* uri, const char* id, xmlParserCtxtPtr parser) {
        if (current == nullptr) { // another thread of the program is using libxml2
            return outer_loader(uri, id, parser);
        }
        const bool trusted = std::exchange(current->trusts_next_, false);
        try {
            if (const std::optional<std::string> bytes =
                    uri != nullptr ? current->resources_.resolve(uri) : std::nullopt) {
                return input_of(*bytes, uri, parser);
            }

            if (current->resources_.sandbox().confines() && !trusted) {
                const std::string place = catalogued(uri != nullptr ? uri : "", id);
                return input_of(current->resources_.read(place), place, parser);
            }
            xmlParserInputPtr input = xmlNoNetExternalEntityLoader(uri, id, parser);
            if (input != nullptr && input->filename != nullptr) {
                current->resources_.note(percent_decoded(path_of(input->filename)));
            }
            return input;
        } catch (const std::exception& error) { // it must not pass through C
            current->messages_.push_back({Severity::error, current->source_.path, 0, 0, error.what()});
            return nullptr;
        }
    }

    // The pointer became const in libxml2 2.12.
    template <class Fault>
    static void report(void* context, Fault* error) {
        auto& session = *static_cast<Session*>(context);
        std::string message = error->message != nullptr ? error->message : "";
        message.erase(message.find_last_not_of('\n') + 1);
        const bool is_undefined = error->code == XML_WAR_UNDECLARED_ENTITY;
        session.lost_text_ = session.lost_text_ || is_undefined;
        if (error->code == XML_IO_NETWORK_ATTEMPT) {
            message += "; Quoin does not use the network, so it must be in an XML catalog";
        }
        session.messages_.push_back(
            {error->level == XML_ERR_FATAL || is_undefined ? Severity::error : Severity::warning,
             error->file != nullptr ? percent_decoded(error->file) : session.source_.path,
             static_cast<std::uint32_t>(error->line), static_cast<std::uint32_t>(std::max(error->int2, 1)), message});
    }

    /// libxslt sends a line in pieces.
    static void say(void* context, const char* format, ...) {
        auto& session = *static_cast<Session*>(context);
        std::array<char, 4096> piece{};
        va_list arguments;
        va_start(arguments, format);
        std::vsnprintf(piece.data(), piece.size(), format, arguments);
        va_end(arguments);
        session.line_ += piece.data();
        if (session.line_.ends_with('\n')) {
            session.line_.pop_back();
            session.messages_.push_back({Severity::note, session.source_.path, 0, 0, std::exchange(session.line_, {})});
        }
    }

    static inline std::mutex mutex;
    static inline thread_local Session* current = nullptr;
    static inline xmlExternalEntityLoader outer_loader = nullptr;

    std::scoped_lock<std::mutex> lock_;
    int outer_xinclude_ = xsltGetXIncludeDefault();
    xmlCatalogAllow outer_catalogs_ = xmlCatalogGetDefaults();
    const Source& source_;
    const Resources& resources_;
    std::vector<Diagnostic>& messages_;
    std::string line_;
    bool lost_text_ = false;
    bool trusts_next_ = false;
};

Owned<xmlDoc, xmlFreeDoc> apply(xsltStylesheet& sheet, xmlDoc& document, const Stylesheet& stylesheet) {
    const Owned<xsltSecurityPrefs, xsltFreeSecurityPrefs> rights(xsltNewSecurityPrefs());
    for (const auto act : {XSLT_SECPREF_WRITE_FILE, XSLT_SECPREF_CREATE_DIRECTORY, XSLT_SECPREF_WRITE_NETWORK}) {
        xsltSetSecurityPrefs(rights.get(), act, xsltSecurityForbid);
    }
    const Owned<xsltTransformContext, xsltFreeTransformContext> context(xsltNewTransformContext(&sheet, &document));
    if (!context) {
        return nullptr;
    }
    xsltSetCtxtSecurityPrefs(rights.get(), context.get());
    xsltSetCtxtParseOptions(context.get(), parse_options);
    for (const auto& [name, value] : stylesheet.parameters) {
        xsltQuoteOneUserParam(context.get(), chars(name), chars(value));
    }
    Owned<xmlDoc, xmlFreeDoc> result(
        xsltApplyStylesheetUser(&sheet, &document, nullptr, nullptr, nullptr, context.get()));
    return context->state == XSLT_STATE_OK ? std::move(result) : nullptr;
}

} // namespace

bool quoin_transform_1(const Source& source, const Stylesheet& stylesheet, const Resources& resources,
                       std::vector<Diagnostic>& messages, std::string& result) {
    Session session(source, resources, messages);
    const Owned<xmlDoc, xmlFreeDoc> document(xmlReadMemory(source.bytes.data(), static_cast<int>(source.bytes.size()),
                                                           source.path.c_str(), nullptr, parse_options));
    if (!document || xmlXIncludeProcessFlags(document.get(), parse_options) < 0 || session.lost_text()) {
        return false;
    }
    session.trust_next();
    const Owned<xsltStylesheet, xsltFreeStylesheet> sheet(xsltParseStylesheetFile(chars(stylesheet.path)));
    const auto tree = sheet && sheet->errors == 0 ? apply(*sheet, *document, stylesheet) : nullptr;
    if (!tree) {
        return false;
    }
    // xsl:output is passed over, since its indentation would become text.
    xmlChar* bytes = nullptr;
    int size = 0;
    xmlDocDumpMemoryEnc(tree.get(), &bytes, &size, "UTF-8");
    const std::unique_ptr<xmlChar, xmlFreeFunc> owned(bytes, xmlFree);
    result.assign(reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size));
    return true;
}

} // namespace quoin::xslt
