// The one file that uses PoDoFo. It implements `File` (writing) and `Reader` (reading).
//
// PoDoFo 0.9 and 1.x have different interfaces. The namespace `backend` gives both the same few functions, and the
// rest of the file is written once. It keeps to PoDoFo's plain objects, and away from its pages, fonts and painter.
#include "base/diagnostics.h"
#include "base/digest.h"
#include "pdf/file.h"
#include "pdf/reader.h"

#include <podofo/podofo.h>

#include <map>
#include <mutex>
#include <optional>
#include <ostream>

static_assert(PODOFO_VERSION_MAJOR == 1 || (PODOFO_VERSION_MAJOR == 0 && PODOFO_VERSION_MINOR == 9),
              "Quoin needs PoDoFo 0.9.8 or 1.x");

namespace quoin::pdf {
namespace backend {
namespace {

using PoDoFo::PdfMemDocument;
using PoDoFo::PdfObject;

#if PODOFO_VERSION_MAJOR == 0

void stop_logging() {
    PoDoFo::PdfError::EnableDebug(false);
    PoDoFo::PdfError::EnableLogging(false);
}

std::string cause_of(const PoDoFo::PdfError& error) {
    return error.what();
}

PoDoFo::PdfReference reference_of(const PdfObject& object) {
    return object.Reference();
}

const PdfObject& catalog_of(PdfMemDocument& document) {
    return *document.GetCatalog();
}

const PdfObject& page_tree_of(PdfMemDocument& document) {
    return *document.GetPagesTree()->GetObject();
}

PdfObject& empty_info(PdfMemDocument& document) {
    PdfObject& info = *document.GetInfo()->GetObject();
    info.GetDictionary().Clear();
    return info;
}

PoDoFo::PdfVariant verbatim(std::string_view text) {
    return {PoDoFo::PdfData(text.data(), text.size())};
}

PdfObject& add_dictionary(PdfMemDocument& document) {
    return *document.GetObjects().CreateObject();
}

PdfObject& add_verbatim(PdfMemDocument& document, std::string_view text) {
    return *document.GetObjects().CreateObject(verbatim(text));
}

void set_key(PdfObject& object, const std::string& key, std::string_view text) {
    object.GetDictionary().AddKey(key, verbatim(text));
}

void set_stream(PdfObject& object, std::string_view bytes) {
    const auto size = static_cast<PoDoFo::pdf_long>(bytes.size());
    PoDoFo::PdfMemoryInputStream input(bytes.data(), size);
    object.GetStream()->SetRawData(&input, size);
}

void save(PdfMemDocument& document, std::ostream& out, int minor_version, bool spaced) {
    document.SetPdfVersion(static_cast<PoDoFo::EPdfVersion>(PoDoFo::ePdfVersion_1_0 + minor_version));
    document.SetWriteMode(spaced ? PoDoFo::ePdfWriteMode_Clean : PoDoFo::ePdfWriteMode_Compact);
    PoDoFo::PdfOutputDevice device(&out);
    document.Write(&device);
}

std::unique_ptr<PdfMemDocument> load(std::string_view bytes) {
    auto document = std::make_unique<PdfMemDocument>(true);
    document->LoadFromBuffer(bytes.data(), static_cast<long>(bytes.size()));
    return document;
}

std::optional<double> number_of(const PdfObject& object) {
    if (object.IsNumber()) {
        return static_cast<double>(object.GetNumber());
    }
    return object.IsReal() ? std::optional(object.GetReal()) : std::nullopt;
}

std::optional<std::string> string_of(const PdfObject& object) {
    if (!object.IsString() && !object.IsHexString()) {
        return {};
    }
    const PoDoFo::PdfString& string = object.GetString();
    if (!string.IsValid()) {
        return "";
    }
    // PoDoFo takes the byte order mark off.
    return (string.IsUnicode() ? "\xFE\xFF" : "") +
           std::string(string.GetString(), static_cast<std::size_t>(string.GetLength()));
}

std::string text_of(const PoDoFo::PdfName& name) {
    return name.GetName();
}

template <class Visit>
void for_each_entry(const PdfObject& object, const Visit& visit) {
    for (const auto& [key, value] : object.GetDictionary().GetKeys()) {
        visit(key, *value);
    }
}

std::string stream_of(const PdfObject& object, bool decoded) {
    PoDoFo::PdfMemoryOutputStream out;
    decoded ? object.GetStream()->GetFilteredCopy(&out) : object.GetStream()->GetCopy(&out);
    const auto size = static_cast<std::size_t>(out.GetLength());
    const std::unique_ptr<char, decltype(&PoDoFo::podofo_free)> buffer(out.TakeBuffer(), PoDoFo::podofo_free);
    return {buffer.get(), size};
}

#else

void stop_logging() {
    PoDoFo::PdfCommon::SetMaxLoggingSeverity(PoDoFo::PdfLogSeverity::None);
}

/// `what` would give a call stack.
std::string cause_of(const PoDoFo::PdfError& error) {
    return std::string(PoDoFo::PdfError::ErrorName(error.GetCode()));
}

PoDoFo::PdfReference reference_of(const PdfObject& object) {
    return object.GetIndirectReference();
}

const PdfObject& catalog_of(PdfMemDocument& document) {
    return document.GetCatalog().GetObject();
}

const PdfObject& page_tree_of(PdfMemDocument& document) {
    return document.GetPages().GetObject();
}

PdfObject& empty_info(PdfMemDocument& document) {
    PdfObject& info = document.GetTrailer().GetDictionary().MustFindKey("Info");
    info.GetDictionary().Clear();
    // PoDoFo reads the metadata once, at the latest on saving. Now there is no verbatim text for it to trip over.
    static_cast<void>(document.GetMetadata().GetPdfALevel());
    return info;
}

PdfObject verbatim(std::string_view text) {
    return {PoDoFo::PdfVariant(PoDoFo::PdfData(PoDoFo::bufferview(text.data(), text.size())))};
}

PdfObject& add_dictionary(PdfMemDocument& document) {
    return document.GetObjects().CreateDictionaryObject();
}

PdfObject& add_verbatim(PdfMemDocument& document, std::string_view text) {
    return document.GetObjects().CreateObject(verbatim(text));
}

void set_key(PdfObject& object, const std::string& key, std::string_view text) {
    object.GetDictionary().AddKey(PoDoFo::PdfName::FromRaw(PoDoFo::bufferview(key.data(), key.size())), verbatim(text));
}

void set_stream(PdfObject& object, std::string_view bytes) {
    // Given raw data, PoDoFo removes the Filter entry.
    const PdfObject* entry = object.GetDictionary().GetKey("Filter");
    const std::optional<PdfObject> filter = entry != nullptr ? std::optional(*entry) : std::nullopt;
    object.GetOrCreateStream().SetData(PoDoFo::bufferview(bytes.data(), bytes.size()), true);
    if (filter) {
        object.GetDictionary().AddKey("Filter", *filter);
    }
}

/// PoDoFo would ask the stream for its position, which a pipe does not know.
class CountingDevice : public PoDoFo::StandardStreamDevice {
public:
    explicit CountingDevice(std::ostream& out) : StandardStreamDevice(out), out_(&out) {}

    [[nodiscard]] std::size_t GetPosition() const override { return written_; }

private:
    void writeBuffer(const char* buffer, std::size_t size) override {
        out_->write(buffer, static_cast<std::streamsize>(size));
        written_ += size;
    }

    std::ostream* out_;
    std::size_t written_ = 0;
};

void save(PdfMemDocument& document, std::ostream& out, int minor_version, bool spaced) {
    using Options = PoDoFo::PdfSaveOptions;
    document.GetMetadata().SetPdfVersion(
        static_cast<PoDoFo::PdfVersion>(static_cast<int>(PoDoFo::PdfVersion::V1_0) + minor_version));
    CountingDevice device(out);
    // The garbage collector does not see the references within verbatim text.
    document.Save(device, Options::NoCollectGarbage | Options::NoFlateCompress | Options::NoMetadataUpdate |
                              (spaced ? Options::Clean : Options::None));
}

std::unique_ptr<PdfMemDocument> load(std::string_view bytes) {
    auto document = std::make_unique<PdfMemDocument>();
    document->LoadFromBuffer(PoDoFo::bufferview(bytes.data(), bytes.size()));
    return document;
}

std::optional<double> number_of(const PdfObject& object) {
    return object.IsNumberOrReal() ? std::optional(object.GetReal()) : std::nullopt;
}

std::optional<std::string> string_of(const PdfObject& object) {
    if (!object.IsString()) {
        return {};
    }
    const PoDoFo::PdfString& string = object.GetString();
    return std::string(string.IsStringEvaluated() ? string.GetString() : string.GetRawData());
}

std::string text_of(const PoDoFo::PdfName& name) {
    return std::string(name.GetRawData());
}

template <class Visit>
void for_each_entry(const PdfObject& object, const Visit& visit) {
    for (const auto& [key, value] : object.GetDictionary()) {
        visit(key, value);
    }
}

std::string stream_of(const PdfObject& object, bool decoded) {
    return object.MustGetStream().GetCopy(!decoded);
}

#endif

/// PoDoFo calls `localtime` whenever it makes or loads a document, and that is not safe in threads.
std::mutex opening;

/// Turns PoDoFo's exception, which in 0.9 is no std::exception, into an `Error` whose message `explain` words.
template <class Action, class Explain>
auto guarded(const Action& action, const Explain& explain) {
    static std::once_flag quiet;
    std::call_once(quiet, stop_logging);
    try {
        return action();
    } catch (const PoDoFo::PdfError& error) {
        throw Error(explain(cause_of(error)));
    }
}

template <class Action>
auto writing(const Action& action) {
    return guarded(action, [](const std::string& cause) { return "cannot write the PDF: " + cause; });
}

template <class Action>
auto reading(std::string_view bytes, const Action& action) {
    return guarded(action, [&](const std::string& cause) -> std::string {
        // PoDoFo reports a wrong password, a cipher that it lacks and a newer kind of encryption each in its own way.
        if (bytes.find("/Encrypt") != std::string_view::npos) {
            return "the PDF file is encrypted; decrypt it first, as with \"qpdf --decrypt --password=... in.pdf "
                   "out.pdf\"";
        }
        return "the PDF file cannot be read (" + cause + "); \"qpdf in.pdf out.pdf\" may repair it";
    });
}

ObjectId id_of(const PdfObject& object) {
    return ObjectId{reference_of(object).ObjectNumber()};
}

} // namespace
} // namespace backend

// PdfStreamedDocument would need less memory, but it is quadratic in the number of objects and cannot write to a pipe.
struct File::State {
    PoDoFo::PdfMemDocument document;
    ObjectId info = backend::id_of(backend::empty_info(document)); ///< emptied, since it held the time of day
    Digest digest;
    std::optional<ObjectId> names;
    std::map<std::string, ObjectId> inks;
    std::function<void(std::string_view)> inspect = [](std::string_view) {};
    int minor_version = 7;
    bool spaced = false; ///< with the line ends that PDF/A asks for round each object

    PoDoFo::PdfObject& object(ObjectId id) {
        return *document.GetObjects().GetObject(PoDoFo::PdfReference(static_cast<std::uint32_t>(id), 0));
    }

    void fill(PoDoFo::PdfObject& target, const Dictionary& entries) {
        for (const Entry& entry : entries) {
            inspect(entry.value);
            digest.add(entry.key);
            digest.add(entry.value);
            // PoDoFo puts nothing between a key and verbatim text.
            const bool delimited = entry.value.find_first_of("/<[(") == 0;
            backend::set_key(target, entry.key, delimited ? entry.value : ' ' + entry.value);
        }
    }
};

File::File() {
    const std::scoped_lock lock(backend::opening);
    state_ = backend::writing([] { return std::make_unique<State>(); });
}

File::~File() = default;

ObjectId File::catalog() const {
    return backend::id_of(backend::catalog_of(state_->document));
}

ObjectId File::page_tree() const {
    return backend::id_of(backend::page_tree_of(state_->document));
}

ObjectId File::info() const {
    return state_->info;
}

ObjectId File::add(const Dictionary& entries) {
    return backend::writing([&] {
        PoDoFo::PdfObject& created = backend::add_dictionary(state_->document);
        state_->fill(created, entries);
        return backend::id_of(created);
    });
}

ObjectId File::names() {
    if (!state_->names) {
        set(catalog(), {{"Names", reference(state_->names.emplace(add()))}});
    }
    return *state_->names;
}

ObjectId File::ink(const std::string& colorant, const std::function<std::string()>& define) {
    if (!state_->inks.contains(colorant)) {
        const ObjectId space = add_text(define());
        state_->inks.emplace(colorant, space);
    }
    return state_->inks.at(colorant);
}

ObjectId File::add_text(std::string text) {
    state_->inspect(text);
    text += state_->spaced ? "\n" : "";
    state_->digest.add(text);
    return backend::writing([&] { return backend::id_of(backend::add_verbatim(state_->document, text)); });
}

ObjectId File::add_stream(const Deflated& data, const Dictionary& entries) {
    const ObjectId object = add(entries);
    set(object, {{"Filter", "/FlateDecode"}});
    set_stream(object, data.bytes);
    return object;
}

void File::set_stream(ObjectId object, std::string_view bytes) {
    state_->digest.add(bytes);
    backend::writing([&] { backend::set_stream(state_->object(object), bytes); });
}

void File::set(ObjectId object, const Dictionary& entries) {
    backend::writing([&] { state_->fill(state_->object(object), entries); });
}

void File::conform(int minor_version) {
    state_->minor_version = minor_version;
    state_->spaced = true;
}

void File::watch(std::function<void(std::string_view)> inspect) {
    state_->inspect = std::move(inspect);
}

std::string File::digest() const {
    return state_->digest.letters(13);
}

void File::save(std::ostream& out) {
    // PoDoFo derives the identifier from the Info dictionary alone.
    set(info(), {{"ContentDigest", '(' + digest() + ')'}});
    backend::writing([&] { backend::save(state_->document, out, state_->minor_version, state_->spaced); });
    // PoDoFo does not notice a failed write.
    if (!out.flush()) {
        throw Error("cannot write the PDF");
    }
}

namespace imported {

struct Reader::State {
    Reader* reader = nullptr;
    std::string_view bytes;
    std::unique_ptr<PoDoFo::PdfMemDocument> document;
    std::map<std::pair<std::uint32_t, std::uint16_t>, Object> known;

    [[nodiscard]] const PoDoFo::PdfObject* find(Link link) const {
        return document->GetObjects().GetObject(PoDoFo::PdfReference(link.number, link.generation));
    }

    [[nodiscard]] Link link_to(const PoDoFo::PdfReference& target) const {
        return {reader, target.ObjectNumber(), target.GenerationNumber()};
    }

    /// PoDoFo's parser limits how deeply direct objects nest.
    [[nodiscard]] Object convert(const PoDoFo::PdfObject& value, std::optional<Link> origin = {}) const {
        if (value.IsDictionary()) {
            Object::Entries entries;
            backend::for_each_entry(value, [&](const PoDoFo::PdfName& key, const PoDoFo::PdfObject& entry) {
                entries.emplace_back(backend::text_of(key), convert(entry));
            });
            return Object::dictionary(entries, origin, origin && value.HasStream());
        }
        if (value.IsArray()) {
            std::vector<Object> items;
            for (const PoDoFo::PdfObject& item : value.GetArray()) {
                items.push_back(convert(item));
            }
            return Object::array(std::move(items));
        }
        if (value.IsReference()) {
            return Object(link_to(value.GetReference()));
        }
        if (value.IsName()) {
            return Object(Name{backend::text_of(value.GetName())});
        }
        if (const std::optional<double> number = backend::number_of(value)) {
            return Object(*number);
        }
        if (std::optional<std::string> string = backend::string_of(value)) {
            return Object(String{std::move(*string)});
        }
        return value.IsBool() ? Object(value.GetBool()) : Object();
    }
};

Reader::Reader(std::string_view bytes) : state_(std::make_unique<State>()) {
    const std::scoped_lock lock(backend::opening);
    state_->reader = this;
    state_->bytes = bytes;
    state_->document = backend::reading(bytes, [&] { return backend::load(bytes); });
}

Reader::~Reader() = default;

Object Reader::catalog() {
    return object(state_->link_to(backend::reference_of(backend::catalog_of(*state_->document))));
}

Object Reader::object(Link link) {
    const auto [known, is_new] = state_->known.try_emplace({link.number, link.generation});
    if (is_new) {
        known->second = backend::reading(state_->bytes, [&] {
            const PoDoFo::PdfObject* found = state_->find(link);
            return found != nullptr ? state_->convert(*found, link) : Object();
        });
    }
    return known->second;
}

std::string Reader::stream(Link link, bool decoded) {
    return backend::reading(state_->bytes, [&] { return backend::stream_of(*state_->find(link), decoded); });
}

} // namespace imported
} // namespace quoin::pdf
