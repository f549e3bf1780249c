#include "pdf/import.h"

#include "base/transform.h"
#include "pdf/podofo.h"

#include "pdf/audit.h"
#include <algorithm>
#include <map>
#include <sstream>

namespace quoin::pdf {
namespace {

using PoDoFo::PdfObject;

constexpr int deepest = 100;
constexpr const char* unreadable = "the PDF file cannot be read: ";

class Source {
public:
    Source(std::string_view bytes, int index) {
        const std::scoped_lock lock(clock_mutex);
        document_.LoadFromBuffer(bytes.data(), static_cast<long>(bytes.size()));
        page_ = index < document_.GetPageCount() ? document_.GetPage(index) : nullptr;
        if (page_ == nullptr) {
            throw Error("the PDF file has no page " + std::to_string(index + 1));
        }
        const PoDoFo::PdfRect crop = page_->GetCropBox();
        box_ = {Length::from_points(crop.GetLeft()), Length::from_points(crop.GetBottom()),
                Length::from_points(crop.GetWidth()), Length::from_points(crop.GetHeight())};
        rotation_ = (((page_->GetRotation() / 90) % 4) + 4) % 4 * 90;
        if (box_.width <= Length() || box_.height <= Length()) {
            throw Error("the PDF page has no size");
        }
    }

    [[nodiscard]] Size size() const { return turned(box_.size(), rotation_); }

    Usage copy(File& file, ObjectId form, const Conformance& conformance) {
        file_ = &file;
        conformance_ = &conformance;
        const std::string operators = content();
        if (conformance.claims_any()) {
            audit_content(operators, usage_);
        }
        const Deflated stream = deflate(operators);
        // With y upwards, a turn that is counter-clockwise on our pages is clockwise, as /Rotate means it.
        const Transform to_unit = Transform{{1 / size().width.points(), 0, 0, 1 / size().height.points(), 0, 0}} *
                                  Transform::orientation(rotation_, size()) *
                                  Transform::translation({-box_.x, -box_.y});
        std::ostringstream matrix;
        matrix.imbue(std::locale::classic());
        matrix.precision(12);
        for (const double value : to_unit.matrix) {
            matrix << std::fixed << value << ' ';
        }
        Dictionary entries{
            {"Subtype", "/Form"},
            {"BBox", rectangle(box_)},
            {"Matrix", '[' + matrix.str() + ']'},
            {"Filter", "/FlateDecode"},
            {"Resources", page_->GetResources() != nullptr ? resources_of(*page_->GetResources(), 0) : "<<>>"}};
        // Where nothing is transparent, a page's group does nothing.
        if (const PdfObject* group = page_->GetObject()->GetDictionary().GetKey("Group");
            group != nullptr && conformance.standards().pdf_a != 1) {
            entries.push_back({"Group", text_of(*group, 0)});
        }
        while (!waiting_.empty()) {
            const auto [object, id] = waiting_.back();
            waiting_.pop_back();
            copy_object(*object, id);
        }
        file.set(form, entries);
        file.set_stream(form, stream.bytes);
        return usage_;
    }

private:
    static std::string bytes_of(const PdfObject& object, bool decoded) {
        PoDoFo::PdfMemoryOutputStream out;
        decoded ? object.GetStream()->GetFilteredCopy(&out) : object.GetStream()->GetCopy(&out);
        const auto size = static_cast<std::size_t>(out.GetLength());
        const std::unique_ptr<char, decltype(&PoDoFo::podofo_free)> buffer(out.TakeBuffer(), PoDoFo::podofo_free);
        return {buffer.get(), size};
    }

    const PdfObject* resolve(const PdfObject* object) const {
        return object != nullptr && object->IsReference() ? document_.GetObjects().GetObject(object->GetReference())
                                                          : object;
    }

    [[nodiscard]] std::string content() const {
        const PdfObject* contents = resolve(page_->GetObject()->GetDictionary().GetKey("Contents"));
        std::string all;
        const auto add = [&](const PdfObject* part) {
            all += part != nullptr && part->HasStream() ? bytes_of(*part, true) + '\n' : "";
        };
        if (contents != nullptr && contents->IsArray()) {
            for (const PdfObject& part : contents->GetArray()) {
                add(resolve(&part));
            }
        } else {
            add(contents);
        }
        return all;
    }

    Dictionary entries_of(const PdfObject& object, int depth) {
        Dictionary entries;
        for (const auto& [key, value] : object.GetDictionary().GetKeys()) {
            // These lead back to the rest of the file.
            if (key != "Parent" && key != "P" && key != "StructParent" && key != "StructParents" &&
                (key != "Length" || !object.HasStream()) && (key != "Interpolate" || !conformance_->claims_any())) {
                entries.push_back(
                    {key.GetName(), key == "Resources" ? resources_of(*value, depth + 1) : text_of(*value, depth + 1)});
            }
        }
        if (conformance_->claims_any()) {
            audit_dictionary(entries, usage_);
        }
        return entries;
    }

    /// Each resource dictionary has to say for itself what DeviceRGB means.
    std::string resources_of(const PdfObject& value, int depth) {
        const PdfObject* object = resolve(&value);
        const std::optional<ObjectId> rgb = conformance_->default_rgb();
        if (!rgb || object == nullptr || !object->IsDictionary() || depth > deepest) {
            return text_of(value, depth);
        }
        const PdfObject* own = resolve(object->GetDictionary().GetKey("ColorSpace"));
        Dictionary spaces = own != nullptr && own->IsDictionary() ? entries_of(*own, depth) : Dictionary();
        if (std::ranges::count(spaces, "DefaultRGB", &Entry::key) == 0) {
            spaces.push_back({"DefaultRGB", reference(*rgb)});
        }
        Dictionary entries = entries_of(*object, depth);
        std::erase_if(entries, [](const Entry& entry) { return entry.key == "ColorSpace"; });
        entries.push_back({"ColorSpace", dictionary(spaces)});
        return dictionary(entries);
    }

    void copy_object(const PdfObject& object, ObjectId id) {
        file_->set(id, entries_of(object, 0));
        if (object.HasStream()) {
            file_->set_stream(id, bytes_of(object, false));
            if (conformance_->claims_any() && object.GetDictionary().HasKey("BBox")) { // a form or a pattern
                audit_content(bytes_of(object, true), usage_);
            }
        }
    }

    std::string text_of(const PdfObject& value, int depth) {
        const PdfObject* object = resolve(&value);
        if (object == nullptr || object->IsReference() || depth > deepest) {
            return "null";
        }
        if (value.IsReference() && object->IsDictionary()) {
            const auto [known, is_new] = copies_.try_emplace(object);
            if (is_new) {
                waiting_.emplace_back(object, known->second = file_->add());
            }
            return reference(known->second);
        }
        if (object->IsDictionary()) {
            return dictionary(entries_of(*object, depth));
        }
        std::string text;
        if (!object->IsArray()) {
            object->ToString(text);
            const std::optional<ObjectId> rgb = conformance_->default_rgb();
            return rgb && text == "/DeviceRGB" ? reference(*rgb) : text;
        }
        for (const PdfObject& item : object->GetArray()) {
            text += text_of(item, depth + (value.IsReference() ? deepest / 8 : 1)) + ' ';
        }
        return '[' + text + ']';
    }

    PoDoFo::PdfMemDocument document_{true}; ///< empty, so that it needs no `clock_mutex`
    PoDoFo::PdfPage* page_ = nullptr;
    Rect box_;
    int rotation_ = 0;
    File* file_ = nullptr;
    const Conformance* conformance_ = nullptr;
    Usage usage_;
    std::map<const PdfObject*, ObjectId> copies_;
    std::vector<std::pair<const PdfObject*, ObjectId>> waiting_;
};

} // namespace

Size page_size(std::string_view bytes, int page) {
    static std::mutex mutex; // PoDoFo's parser has tables that it fills on first use
    const std::scoped_lock lock(mutex);
    return guarded([&] { return Source(bytes, page).size(); }, unreadable);
}

Usage import_page(File& file, ObjectId form, std::string_view bytes, int page, const Conformance& conformance) {
    return guarded([&] { return Source(bytes, page).copy(file, form, conformance); }, unreadable);
}

} // namespace quoin::pdf
