#include "quality/comparison.h"

#include "base/resources.h"
#include "font/subset.h"
#include "image/picture.h"
#include "quality/labels.h"
#include "quality/report.h"
#include "text/unicode.h"
#include "xml/escape.h"

#include <numbers>
#include <utility>

namespace quoin::quality {
namespace {

constexpr std::string_view page_template =
#include "quality/comparison_html.inc"
    ;

/// Pictures beyond this many bytes are drawn as boxes, so that the page stays small.
constexpr std::size_t picture_budget = 6'000'000;

std::string number(Length length) {
    const std::string text = decimal(length.points(), 1);
    return text.ends_with(".0") ? text.substr(0, text.size() - 2) : text;
}

std::string numbers(const Rect& rect) {
    return number(rect.x) + ',' + number(rect.y) + ',' + number(rect.width) + ',' + number(rect.height);
}

std::string css(const Color& color) {
    std::string text = "\"#";
    for (std::size_t i = 0; i < 3; ++i) {
        const float light = color.space == Color::Space::rgb ? color.components[i]
                                                             : (1 - color.components[i]) * (1 - color.components[3]);
        const auto byte = static_cast<std::size_t>(std::lround(std::clamp(light, 0.0F, 1.0F) * 255));
        text += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    }
    return text + '"';
}

/// The name comes from a font file, so only letters and digits of it reach the style sheet.
std::string family_of(const font::Face& face) {
    std::string name = "f" + face.postscript_name();
    std::erase_if(name, [](char c) { return (c < '0' || c > '9') && ((c | 0x20) < 'a' || (c | 0x20) > 'z'); });
    return name;
}

} // namespace

struct Sketch::PageData {
    std::map<const area::Area*, int> lines;
    std::string boxes;
    std::string runs;
};

void Sketch::draw_text(const area::Area& area, const Transform& to_sheet, int line, PageData& page,
                       const font::Catalog& catalog) {
    const auto& text = std::get<area::Text>(area.traits);
    if (text.glyphs.empty()) {
        return;
    }
    const font::FaceId face = text.glyphs[text.glyphs.size() / 2].face;
    std::set<char32_t>& characters = characters_[face];
    for (std::size_t i = 0; i < text.characters.size();) {
        characters.insert(text::next_character(text.characters, i));
    }
    const auto& [a, b, c, d, e, f] = to_sheet.matrix;
    const bool mirrored = (a * d) - (b * c) < 0 && a != 0;
    const Point origin =
        to_sheet.apply(Point{area.rect.x + (mirrored ? area.rect.width : Length()), area.rect.y + text.baseline});
    const std::string style = '[' + quoted(family_of(catalog.face(face))) + ',' + number(text.font_size) + ',' +
                              css(text.color) + ',' +
                              decimal(mirrored ? 0 : std::atan2(b, a) * 180 / std::numbers::pi, 0) + ']';
    page.runs += '[' + number(origin.x) + ',' + number(origin.y) + ',' + number(area.rect.width) + ',' +
                 std::to_string(styles_.try_emplace(style, styles_.size()).first->second) + ',' +
                 decimal((text.expansion - 1) * 1000, 0) + ',' + std::to_string(line) + ',' +
                 quoted(text::to_utf8(text.characters)) + "],";
}

void Sketch::draw(const area::Area& area, const Transform& to_sheet, int line, PageData& page,
                  const font::Catalog& catalog) {
    const auto box = [&](const Rect& rect, const std::string& paint) {
        page.boxes += '[' + numbers(to_sheet.apply(rect)) + ',' + paint + "],";
    };
    if (const area::Frame* frame = area.frame.get()) {
        const Rect inner = area.rect.grown(frame->padding);
        const Edges<area::Border>& border = frame->border;
        const Rect outer = inner.grown({border.before.width, border.after.width, border.start.width, border.end.width});
        for (const auto& [rect, color] :
             {std::pair(inner, frame->background),
              {{outer.x, outer.y, outer.width, border.before.width}, border.before.color},
              {{outer.x, inner.y + inner.height, outer.width, border.after.width}, border.after.color},
              {{outer.x, inner.y, border.start.width, inner.height}, border.start.color},
              {{inner.x + inner.width, inner.y, border.end.width, inner.height}, border.end.color}}) {
            if (color.visible() && rect.width > Length() && rect.height > Length()) {
                box(rect, css(color));
            }
        }
    }
    if (const auto* image = std::get_if<area::Image>(&area.traits)) {
        const image::Picture& picture = *image->picture;
        const auto [known, is_new] = picture_numbers_.try_emplace(&picture, pictures_.size());
        if (is_new) {
            const bool shown = (picture.format == image::Format::png || picture.format == image::Format::jpeg) &&
                               (picture_bytes_ += picture.bytes.size()) < picture_budget;
            pictures_.push_back(shown ? std::string("data:image/") +
                                            (picture.format == image::Format::png ? "png" : "jpeg") + ";base64," +
                                            to_base64(picture.bytes)
                                      : "");
        }
        box(area.rect, std::to_string(known->second));
    } else if (std::holds_alternative<area::Text>(area.traits)) {
        draw_text(area, to_sheet, line, page, catalog);
    }
    const auto known = page.lines.find(&area);
    for (const area::Area& child : area.children) {
        draw(child, area::inner_transform(area, to_sheet), known != page.lines.end() ? known->second : line, page,
             catalog);
    }
}

void Sketch::add(const area::Page& page, const Meter& meter, const font::Catalog& catalog) {
    PageData data;
    std::string lines;
    for (const LineView& line : meter.page_lines()) {
        data.lines.emplace(line.area, static_cast<int>(data.lines.size()));
        lines += '[' + numbers(line.rect) + ',' + decimal(line.space, 2) + "],";
    }
    std::string faults;
    for (const Label& label : labels_of(meter.page_findings(), {meter.left_margin(), page.size.height, 7_pt})) {
        faults += '[' + number(label.y) + ',' + quoted(label.words) + ',' +
                  (concerns_page(label.finding->fault) ? '1' : '0') + ',' + quoted(label.finding->cause) + "],";
    }
    draw(page.root, {}, -1, data, catalog);
    pages_ += "{size:[" + number(page.size.width) + ',' + number(page.size.height) + "],folio:" + quoted(page.folio) +
              ",recto:" + (page.number % 2 != 0 ? '1' : '0') + ",lines:[" + lines + "],faults:[" + faults +
              "],boxes:[" + data.boxes + "],runs:[" + data.runs + "]},\n";
}

void Sketch::finish(const std::string& name, const Measures& measures, const font::Catalog& catalog) {
    for (auto& [id, characters] : characters_) {
        characters.insert({U' ', U'-'});
        const font::Face& face = catalog.face(id);
        const std::string bytes = font::subset_for_web(face, std::u32string(characters.begin(), characters.end()));
        fonts_[family_of(face)] =
            "@font-face{font-family:" + family_of(face) + ";src:url(data:font/otf;base64," + to_base64(bytes) + ")}\n";
    }
    std::vector<std::string> styles(styles_.size());
    for (const auto& [style, index] : styles_) {
        styles[index] = style;
    }
    json_ = "name:" + quoted(name) + ",measures:" + as_json(measures) + ",styles:[";
    for (const std::string& style : styles) {
        json_ += style + ',';
    }
    json_ += "],pages:[" + std::exchange(pages_, {}) + ']';
}

std::string comparison_page(const std::string& title, std::span<const Sketch> sketches) {
    std::set<std::string_view> fonts;
    std::map<std::string_view, std::size_t> pictures;
    std::string data = "const pictures=[],settings=[";
    std::string assignments;
    for (const Sketch& sketch : sketches) {
        data += '{' + sketch.json_ + ",pictures:[";
        for (const std::string& picture : sketch.pictures_) {
            const auto [known, is_new] = pictures.try_emplace(picture, pictures.size());
            assignments += is_new ? "pictures.push(\"" + picture + "\");\n" : "";
            data += std::to_string(known->second) + ',';
        }
        data += "]},\n";
        for (const auto& [name, rule] : sketch.fonts_) {
            fonts.insert(rule);
        }
    }
    std::string rules;
    for (const std::string_view rule : fonts) {
        rules += rule;
    }
    // Each slot is filled from the template alone, so nothing in a document can name another.
    const std::array<std::string, 4> slots{xml::escaped(title), rules, xml::escaped(title),
                                           data + "];\n" + assignments};
    std::string html;
    std::string_view rest = page_template;
    for (const std::string& slot : slots) {
        const std::size_t at = rest.find("@@");
        (html += rest.substr(0, at)) += slot;
        rest.remove_prefix(at + 2);
    }
    return html += rest;
}

} // namespace quoin::quality
