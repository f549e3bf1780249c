#include "pdf/writer.h"

#include "fo/node.h"
#include "pdf/embedding.h"
#include "pdf/file.h"
#include "pdf/fonts.h"
#include "pdf/painter.h"

#include "pdf/attachments.h"
#include "pdf/metadata.h"
#include "pdf/navigation.h"
#include <algorithm>
#include <map>

namespace quoin::pdf {
namespace {

// ISO 19005-1, 6.1.12
constexpr std::size_t most_archived_pages = 8191;
constexpr std::size_t deepest_state = 28;

/// Pages that are painted together: enough to keep all threads busy, few enough to hold little memory.
constexpr std::size_t group_size = 64;
/// The first pages are full of new glyphs.
constexpr std::size_t first_group_size = 4;

/// Where a character that no font has is drawn, if anywhere.
std::optional<Position> missing_glyph(const area::Area& area) {
    if (const auto* text = std::get_if<area::Text>(&area.traits);
        text != nullptr && std::ranges::count(text->glyphs, 0, &font::Glyph::id) > 0) {
        return area.source != nullptr ? area.source->position : Position{};
    }
    for (const area::Area& child : area.children) {
        if (const std::optional<Position> position = missing_glyph(child)) {
            return position;
        }
    }
    return std::nullopt;
}

} // namespace

struct Writer::State {
    const font::Catalog* catalog;
    Workers* workers;
    Diagnostics* diagnostics;
    Fonts fonts;
    Pictures pictures;
    Colors colors;
    Origin origin;
    std::optional<Navigation> navigation;
    File file;
    Conformance conformance{origin.standards, file};
    std::optional<Structure> structure;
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
        if (const std::optional<ObjectId> rgb = conformance.default_rgb()) {
            color_entries.push_back({"DefaultRGB", reference(*rgb)});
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

    void check(const area::Page& page, const Boxes& boxes, const Needs& needs) const {
        const Position position = page.root.source != nullptr ? page.root.source->position : Position{};
        Usage usage{.cmyk = needs.has_cmyk, .transparency = !needs.opacities.empty()};
        if (!boxes.has_usual_size()) {
            diagnostics->warn(position, "a page with a side under 3pt or over 200in may not show in every PDF reader");
            usage.forbidden = "a side under 3pt or over 200in";
        } else if (needs.depth > deepest_state) {
            usage.forbidden = "more than 28 nested containers";
        }
        conformance.check(usage, "page " + page.folio, position);
        if (const std::optional<Position> place = conformance.claims_any() ? missing_glyph(page.root) : std::nullopt) {
            conformance.refuse("no font has a character on page " + page.folio, *place);
        }
    }

    void add_group(std::span<const area::Page> group) {
        // Only painting runs in parallel. Whatever gives out numbers runs in page order.
        std::vector<Marks> marks(group.size());
        std::vector<ObjectId> tagged;
        for (std::size_t i = 0; structure && i < group.size(); ++i) {
            marks[i] = structure->add_page(group[i], tagged.emplace_back(file.add()));
        }
        std::vector<Landmarks> landmarks(group.size());
        std::vector<PaintedPage> painted(group.size());
        const auto paint_page = [&](std::size_t i) {
            painted[i] = paint(group[i], *catalog, fonts, pictures, colors, {group[i], conformance},
                               structure ? &marks[i] : nullptr);
        };
        workers->for_each(group.size(), [&](std::size_t i) {
            paint_page(i);
            landmarks[i] = navigation ? navigation->survey(group[i]) : Landmarks{};
        });
        // Few pages bring a new glyph or picture, so painting those twice is cheaper than reading all pages beforehand.
        for (std::size_t i = 0; i < group.size(); ++i) {
            if (painted[i].lacks_pictures) {
                pictures.enter(group[i].root, file);
            }
            for (const area::Text* text : painted[i].news) {
                fonts.enter(*text);
            }
        }
        pictures.write(file, *workers, conformance);
        Workers::Loop repainting(*workers, group.size(), [&](std::size_t i) {
            if (!painted[i].news.empty() || painted[i].lacks_pictures) {
                paint_page(i);
            }
        });
        for (std::size_t i = 0; i < group.size(); ++i) {
            repainting.await(i + 1);
            const Boxes boxes(group[i], conformance);
            check(group[i], boxes, painted[i].resources);
            pages.push_back(structure ? tagged[i] : file.add());
            file.set(pages.back(), boxes.entries());
            file.set(pages.back(), {{"Type", "/Page"},
                                    {"Parent", reference(file.page_tree())},
                                    {"Resources", reference(resource_object(painted[i].resources))},
                                    {"Contents", reference(file.add_stream(painted[i].stream))}});
            if (navigation) {
                navigation->add_page(group[i], pages.back(), landmarks[i], file, structure ? &*structure : nullptr);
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
                       .origin = origin}) {
    if (origin.document != nullptr) {
        state_->navigation.emplace(*origin.document, diagnostics, origin.standards.pdf_x);
        if (state_->conformance.standards().tagged) {
            state_->structure.emplace(state_->conformance, state_->file);
        }
        state_->colors = Colors(origin.document->root(), *origin.resources, diagnostics);
    }
}

Writer::~Writer() = default;

void Writer::add_pages(std::span<const area::Page> pages) {
    while (!pages.empty()) {
        const std::size_t size = std::min(std::clamp(state_->pages.size(), first_group_size, group_size), pages.size());
        state_->add_group(pages.first(size));
        pages = pages.subspan(size);
    }
}

void Writer::finish(std::ostream& out) {
    if (state_->pages.empty()) {
        throw Error("the document has no pages");
    }
    if (state_->pages.size() > most_archived_pages) {
        state_->conformance.check({.recent = "more than 8,191 pages"}, "the document", {});
    }
    File& file = state_->file;
    embed_fonts(file, state_->fonts, state_->font_objects, *state_->workers, state_->conformance);
    std::string kids;
    for (const ObjectId page : state_->pages) {
        kids += reference(page) + '\n';
    }
    file.set(file.page_tree(), {{"Kids", '[' + kids + ']'}, {"Count", std::to_string(state_->pages.size())}});
    file.set(file.info(), {{"Producer", "(Quoin)"}});
    if (state_->navigation) {
        state_->navigation->finish(file);
        const fo::Node& root = state_->origin.document->root();
        add_attachments(root, *state_->origin.resources, state_->conformance, file);
        if (state_->structure) {
            state_->structure->finish();
        }
        Metadata metadata = read_metadata(root);
        metadata.date = state_->origin.date;
        write_metadata(metadata, state_->conformance, *state_->diagnostics, file);
    }
    file.save(out);
}

} // namespace quoin::pdf
