#include "pdf/writer.h"

#include "fo/node.h"
#include "pdf/embedding.h"
#include "pdf/file.h"
#include "pdf/fonts.h"
#include "pdf/painter.h"

#include "pdf/attachments.h"
#include "pdf/metadata.h"
#include "pdf/navigation.h"
#include "text/unicode.h"

#include <algorithm>
#include <map>

namespace quoin::pdf {
namespace {

// ISO 19005-1, 6.1.12
constexpr std::size_t most_archived_pages = 8191;
constexpr std::size_t deepest_state = 28;

/// Pages that are painted together: enough to keep all threads busy, few enough to hold little memory.
constexpr std::size_t group_size = 32;
/// The first pages are full of new glyphs.
constexpr std::size_t first_group_size = 4;

struct MissingGlyph {
    char32_t character = 0;
    Position position;
};

/// The first character that is drawn though no font has it.
std::optional<MissingGlyph> missing_glyph(const area::Area& area) {
    if (const auto* text = std::get_if<area::Text>(&area.traits)) {
        if (const auto glyph = std::ranges::find(text->glyphs, 0, &font::Glyph::id); glyph != text->glyphs.end()) {
            std::size_t at = glyph->cluster;
            return MissingGlyph{at < text->characters.size() ? text::next_character(text->characters, at) : U'\uFFFD',
                                area.source != nullptr ? area.source->position : Position{}};
        }
    }
    for (const area::Area& child : area.children) {
        if (const std::optional<MissingGlyph> missing = missing_glyph(child)) {
            return missing;
        }
    }
    return std::nullopt;
}

/// All that is kept of a page between its painting and its writing.
struct Leaf {
    const area::Page* page = nullptr;
    std::size_t index = 0;          ///< for its custody
    std::optional<ObjectId> object; ///< known beforehand only if it is tagged
    Marks marks;
    PaintedPage painted;
    Landmarks landmarks;
    std::optional<MissingGlyph> missing_glyph;

    [[nodiscard]] bool lacks_resources() const { return !painted.news.empty() || painted.lacks_pictures; }
};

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
    /// Resource dictionaries whose colour spaces must wait until all uses of each ink are known.
    std::map<ObjectId, std::map<std::string, Color>> named_colors;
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
        std::string key = dictionary(entries);
        for (const auto& [name, color] : resources.colors) {
            colors.enter(color, conformance);
            key += name;
        }
        const auto [found, is_new] = resource_objects.try_emplace(key);
        if (is_new) {
            found->second = file.add(entries);
            named_colors.emplace(found->second, resources.colors);
        }
        return found->second;
    }

    void add_color_spaces() {
        for (const auto& [resources, used] : named_colors) {
            Dictionary spaces;
            for (const auto& [name, color] : used) {
                spaces.push_back({name, reference(colors.object(color, file))});
            }
            if (const std::optional<ObjectId> rgb = conformance.default_rgb()) {
                spaces.push_back({"DefaultRGB", reference(*rgb)});
            }
            if (!spaces.empty()) {
                file.set(resources, {{"ColorSpace", dictionary(spaces)}});
            }
        }
    }

    void check(const Leaf& leaf, const Boxes& boxes) const {
        const area::Page& page = *leaf.page;
        const Needs& needs = leaf.painted.resources;
        const Position position = page.root.source != nullptr ? page.root.source->position : Position{};
        Usage usage{.cmyk = needs.has_cmyk, .transparency = !needs.opacities.empty()};
        if (!boxes.has_usual_size()) {
            diagnostics->warn(position, "a page with a side under 3pt or over 200in may not show in every PDF reader");
            usage.forbidden = "a side under 3pt or over 200in";
        } else if (needs.depth > deepest_state) {
            usage.forbidden = "more than 28 nested containers";
        } else {
            usage.forbidden = leaf.painted.oversized;
        }
        conformance.check(usage, "page " + page.folio, position);
        if (leaf.painted.stray_text) {
            diagnostics->warn(*leaf.painted.stray_text, "text lies off the sheet");
        }
        if (leaf.missing_glyph) {
            conformance.refuse("no font has the character " + text::code_point_name(leaf.missing_glyph->character) +
                                   " on page " + page.folio,
                               leaf.missing_glyph->position);
        }
    }

    void paint_leaf(Leaf& leaf) const {
        leaf.painted = paint(*leaf.page, *catalog, fonts, pictures, colors, {*leaf.page, conformance},
                             structure ? &leaf.marks : nullptr);
    }

    /// Paints a group while the one before is written. Only painting runs in parallel: whatever gives out numbers runs
    /// in page order.
    void add_group(std::span<Leaf> group, std::span<Leaf> earlier, const Custody& custody) {
        const auto call = [&](const auto& hook, std::size_t i) { hook ? hook(group[i].index) : void(); };
        if (structure) {
            write(earlier);
            workers->for_each(group.size(), [&](std::size_t i) { call(custody.finish, i); });
            for (Leaf& leaf : group) {
                leaf.marks = structure->add_page(*leaf.page, leaf.object.emplace(file.add()));
            }
        }
        Workers::Loop painting(*workers, group.size(), [&](std::size_t i) {
            Leaf& leaf = group[i];
            if (!structure) {
                call(custody.finish, i);
            }
            paint_leaf(leaf);
            leaf.landmarks = navigation ? navigation->survey(*leaf.page) : Landmarks{};
            leaf.missing_glyph = conformance.claims_any() ? missing_glyph(leaf.page->root) : std::nullopt;
            if (!leaf.lacks_resources()) {
                call(custody.release, i);
            }
        });
        painting.urge(group.size());
        if (!structure) {
            write(earlier);
        }
        painting.await(group.size());
        // Few pages bring a new glyph or picture, so painting those twice is cheaper than reading all pages beforehand.
        std::vector<std::size_t> lacking;
        for (std::size_t i = 0; i < group.size(); ++i) {
            if (group[i].lacks_resources()) {
                lacking.push_back(i);
                enter_resources(group[i]);
            }
        }
        pictures.write(file, *workers, conformance);
        workers->for_each(lacking.size(), [&](std::size_t i) {
            paint_leaf(group[lacking[i]]);
            call(custody.release, lacking[i]);
        });
    }

    void enter_resources(const Leaf& leaf) {
        if (leaf.painted.lacks_pictures) {
            pictures.enter(leaf.page->root, file);
        }
        for (const area::Area* text : leaf.painted.news) {
            fonts.enter(*text);
        }
    }

    void write(std::span<Leaf> leaves) {
        for (Leaf& leaf : leaves) {
            const Boxes boxes(*leaf.page, conformance);
            check(leaf, boxes);
            pages.push_back(leaf.object ? *leaf.object : file.add());
            file.set(pages.back(), boxes.entries());
            file.set(pages.back(), {{"Type", "/Page"},
                                    {"Parent", reference(file.page_tree())},
                                    {"Resources", reference(resource_object(leaf.painted.resources))},
                                    {"Contents", reference(file.add_stream(leaf.painted.stream))}});
            if (navigation) {
                navigation->add_page(*leaf.page, pages.back(), leaf.landmarks, file, structure ? &*structure : nullptr);
            }
            leaf = {};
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
            state_->structure.emplace(origin.document->root(), state_->conformance, diagnostics, state_->file);
        }
        state_->colors = Colors(origin.document->root(), *origin.resources, diagnostics);
    }
}

Writer::~Writer() = default;

void Writer::add_pages(std::span<const area::Page> pages, const Custody& custody) {
    const std::size_t before = state_->pages.size();
    std::vector<Leaf> earlier;
    for (std::size_t next = 0; next < pages.size();) {
        const std::size_t size = std::clamp(before + next, first_group_size, group_size);
        std::vector<Leaf> group(next + size + (size / 2) < pages.size() ? size : pages.size() - next);
        for (Leaf& leaf : group) {
            leaf = {&pages[next], next};
            ++next;
        }
        state_->add_group(group, earlier, custody);
        earlier = std::move(group);
    }
    state_->write(earlier);
}

void Writer::finish(std::ostream& out) {
    if (state_->pages.empty()) {
        throw Error("the document has no pages");
    }
    if (state_->pages.size() > most_archived_pages) {
        state_->conformance.check({.recent = "more than 8,191 pages"}, "the document", {});
    }
    File& file = state_->file;
    embed_fonts(file, state_->fonts, state_->font_objects, *state_->workers, state_->conformance, *state_->diagnostics);
    state_->add_color_spaces();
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
        write_metadata(root, state_->origin.date, state_->conformance, *state_->diagnostics, file);
    }
    file.save(out);
}

} // namespace quoin::pdf
