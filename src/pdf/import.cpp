#include "pdf/import.h"

#include "base/transform.h"
#include "pdf/audit.h"
#include "pdf/audit_graphics.h"
#include "pdf/reader.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mutex>
#include <set>

namespace quoin::pdf::imported {
namespace {

/// A page, with the entries that it inherits from the page tree (ISO 32000-1, 7.7.3).
Object find_page(const Object& catalog, int index) {
    std::vector<Object> waiting{catalog["Pages"]};
    std::set<const void*> seen;
    for (int skipped = 0; !waiting.empty();) {
        Object node = waiting.back();
        waiting.pop_back();
        if (!node.has("Kids")) {
            if (node.is_dictionary() && skipped++ == index) {
                return node;
            }
            continue;
        }
        if (!seen.insert(node.identity()).second) {
            continue;
        }
        // Each node counts its pages, so most of a long file need not be read.
        if (const int count = node["Count"].integer(); count > 0 && count <= index - skipped) {
            skipped += count;
            continue;
        }
        const std::vector<Object> kids = node["Kids"].items();
        for (auto kid = kids.rbegin(); kid != kids.rend(); ++kid) {
            for (const char* key : {"Resources", "MediaBox", "CropBox", "Rotate"}) {
                if (!kid->has(key)) {
                    kid->set(key, node[key]);
                }
            }
            waiting.push_back(*kid);
        }
    }
    throw Error("the PDF file has no page " + std::to_string(index + 1));
}

/// What a viewer shows of a page.
struct View {
    Rect box;
    int rotation = 0;

    [[nodiscard]] Size size() const { return turned(box.size(), rotation); }
};

/// The crop box, as far as it lies within the media box. Either may name any two opposite corners.
View view_of(const Object& page) {
    constexpr double farthest = 1e6;
    std::array<double, 2> low{-farthest, -farthest};
    std::array<double, 2> high{farthest, farthest};
    bool has_box = false;
    for (const Object& box : {page["MediaBox"], page["CropBox"]}) {
        for (std::size_t axis = 0; axis < 2 && box.at(3).is_number(); ++axis) {
            low[axis] = std::clamp(std::min(box.at(axis).number(), box.at(axis + 2).number()), low[axis], farthest);
            high[axis] = std::clamp(std::max(box.at(axis).number(), box.at(axis + 2).number()), -farthest, high[axis]);
            has_box = true;
        }
    }
    const Rect box{Length::from_points(low[0]), Length::from_points(low[1]), Length::from_points(high[0] - low[0]),
                   Length::from_points(high[1] - low[1])};
    if (!has_box || box.width <= Length() || box.height <= Length()) {
        throw Error("the PDF page has no size");
    }
    return {box, (((page["Rotate"].integer() / 90) % 4) + 4) % 4 * 90};
}

Object numbers(std::initializer_list<double> values) {
    std::vector<Object> items;
    for (const double value : values) {
        items.emplace_back(value);
    }
    return Object::array(std::move(items));
}

/// The page as a form XObject that draws it in the unit square.
Object as_form(const Object& page) {
    std::string content;
    for (const Object& part : page["Contents"].one_or_many()) {
        content += part.data() + '\n';
    }
    const View view = view_of(page);
    const Rect& box = view.box;
    // With y upwards, a turn that is counter-clockwise on our pages is clockwise, as /Rotate means it.
    const Transform to_unit = Transform{{1 / view.size().width.points(), 0, 0, 1 / view.size().height.points(), 0, 0}} *
                              Transform::orientation(view.rotation, view.size()) *
                              Transform::translation({-box.x, -box.y});
    const auto& m = to_unit.matrix;
    Object form = Object::stream(std::move(content));
    form.set("Subtype", Object(Name{"Form"}));
    form.set("BBox",
             numbers({box.x.points(), box.y.points(), (box.x + box.width).points(), (box.y + box.height).points()}));
    form.set("Matrix", numbers({m[0], m[1], m[2], m[3], m[4], m[5]}));
    form.set("Resources", page["Resources"].is_dictionary() ? page["Resources"] : Object::dictionary());
    form.set("Group", page["Group"]);
    return form;
}

Demands demands_of(const Conformance& conformance) {
    const Standards& standards = conformance.standards();
    const bool archive = standards.pdf_a != 0;
    return {.any = conformance.claims_any(),
            .fixed_look = archive || standards.pdf_x,
            .archive = archive,
            .first_part = standards.pdf_a == 1,
            .sound_fonts = archive || standards.pdf_ua,
            .unicode = standards.pdf_ua || (archive && standards.pdf_a_level != PdfALevel::b),
            .no_private_use = standards.pdf_a > 1 && standards.pdf_a_level == PdfALevel::a};
}

/// Copies a form and all that it refers to.
class Copier {
public:
    Copier(File& file, std::optional<ObjectId> default_rgb, Findings& findings)
        : file_(file), default_rgb_(default_rgb), findings_(findings) {}

    void copy(const Object& form, ObjectId id) {
        // The form is filled last: if the copy fails, the caller puts a placeholder there.
        const Dictionary entries = entries_of(form, 0);
        while (!waiting_.empty()) {
            const auto [object, target] = waiting_.back();
            waiting_.pop_back();
            audit_syntax(object, findings_);
            write(object, entries_of(object, 0), target);
        }
        write(form, entries, id);
    }

private:
    static constexpr int deepest = 100;
    /// Arrays are written out wherever they are used, so a few that refer to each other could fill the memory.
    static constexpr std::size_t most_values = 20'000'000;

    void write(const Object& object, Dictionary entries, ObjectId id) {
        std::string data = object.stored_data();
        if (object.is_stream() && !object.has("Filter")) {
            entries.push_back({"Filter", "/FlateDecode"});
            data = deflate(data).bytes;
        }
        file_.set(id, entries);
        if (object.is_stream()) {
            file_.set_stream(id, data);
        }
    }

    Dictionary entries_of(const Object& object, int depth) {
        // These lead back to the rest of the file, or hold what the standards would judge and no viewer shows.
        const bool is_typed = object.is_stream() || object.has("Type") || object.has("Subtype");
        if (is_typed) {
            for (const char* key : {"Parent", "StructParent", "StructParents", "PieceInfo", "AF"}) {
                object.erase(key);
            }
            if (findings_.demands.any) {
                object.erase("Metadata");
            }
        }
        if (object.is_stream()) {
            object.erase("Length");
        }
        if (object.is_stream() && !object.has("Filter")) { // they would apply to the filter that `write` adds
            object.erase("DecodeParms");
        }
        Dictionary entries;
        for (const auto& [key, value] : object.entries()) {
            audit_syntax(Object(Name{key}), findings_);
            const bool needs_default = default_rgb_ && is_typed && key == "Resources";
            entries.push_back({key, needs_default ? with_default_rgb(value, depth + 1) : text_of(value, depth + 1)});
        }
        return entries;
    }

    /// Each resource dictionary has to say for itself what DeviceRGB means.
    std::string with_default_rgb(const Object& resources, int depth) {
        const Object spaces = Object::dictionary(resources["ColorSpace"].entries());
        if (!spaces.has("DefaultRGB")) {
            spaces.set("DefaultRGB", Object(Name{"DeviceRGB"})); // which `text_of` turns into sRGB
        }
        const Object changed = Object::dictionary(resources.entries());
        changed.set("ColorSpace", spaces);
        return text_of(changed, depth);
    }

    std::string text_of(const Object& value, int depth) {
        if (depth > deepest || ++values_ > most_values) {
            throw Error("the objects of the PDF page nest too deeply");
        }
        if (value["Type"].is("Page") || value["Type"].is("Catalog")) {
            return "null";
        }
        if (value.is_indirect()) {
            const auto [known, is_new] = copies_.try_emplace(value.identity());
            if (is_new) {
                waiting_.emplace_back(value, known->second = file_.add());
            }
            return reference(known->second);
        }
        audit_syntax(value, findings_);
        if (value.is_dictionary()) {
            return dictionary(entries_of(value, depth));
        }
        if (!value.is_array()) {
            return default_rgb_ && value.is("DeviceRGB") ? reference(*default_rgb_) : scalar_text(value);
        }
        const auto array_text = [&] {
            std::string text = "[";
            for (const Object& item : value.items()) {
                text += text_of(item, depth + 1) + ' ';
            }
            return text + ']';
        };
        const bool is_ink = findings_.demands.fixed_look && value.at(0).is("Separation") && value.at(3).is_dictionary();
        return is_ink ? reference(file_.ink(value.at(1).text(), array_text)) : array_text();
    }

    File& file_;
    std::optional<ObjectId> default_rgb_;
    Findings& findings_;
    std::size_t values_ = 0;
    std::map<const void*, ObjectId> copies_;
    std::vector<std::pair<Object, ObjectId>> waiting_;
};

} // namespace
} // namespace quoin::pdf::imported

namespace quoin::pdf {

Size page_size(std::string_view bytes, int page) {
    static std::mutex mutex; // the parser fills tables on first use, and objects are parsed as they are needed
    const std::scoped_lock lock(mutex);
    imported::Reader reader(bytes);
    return imported::view_of(imported::find_page(reader.catalog(), page)).size();
}

Usage import_page(File& file, ObjectId form, std::string_view bytes, int page, const Conformance& conformance) {
    imported::Reader reader(bytes);
    const imported::Object catalog = reader.catalog();
    const imported::Object picture = imported::as_form(imported::find_page(catalog, page));
    imported::Findings findings(imported::demands_of(conformance));
    // Otherwise the page is right as it is, and its content need not be parsed.
    if (conformance.claims_any() || conformance.standards().tagged || catalog.has("OCProperties")) {
        imported::audit_page(picture, imported::Layers(catalog), findings);
    }
    imported::Copier(file, conformance.default_rgb(), findings).copy(picture, form);
    return findings.usage;
}

} // namespace quoin::pdf
