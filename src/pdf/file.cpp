#include "pdf/file.h"

#include "base/diagnostics.h"
#include "pdf/digest.h"

#include <podofo/podofo.h>

#include <ostream>

static_assert(PODOFO_VERSION_MAJOR == 0 && PODOFO_VERSION_MINOR == 9, "PoDoFo 0.10 and later have another interface");

namespace quoin::pdf {
namespace {

/// PoDoFo's exception is no std::exception, so it must not leave this file.
template <class Action>
auto guarded(const Action& action) {
    try {
        return action();
    } catch (const PoDoFo::PdfError& error) {
        throw Error(std::string("cannot write the PDF: ") + error.what());
    }
}

ObjectId id_of(const PoDoFo::PdfObject* object) {
    return ObjectId{object->Reference().ObjectNumber()};
}

} // namespace

// PdfStreamedDocument would need less memory, but it is quadratic in the number of objects and cannot write to a pipe.
struct File::State {
    PoDoFo::PdfMemDocument document;
    Digest digest;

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
    PoDoFo::PdfError::EnableDebug(false);
    PoDoFo::PdfError::EnableLogging(false);
    guarded([&] {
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

ObjectId File::add_stream(const Deflated& data, const Dictionary& entries) {
    return guarded([&] {
        PoDoFo::PdfObject* object = state_->create(entries);
        state_->digest.add(data.bytes);
        const auto size = static_cast<PoDoFo::pdf_long>(data.bytes.size());
        PoDoFo::PdfMemoryInputStream input(data.bytes.data(), size);
        object->GetStream()->SetRawData(&input, size);
        object->GetDictionary().AddKey(PoDoFo::PdfName::KeyFilter, PoDoFo::PdfName("FlateDecode"));
        return id_of(object);
    });
}

void File::set(ObjectId object, const Dictionary& entries) {
    guarded([&] { state_->fill(state_->object(object), entries); });
}

void File::save(std::ostream& out) {
    // PoDoFo derives the identifier from the Info dictionary alone.
    set(info(), {{"ContentDigest", '(' + state_->digest.letters(13) + ')'}});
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
