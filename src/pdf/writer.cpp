#include "pdf/writer.h"

#include "fo/node.h"
#include "pdf/embedding.h"
#include "pdf/file.h"
#include "pdf/fonts.h"
#include "pdf/painter.h"

#include "pdf/metadata.h"
#include "pdf/navigation.h"
#include <algorithm>
#include <map>

namespace quoin::pdf {
namespace {

// ISO 32000-1, annex C.
constexpr Length smallest_side = 3_pt;
constexpr Length largest_side = 14'400_pt;

/// Pages that are painted together: enough to keep all threads busy, few enough to hold little memory.
constexpr std::size_t group_size = 64;

} // namespace

struct Writer::State {
    const font::Catalog* catalog;
    Workers* workers;
    Diagnostics* diagnostics;
    Fonts fonts;
    Pictures pictures;
    Colors colors;
    const fo::Document* document;
    std::optional<Navigation> navigation;
    File file;
    std::vector<ObjectId> font_objects; ///< by FontIndex
    std::map<std::string, ObjectId> resource_objects;
    std::vector<ObjectId> pages;

    /// Made when a page first needs it, so that object numbers do not depend on how pages were grouped.
    ObjectId font_object(FontIndex font) {
        const auto index = static_cast<std::size_t>(font);
        while (font_objects.size() <= index) {
            font_objects.push_back(file.add());
        }
        return font_objects[index];
    }

    /// Pages with equal needs share one dictionary.
    ObjectId resource_object(const Needs& resources) {
        Dictionary font_entries;
        for (const FontIndex font : resources.fonts) {
            font_entries.push_back({font_name(font), reference(font_object(font))});
        }
        Dictionary state_entries;
        for (const std::int64_t opacity : resources.opacities) {
            const std::string alpha = number(static_cast<double>(opacity) / 1000);
            state_entries.push_back({opacity_name(opacity), dictionary({{"ca", alpha}, {"CA", alpha}})});
        }
        Dictionary entries;
        if (!font_entries.empty()) {
            entries.push_back({"Font", dictionary(font_entries)});
        }
        Dictionary color_entries;
        for (const auto& [name, color] : resources.colors) {
            color_entries.push_back({name, reference(colors.object(color, file))});
        }
        if (!color_entries.empty()) {
            entries.push_back({"ColorSpace", dictionary(color_entries)});
        }
        Dictionary picture_entries;
        for (const ObjectId picture : resources.pictures) {
            picture_entries.push_back({picture_name(picture), reference(picture)});
        }
        if (!picture_entries.empty()) {
            entries.push_back({"XObject", dictionary(picture_entries)});
        }
        if (!state_entries.empty()) {
            entries.push_back({"ExtGState", dictionary(state_entries)});
        }
        const auto [found, is_new] = resource_objects.try_emplace(dictionary(entries));
        if (is_new) {
            found->second = file.add(entries);
        }
        return found->second;
    }

    [[nodiscard]] std::string media_box(const area::Page& page) const {
        const auto [shorter, longer] = std::minmax(page.size.width, page.size.height);
        if (shorter < smallest_side || longer > largest_side) {
            diagnostics->warn(page.root.source != nullptr ? page.root.source->position : Position{},
                              "a page with a side under 3pt or over 200in may not show in every PDF reader");
        }
        const auto side = [](Length length) { return number((length > Length() ? length : smallest_side).points()); };
        return "[0 0 " + side(page.size.width) + ' ' + side(page.size.height) + ']';
    }

    void add_group(std::span<const area::Page> group) {
        // Only painting runs in parallel. Whatever gives out numbers runs in page order.
        for (const area::Page& page : group) {
            fonts.enter(page.root);
            pictures.enter(page.root, file);
        }
        pictures.write(file, *workers);
        std::vector<Landmarks> landmarks(group.size());
        std::vector<PaintedPage> painted(group.size());
        workers->for_each(group.size(), [&](std::size_t i) {
            painted[i] = paint(group[i], *catalog, fonts, pictures, colors);
            landmarks[i] = navigation ? navigation->survey(group[i]) : Landmarks{};
        });
        for (std::size_t i = 0; i < group.size(); ++i) {
            pages.push_back(file.add({{"Type", "/Page"},
                                      {"Parent", reference(file.page_tree())},
                                      {"MediaBox", media_box(group[i])},
                                      {"Resources", reference(resource_object(painted[i].resources))},
                                      {"Contents", reference(file.add_stream(painted[i].stream))}}));
            if (navigation) {
                navigation->add_page(group[i], pages.back(), landmarks[i], file);
            }
        }
    }
};

Writer::Writer(const font::Catalog& catalog, Workers& workers, Diagnostics& diagnostics, const Origin& origin)
    : state_(new State{.catalog = &catalog,
                       .workers = &workers,
                       .diagnostics = &diagnostics,
                       .fonts = Fonts(catalog),
                       .pictures = Pictures(origin.pictures, diagnostics),
                       .document = origin.document}) {
    if (origin.document != nullptr) {
        state_->navigation.emplace(*origin.document, diagnostics);
        state_->colors = Colors(origin.document->root(), *origin.resources, diagnostics);
    }
}

Writer::~Writer() = default;

void Writer::add_pages(std::span<const area::Page> pages) {
    for (std::size_t first = 0; first < pages.size(); first += group_size) {
        state_->add_group(pages.subspan(first, std::min(group_size, pages.size() - first)));
    }
}

void Writer::finish(std::ostream& out) {
    if (state_->pages.empty()) {
        throw Error("the document has no pages");
    }
    File& file = state_->file;
    embed_fonts(file, state_->fonts, state_->font_objects, *state_->workers);
    std::string kids;
    for (const ObjectId page : state_->pages) {
        kids += reference(page) + '\n';
    }
    file.set(file.page_tree(), {{"Kids", '[' + kids + ']'}, {"Count", std::to_string(state_->pages.size())}});
    file.set(file.info(), {{"Producer", "(Quoin)"}});
    if (state_->navigation) {
        state_->navigation->finish(file);
        write_metadata(read_metadata(state_->document->root()), file);
    }
    file.save(out);
}

} // namespace quoin::pdf
