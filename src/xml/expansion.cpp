#include "xml/expansion.h"

#include "base/bounds.h"
#include "xml/expat_parser.h"
#include "xml/faults.h"

#include <algorithm>
#include <exception>
#include <utility>

namespace quoin::xml {
namespace {

/// Expat recurses once for each entity in a chain of references; this many fit its stack.
constexpr std::size_t max_entities = 10'000;

/// A document may always grow to this size, however small it is.
constexpr std::uint64_t free_expansion = std::uint64_t{8} << 20;

/// Undoes Expat's way of reporting a name.
std::string qualified(std::string_view reported) {
    const std::size_t first = reported.find(name_separator);
    const std::size_t last = reported.rfind(name_separator);
    if (first == last) { // it has no prefix
        return std::string(reported.substr(first + 1));
    }
    return std::string(reported.substr(last + 1)) + ':' + std::string(reported.substr(first + 1, last - first - 1));
}

/// White space that a parser would normalise is written as a reference too (XML 2.11 and 3.3.3).
void append_escaped(std::string& out, std::string_view text) {
    for (const char c : text) {
        if (std::string_view("&<>\"\r\n\t").find(c) == std::string_view::npos) {
            out += c;
        } else {
            ((out += "&#") += std::to_string(c)) += ';';
        }
    }
}

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
    ((out += ' ') += name) += "=\"";
    append_escaped(out, value);
    out += '"';
}

class Expander {
public:
    Expander(std::string_view text, Diagnostics& diagnostics, const Limits& limits)
        : text_(text), diagnostics_(&diagnostics), limits_(limits) {
        XML_Parser parser = parser_.get();
        XML_SetBillionLaughsAttackProtectionMaximumAmplification(parser, static_cast<float>(limits.entity_expansion));
        XML_SetBillionLaughsAttackProtectionActivationThreshold(parser, free_expansion);
        XML_SetUserData(parser, this);
        XML_SetReturnNSTriplet(parser, XML_TRUE);
        XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
        XML_SetElementHandler(parser, handler<&Expander::start_element>, handler<&Expander::end_element>);
        XML_SetCharacterDataHandler(parser, handler<&Expander::characters>);
        XML_SetStartNamespaceDeclHandler(parser, handler<&Expander::declare_namespace>);
        XML_SetStartDoctypeDeclHandler(parser, handler<&Expander::start_doctype>);
        XML_SetEntityDeclHandler(parser, handler<&Expander::declare_entity>);
        XML_SetSkippedEntityHandler(parser, handler<&Expander::skipped_entity>);
        XML_SetExternalEntityRefHandler(
            parser, [](XML_Parser from, const char* context, const char*, const char* system_id, const char*) -> int {
                handler<&Expander::external_entity>(XML_GetUserData(from), context, system_id);
                return XML_STATUS_OK;
            });
    }

    Expansion run() {
        const bool is_sound = feed(parser_, text_) && finish(parser_);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (is_sound) {
            return std::move(result_);
        }
        if (fault().code == XML_ERROR_NO_MEMORY) {
            throw std::bad_alloc();
        }
        throw fault().code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH ? too_expanded() : explain(fault(), entities_);
    }

private:
    /// Exceptions must not unwind through Expat, so they are held until it has returned.
    template <auto method, class... Arguments>
    static void handler(void* user_data, Arguments... arguments) {
        Expander& self = *static_cast<Expander*>(user_data);
        if (self.failure_) {
            return;
        }
        try {
            (self.*method)(arguments...);
        } catch (...) {
            self.failure_ = std::current_exception();
            XML_StopParser(self.parser_.get(), XML_FALSE);
        }
    }

    [[nodiscard]] Position here() const {
        return {static_cast<std::uint32_t>(XML_GetCurrentLineNumber(parser_.get())),
                static_cast<std::uint32_t>(XML_GetCurrentColumnNumber(parser_.get()) + 1)};
    }

    [[nodiscard]] Fault fault() const {
        const auto offset = static_cast<std::size_t>(XML_GetCurrentByteIndex(parser_.get()));
        return {XML_GetErrorCode(parser_.get()), text_, std::min(offset, text_.size()),
                open_.empty() ? std::nullopt : std::optional(open_.back())};
    }

    [[nodiscard]] Error too_expanded() const {
        return Error("entities expand the document to " + more_than(limits_, &Limits::entity_expansion), here());
    }

    /// Expat counts only entities, but the default values of attributes multiply text too.
    void count(std::size_t size) {
        kept_ += size;
        if (has_doctype_ && kept_ > std::max(free_expansion, text_.size() * limits_.entity_expansion)) {
            throw too_expanded();
        }
        if (has_doctype_ && kept_ > limits_.input_bytes) {
            throw Error("entities expand the document to " + more_than(limits_, &Limits::input_bytes), here());
        }
    }

    void mark_origin() { result_.origins.push_back({result_.text.size(), here()}); }

    void start_element(const char* reported, const char** pairs) {
        if (open_.size() == limits_.nesting) {
            throw Error("elements are nested " + more_than(limits_, &Limits::nesting), here());
        }
        mark_origin();
        if (has_doctype_) {
            check_references_in_tag();
        }
        open_.push_back({qualified(reported), result_.origins.back().position.line});
        count(open_.back().qualified_name.size() + 3);
        std::string& out = result_.text;
        ((out += '<') += open_.back().qualified_name) += declarations_;
        declarations_.clear();
        for (; *pairs != nullptr; pairs += 2) {
            const std::string name = qualified(pairs[0]);
            const std::string_view value = pairs[1];
            count(name.size() + value.size() + 4);
            append_attribute(out, name, value);
        }
        out += '>';
        in_text_ = false;
    }

    void end_element(const char* /*name*/) {
        ((result_.text += "</") += open_.back().qualified_name) += '>';
        open_.pop_back();
        in_text_ = false;
    }

    void characters(const char* data, int size) {
        if (!std::exchange(in_text_, true)) {
            mark_origin();
        }
        count(static_cast<std::size_t>(size));
        append_escaped(result_.text, {data, static_cast<std::size_t>(size)});
    }

    /// Expat reports the declarations of a tag before the tag.
    void declare_namespace(const char* prefix, const char* uri) {
        const std::string name = prefix != nullptr ? std::string("xmlns:") + prefix : "xmlns";
        const std::string_view value = uri != nullptr ? uri : "";
        count(name.size() + value.size());
        append_attribute(declarations_, name, value);
    }

    void start_doctype(const char* /*name*/, const char* system_id, const char* /*public_id*/, int /*has_subset*/) {
        has_doctype_ = true;
        if (system_id != nullptr) {
            external_dtd_ = system_id;
            diagnostics_->warn(here(), "the external DTD \"" + *external_dtd_ +
                                           "\" is not loaded; its entities and default attributes do not apply");
        }
    }

    void declare_entity(const char* name, int is_parameter, const char* value, int size, const char* /*base*/,
                        const char* /*system_id*/, const char* /*public_id*/, const char* /*notation*/) {
        if (++entity_count_ > max_entities) {
            throw Error("more than " + std::to_string(max_entities) + " entities are declared; remove the unused ones",
                        here());
        }
        if (is_parameter == 0) {
            entities_.emplace(name, std::string_view(value, static_cast<std::size_t>(size)));
        }
    }

    void external_entity(const char* context, const char* system_id) {
        // Expat asks for the DTD in the same way. Most documents do without it.
        if (context != nullptr || external_dtd_ != system_id) {
            throw Error(std::string("external entities are never loaded; put the content of \"") + system_id +
                            "\" in place, for instance with xmllint --noent",
                        here());
        }
    }

    /// Once part of the DTD may be unread, XML 4.1 lets a parser pass over undefined entities. That would lose text.
    void skipped_entity(const char* name, int is_parameter) {
        throw Error(is_parameter != 0
                        ? std::string("the parameter entity %") + name + "; is not defined: declare it before its use"
                        : undefined_entity_message(name),
                    here());
    }

    /// In attribute values Expat passes over them without a word, so the tag is looked at as it was written.
    void check_references_in_tag() {
        XML_SetDefaultHandlerExpand(parser_.get(), handler<&Expander::check_references>);
        XML_DefaultCurrent(parser_.get());
        XML_SetDefaultHandlerExpand(parser_.get(), nullptr);
    }

    void check_references(const char* tag, int size) {
        if (const auto entity = find_undefined_entity({tag, static_cast<std::size_t>(size)}, entities_)) {
            throw Error(undefined_entity_message(entity->name), here());
        }
    }

    std::string_view text_;
    Diagnostics* diagnostics_;
    Limits limits_;
    ExpatParser parser_ = parser_with_namespaces();
    std::exception_ptr failure_;

    Expansion result_;
    std::uint64_t kept_ = 0;
    std::vector<OpenElement> open_;
    std::string declarations_; ///< of namespaces, for the next start tag
    bool in_text_ = false;
    bool has_doctype_ = false;
    std::optional<std::string> external_dtd_;
    Entities entities_;
    std::size_t entity_count_ = 0;
};

} // namespace

Expansion expand(std::string_view text, Diagnostics& diagnostics, const Limits& limits) {
    return Expander(text, diagnostics, limits).run();
}

} // namespace quoin::xml
