#include "pdf/file.h"

#include "base/digest.h"
#include "pdf/podofo.h"

#include <optional>
#include <ostream>

namespace quoin::pdf {
namespace {

ObjectId id_of(const PoDoFo::PdfObject* object) {
    return ObjectId{object->Reference().ObjectNumber()};
}

} // namespace

// PdfStreamedDocument would need less memory, but it is quadratic in the number of objects and cannot write to a pipe.
struct File::State {
    PoDoFo::PdfMemDocument document;
    Digest digest;
    std::optional<ObjectId> names;
    bool ends_objects = false; ///< with a line end

    PoDoFo::PdfObject& object(ObjectId id) {
        return *document.GetObjects().MustGetObject(PoDoFo::PdfReference(static_cast<PoDoFo::pdf_objnum>(id), 0));
    }

    void fill(PoDoFo::PdfObject& target, const Dictionary& entries) {
        for (const Entry& entry : entries) {
            digest.add(entry.key);
            digest.add(entry.value);
            // PoDoFo puts nothing between a key and ready-made text.
            const bool delimited = entry.value.find_first_of("/<[(") == 0;
            const std::string text = delimited ? entry.value : ' ' + entry.value;
            target.GetDictionary().AddKey(entry.key, PoDoFo::PdfVariant(PoDoFo::PdfData(text.data(), text.size())));
        }
    }

    PoDoFo::PdfObject* create(const Dictionary& entries) {
        PoDoFo::PdfObject* created = document.GetObjects().CreateObject();
        fill(*created, entries);
        return created;
    }
};

File::File() {
    guarded([&] {
        const std::scoped_lock lock(clock_mutex);
        state_ = std::make_unique<State>();
        state_->document.SetPdfVersion(PoDoFo::ePdfVersion_1_7);
        state_->object(info()).GetDictionary().Clear(); // it holds the time of day
    });
}

File::~File() = default;

ObjectId File::catalog() const {
    return id_of(state_->document.GetCatalog());
}

ObjectId File::page_tree() const {
    return id_of(state_->document.GetPagesTree()->GetObject());
}

ObjectId File::info() const {
    return id_of(state_->document.GetInfo()->GetObject());
}

ObjectId File::add(const Dictionary& entries) {
    return guarded([&] { return id_of(state_->create(entries)); });
}

ObjectId File::names() {
    if (!state_->names) {
        set(catalog(), {{"Names", reference(state_->names.emplace(add()))}});
    }
    return *state_->names;
}

ObjectId File::add_text(std::string text) {
    text += state_->ends_objects ? "\n" : "";
    state_->digest.add(text);
    return guarded([&] {
        return id_of(
            state_->document.GetObjects().CreateObject(PoDoFo::PdfVariant(PoDoFo::PdfData(text.data(), text.size()))));
    });
}

ObjectId File::add_stream(const Deflated& data, const Dictionary& entries) {
    const ObjectId object = add(entries);
    set(object, {{"Filter", "/FlateDecode"}});
    set_stream(object, data.bytes);
    return object;
}

void File::set_stream(ObjectId object, std::string_view bytes) {
    state_->digest.add(bytes);
    guarded([&] {
        const auto size = static_cast<PoDoFo::pdf_long>(bytes.size());
        PoDoFo::PdfMemoryInputStream input(bytes.data(), size);
        state_->object(object).GetStream()->SetRawData(&input, size);
    });
}

void File::set(ObjectId object, const Dictionary& entries) {
    guarded([&] { state_->fill(state_->object(object), entries); });
}

void File::conform(int minor_version) {
    state_->document.SetPdfVersion(static_cast<PoDoFo::EPdfVersion>(PoDoFo::ePdfVersion_1_0 + minor_version));
    state_->document.SetWriteMode(PoDoFo::ePdfWriteMode_Clean);
    state_->ends_objects = true;
}

std::string File::digest() const {
    return state_->digest.letters(13);
}

void File::save(std::ostream& out) {
    // PoDoFo derives the identifier from the Info dictionary alone.
    set(info(), {{"ContentDigest", '(' + digest() + ')'}});
    guarded([&] {
        PoDoFo::PdfOutputDevice device(&out);
        state_->document.Write(&device);
    });
    // PoDoFo does not notice a failed write.
    if (!out.flush()) {
        throw Error("cannot write the PDF");
    }
}

} // namespace quoin::pdf
