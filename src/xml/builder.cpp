// Builds the tree from Expat's events.
#include "xml/document.h"
#include "xml/encoding.h"
#include "xml/expat_parser.h"
#include "xml/faults.h"
#include "xml/storage.h"

#include "base/bounds.h"
#include "xml/accents.h"
#include <algorithm>
#include <array>
#include <exception>
#include <unordered_map>
#include <utility>

namespace quoin::xml {
namespace {

using detail::Name;

/// Expat reports a name as URI, local name and prefix, joined by this character, which XML forbids.
constexpr char separator = '\x01';
/// Expat copies its input, so it is fed in pieces that stay in the cache.
constexpr std::size_t piece_size = std::size_t{1} << 17;
constexpr std::size_t largest_piece = std::size_t{1} << 28;
/// Expat recurses once for each entity in a chain of references; this many fit its stack.
constexpr std::size_t max_entities = 10'000;
constexpr Name no_name;

/// A document may always grow to this size, however small it is.
constexpr std::uint64_t free_expansion = std::uint64_t{8} << 20;

/// An attribute's name and value, as Expat reports them.
using Given = std::pair<std::string_view, std::string_view>;

/// With the prefix, if there is one.
std::string_view local_part(std::string_view reported) {
    return reported.substr(reported.find(separator) + 1);
}

std::size_t count_tags(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at + 1)) {
        ++count;
    }
    return count;
}

class Builder {
public:
    Builder(std::span<const std::string_view> pieces, Diagnostics& diagnostics, const Limits& limits)
        : pieces_(pieces), text_(std::ranges::max(pieces, {}, &std::string_view::size)), diagnostics_(&diagnostics),
          limits_(limits) {
        XML_Parser parser = parser_.get();
        XML_SetBillionLaughsAttackProtectionMaximumAmplification(parser, static_cast<float>(limits.entity_expansion));
        XML_SetBillionLaughsAttackProtectionActivationThreshold(parser, free_expansion);
        XML_SetUserData(parser, this);
        XML_SetReturnNSTriplet(parser, XML_TRUE);
        XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
        XML_SetElementHandler(parser, handler<&Builder::start_element>, handler<&Builder::end_element>);
        XML_SetCharacterDataHandler(parser, handler<&Builder::characters>);
        XML_SetStartNamespaceDeclHandler(parser, handler<&Builder::declare_namespace>);
        XML_SetStartDoctypeDeclHandler(parser, handler<&Builder::start_doctype>);
        XML_SetEntityDeclHandler(parser, handler<&Builder::declare_entity>);
        XML_SetSkippedEntityHandler(parser, handler<&Builder::skipped_entity>);
        XML_SetExternalEntityRefHandler(
            parser, [](XML_Parser from, const char* context, const char*, const char* system_id, const char*) -> int {
                handler<&Builder::external_entity>(XML_GetUserData(from), context, system_id);
                return XML_STATUS_OK;
            });
        // Room that is never touched costs nothing, and growing would copy.
        storage_->entries.reserve(count_tags(text_) * 3 / 2);
    }

    std::unique_ptr<detail::Storage> build(Position& end) {
        for (std::string_view rest : pieces_) {
            for (std::size_t size = piece_size; !rest.empty();) {
                const std::size_t events = storage_->entries.size() + run_.size();
                feed(rest.substr(0, size));
                rest.remove_prefix(std::min(size, rest.size()));
                // Expat reads an unfinished token again from its start.
                size =
                    storage_->entries.size() + run_.size() == events ? std::min(size * 2, largest_piece) : piece_size;
            }
        }
        feed({});
        end = end_;
        storage_->root = storage_->entries.data();
        return std::move(storage_);
    }

private:
    /// An empty piece ends the document.
    void feed(std::string_view piece) {
        const XML_Status status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                                            piece.empty() ? XML_TRUE : XML_FALSE);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (status != XML_STATUS_OK && fault().code == XML_ERROR_NO_MEMORY) {
            throw std::bad_alloc();
        }
        if (status != XML_STATUS_OK) {
            throw fault().code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH ? too_expanded() : explain(fault(), entities_);
        }
    }

    /// Exceptions must not unwind through Expat, so they are held until it has returned.
    template <auto method, class... Arguments>
    static void handler(void* user_data, Arguments... arguments) {
        Builder& self = *static_cast<Builder*>(user_data);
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
                open_.empty() ? std::nullopt : std::optional(Node(storage_->entries[open_.back()]))};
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

    /// A copy that lasts as long as the document.
    std::string_view keep(std::string_view text) {
        char* const copy = allocator_.allocate_object<char>(text.size());
        std::ranges::copy(text, copy);
        return {copy, text.size()};
    }

    std::string_view keep_composed(std::string_view text) {
        const std::optional<std::string> composed = with_composed_accents(text);
        return keep(composed ? std::string_view(*composed) : text);
    }

    const Name& intern(std::string_view reported) {
        if (const auto found = names_.find(reported); found != names_.end()) {
            return *found->second;
        }
        const std::string_view key = keep(reported);
        Name& name = *allocator_.new_object<Name>(Name{{}, key, key});
        if (const std::size_t first = key.find(separator); first != std::string_view::npos) {
            name.namespace_uri = key.substr(0, first);
            name.local_name = name.qualified = key.substr(first + 1);
            if (const std::size_t second = key.rfind(separator); second != first) {
                name.local_name = key.substr(first + 1, second - first - 1);
                name.qualified = keep(std::string(key.substr(second + 1)) + ':' + std::string(name.local_name));
            }
        }
        names_.emplace(key, &name);
        return name;
    }

    void start_element(const char* reported, const char** pairs) {
        flush_text();
        const Position position = here();
        if (open_.size() == limits_.nesting) {
            throw Error("elements are nested " + more_than(limits_, &Limits::nesting), position);
        }
        if (has_doctype_) {
            check_references_in_tag();
        }
        const Name& name = intern(reported);
        count(name.local_name.size() + 3);
        open_.push_back(storage_->entries.size());
        storage_->entries.push_back({&name, bindings_, {}, store_attributes(pairs), position});
    }

    /// Stylesheets write the same few lists of attributes again and again, so most elements share an earlier one.
    std::span<const Attribute> store_attributes(const char** pairs) {
        given_.clear();
        std::size_t hash = 0;
        for (; *pairs != nullptr; pairs += 2) {
            const auto& [name, value] = given_.emplace_back(pairs[0], pairs[1]);
            hash = (hash * 31) + name.size() + std::hash<std::string_view>()(value);
            count(local_part(name).size() + value.size() + 4);
        }
        if (given_.empty()) {
            return {};
        }
        std::span<const Attribute>& recent = recent_attributes_[hash % recent_attributes_.size()];
        const auto is_same = [&](const Given& given, const Attribute& known) {
            if (given.second != known.value) {
                return false;
            }
            return known.namespace_uri.empty() ? given.first == known.local_name
                                               : intern(given.first).local_name.data() == known.local_name.data();
        };
        if (!std::ranges::equal(given_, recent, is_same)) {
            recent = copy_attributes();
        }
        return recent;
    }

    std::span<const Attribute> copy_attributes() {
        auto* const attributes = allocator_.allocate_object<Attribute>(given_.size());
        for (std::size_t i = 0; i < given_.size(); ++i) {
            const Name& name = intern(given_[i].first);
            const std::string_view value = given_[i].second;
            // An address on a network is bytes, however they look.
            const bool is_address = value.find("://") != std::string_view::npos;
            std::construct_at(attributes + i, Attribute{name.namespace_uri, name.local_name,
                                                        is_address ? keep(value) : keep_composed(value)});
        }
        return {attributes, given_.size()};
    }

    void end_element(const char* /*name*/) {
        flush_text();
        storage_->entries[open_.back()].size = static_cast<std::uint32_t>(storage_->entries.size() - open_.back());
        open_.pop_back();
        end_ = open_.empty() ? here() : end_;
        bindings_ = open_.empty() ? nullptr : storage_->entries[open_.back()].bindings;
    }

    void characters(const char* data, int size) {
        if (run_.empty()) {
            run_position_ = here();
        }
        count(static_cast<std::size_t>(size));
        run_.append(data, static_cast<std::size_t>(size));
    }

    void flush_text() {
        if (run_.empty()) {
            return;
        }
        storage_->entries.push_back({&no_name, nullptr, keep_composed(run_), {}, run_position_});
        run_.clear();
    }

    void declare_namespace(const char* prefix, const char* uri) {
        bindings_ = allocator_.new_object<detail::Binding>(
            detail::Binding{keep(prefix != nullptr ? prefix : ""), keep(uri != nullptr ? uri : ""), bindings_});
        count(bindings_->prefix.size() + bindings_->uri.size());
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
        XML_SetDefaultHandlerExpand(parser_.get(), handler<&Builder::check_references>);
        XML_DefaultCurrent(parser_.get());
        XML_SetDefaultHandlerExpand(parser_.get(), nullptr);
    }

    void check_references(const char* tag, int size) {
        if (const auto entity = find_undefined_entity({tag, static_cast<std::size_t>(size)}, entities_)) {
            throw Error(undefined_entity_message(entity->name), here());
        }
    }

    std::span<const std::string_view> pieces_;
    std::string_view text_; ///< the longest piece
    Position end_;
    Diagnostics* diagnostics_;
    Limits limits_;
    ExpatParser parser_ = adopt(XML_ParserCreateNS("UTF-8", separator));
    std::exception_ptr failure_;

    std::unique_ptr<detail::Storage> storage_ = std::make_unique<detail::Storage>();
    std::pmr::polymorphic_allocator<> allocator_{&storage_->arena};
    std::unordered_map<std::string_view, const Name*> names_;
    std::vector<Given> given_;
    std::array<std::span<const Attribute>, 1024> recent_attributes_;
    const detail::Binding* bindings_ = nullptr;
    std::uint64_t kept_ = 0;
    std::vector<std::size_t> open_; ///< the entries of the open elements
    std::string run_;               ///< character data since the last tag
    Position run_position_;
    bool has_doctype_ = false;
    std::optional<std::string> external_dtd_;
    Entities entities_;
    std::size_t entity_count_ = 0;
};

} // namespace

std::unique_ptr<detail::Storage> detail::build(std::span<const std::string_view> pieces, Diagnostics& diagnostics,
                                               const Limits& limits, Position& end) {
    return Builder(pieces, diagnostics, limits).build(end);
}

} // namespace quoin::xml
