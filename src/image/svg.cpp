#include "image/svg.h"

#include "base/bounds.h"
#include "image/orientation.h"
#include "image/svg_image.h"
#include "image/svg_style.h"
#include "image/svg_text.h"
#include "xml/escape.h"

#include <algorithm>

namespace quoin::image {
namespace {

constexpr std::string_view xlink_namespace = "http://www.w3.org/1999/xlink";

/// The elements that librsvg would skip without a word, and what to do about each.
std::string_view cure_for(std::string_view element) {
    static const std::map<std::string_view, std::string_view> cures{
        {"foreignObject", "export the drawing with SVG text in place of HTML"},
        {"textPath", "convert its text to paths"},
        {"flowRoot", "convert it to plain text"},
        {"textArea", "convert it to plain text"},
        {"meshgradient", "convert what it fills to a raster picture"},
        {"mesh", "convert what it fills to a raster picture"},
        {"hatch", "use a pattern"},
        {"solidcolor", "use a plain colour"},
        {"solidColor", "use a plain colour"},
        {"color-profile", "use sRGB colours"},
        {"multiImage", "use an <image>"},
        {"script", "save the drawing as the script leaves it"},
        {"animate", "the drawing is shown as it is before any animation"},
        {"animateColor", "the drawing is shown as it is before any animation"},
        {"animateMotion", "the drawing is shown as it is before any animation"},
        {"animateTransform", "the drawing is shown as it is before any animation"},
        {"set", "the drawing is shown as it is before any animation"},
        {"animation", "use an <image>"},
        {"canvas", "use an <image>"},
        {"iframe", "use an <image>"},
        {"video", "use an <image>"},
    };
    const auto found = cures.find(element);
    return found != cures.end() ? found->second : std::string_view();
}

std::optional<std::string_view> href_of(xml::Node element) {
    const auto plain = element.attribute("href");
    const auto value = plain ? plain : element.attribute("href", xlink_namespace);
    return value && !css::trimmed(*value).empty() ? std::optional(css::trimmed(*value)) : std::nullopt;
}

/// All the text in an element, without its white space.
std::string letters_of(xml::Node node) {
    std::string letters(node.text());
    std::erase_if(letters, [](unsigned char c) { return c <= ' '; });
    if (node.is_element()) {
        for (const xml::Node child : node.children()) {
            letters += letters_of(child);
        }
    }
    return letters;
}

/// Whether a `switch` offers something else, with the same text, in place of this child.
bool has_fallback(xml::Node parent, xml::Node child) {
    if (parent.local_name() != "switch") {
        return false;
    }
    bool follows = false;
    for (const xml::Node other : parent.children()) {
        if (follows && other.is_element() && other.local_name() != "foreignObject") {
            const std::string wanted = letters_of(child);
            // A picture of the text is as good.
            return other.local_name() == "image" || letters_of(other).find(wanted) != std::string::npos;
        }
        follows = follows || other == child;
    }
    return false;
}

class Assembler {
public:
    Assembler(SvgLinks& links, const Limits& limits, Losses& losses)
        : links_(&links), limits_(&limits), losses_(&losses), styles_(links, whole_.lettering, losses) {}

    WholeSvg run() {
        const std::deque<SvgFile>& files = links_->files();
        write_file(files[0]);
        // The others go into the picture's root. Writing one may add more.
        whole_.text.resize(whole_.text.size() - std::string_view("</svg>").size());
        for (std::size_t i = 1; i < files.size(); ++i) {
            write("<defs><g " + mark_of(of_no_file) + " id=\"" + id_in_whole(files[i], "") + "\">");
            write_file(files[i]);
            write("</g></defs>");
        }
        write(styles_.element(files.size() > 1 || has_viewports_) + "</svg>");
        return std::move(whole_);
    }

private:
    /// What an element takes from those round it.
    struct Inherited {
        Referrer from;
        std::vector<std::string> families;
        bool preserves_space = false;
    };

    void write(std::string_view markup) {
        whole_.text += markup;
        if (whole_.text.size() > limits_->input_bytes) {
            throw Error("with the files in it, it has " + more_than(*limits_, &Limits::input_bytes));
        }
    }

    void write_attribute(std::string_view name, std::string_view value) {
        write(' ' + std::string(name) + "=\"" + xml::escaped(value) + '"');
    }

    void write_file(const SvgFile& file) {
        const Referrer from{&file, file.uri};
        for (const xml::StyleSheetLink& sheet : file.sheets) {
            if (!sheet.type.empty() && sheet.type != "text/css") {
                losses_->insert("the style sheet " + loss_of(sheet.href, "it is not CSS"));
            } else if (!sheet.is_alternate && css::applies_in_print(sheet.media)) {
                styles_.link_sheet(sheet.href, from);
            }
        }
        write_element(file.document.root(), {.from = from});
    }

    /// All but its `href`, and those that `skips` names.
    template <class Skips>
    void write_attributes(xml::Node element, Inherited& inherited, Skips skips) {
        const Referrer& from = inherited.from;
        write(' ' + mark_of(from.file->number));
        std::vector<css::Declaration> styled;
        for (const xml::Attribute& attribute : element.attributes()) {
            const std::string name(attribute.local_name);
            if (attribute.namespace_uri == xml::xml_namespace && (name == "space" || name == "lang")) {
                write_attribute("xml:" + name, attribute.value);
                inherited.preserves_space = name == "space" ? attribute.value == "preserve" : inherited.preserves_space;
            } else if (!attribute.namespace_uri.empty() || name == "href" || name == "quoin-file" || skips(name)) {
                continue;
            } else if (name == "id") {
                write_attribute(name, id_in_whole(*from.file, attribute.value));
            } else if (name == "style") {
                styled = css::parse_declarations(attribute.value);
                write_attribute(name, styles_.text_of(styled, from));
            } else if (text_.is_in_text() && TextWriter::is_position(name)) {
                if (const auto items = TextWriter::items_of(attribute.value); !items.empty()) {
                    write_attribute(name, items[0]);
                }
            } else {
                const css::Declaration property{name, std::string(attribute.value)};
                write_attribute(name, styles_.value_of(property, from));
                inherit_families(property, inherited);
            }
        }
        for (const css::Declaration& declaration : styled) {
            inherit_families(declaration, inherited);
        }
    }

    static void inherit_families(const css::Declaration& declaration, Inherited& inherited) {
        if (std::vector<std::string> families = css::families_of(declaration); !families.empty()) {
            inherited.families = std::move(families);
        }
    }

    void write_element(xml::Node element, Inherited inherited) {
        // An alternative glyph falls back to its characters.
        const std::string name(element.local_name() == "altGlyph" ? "tspan" : element.local_name());
        if (const auto base = element.attribute("base", xml::xml_namespace)) {
            inherited.from.base = resolved_against(inherited.from.base, *base);
        }
        const std::optional<std::string_view> href = href_of(element);
        const bool shows_file =
            name == "image" || (name == "feImage" && href && href->find('#') == std::string_view::npos);
        if (href && shows_file && !href->starts_with('#')) {
            write_image(element, *href, inherited);
            return;
        }
        const bool holds_text = name == "text" || text_.is_in_text();
        if (holds_text) {
            text_.enter(element);
            if (element.attribute("rotate").value_or("").find_first_of("123456789") != std::string_view::npos) {
                losses_->insert("the letters of a text are not rotated one by one; convert it to paths");
            }
        }
        const bool is_root = element == inherited.from.file->document.root();
        write('<' + name);
        if (is_root) {
            write_attribute("xmlns", "http://www.w3.org/2000/svg");
            write_attribute("xmlns:xlink", xlink_namespace);
        }
        // A root has no position, but would have one within another drawing.
        write_attributes(element, inherited,
                         [&](std::string_view key) { return is_root && (key == "x" || key == "y"); });
        if (href && name != "a" && name != "cursor" && !name.starts_with("font")) {
            write_attribute("xlink:href", styles_.element_reference(*href, inherited.from));
        }
        write(">");
        for (const xml::Node child : element.children()) {
            write_child(element, child, inherited);
        }
        write("</" + name + '>');
        if (holds_text) {
            text_.leave();
        }
    }

    void write_child(xml::Node parent, xml::Node child, const Inherited& inherited) {
        const std::string_view name = child.local_name();
        if (child.is_text()) {
            if (text_.is_in_text()) {
                write(text_.markup(child.text(), inherited.preserves_space, whole_.lettering));
                whole_.lettering.family_lists.insert(inherited.families);
            }
        } else if (name == "style" || name == "link") {
            add_style(child, inherited.from);
        } else if (child.namespace_uri() == "http://www.w3.org/2001/XInclude") {
            losses_->insert("an XInclude is left out; put its content in its place, or refer to it with <use>");
        } else if (!is_in_svg_namespace(child) || name == "title" || name == "desc" || name == "metadata") {
            return;
        } else if (const std::string_view cure = cure_for(name); cure.empty()) {
            write_element(child, inherited);
        } else if (!has_fallback(parent, child) && !is_blank(child)) {
            losses_->insert("<" + std::string(name) + "> is not supported, and is left out; " + std::string(cure));
        }
    }

    /// Editors leave empty frames for text behind.
    static bool is_blank(xml::Node element) {
        const std::string_view name = element.local_name();
        return name == "foreignObject" ? element.children().empty()
                                       : (name == "flowRoot" || name == "textPath") && letters_of(element).empty();
    }

    /// From a `style` element, or XHTML's `link`.
    void add_style(xml::Node element, const Referrer& from) {
        const std::string_view type = element.attribute("type").value_or("");
        if (!(type.empty() || type == "text/css") || !css::applies_in_print(element.attribute("media").value_or(""))) {
            return;
        }
        if (element.attribute("rel") == "stylesheet") {
            styles_.link_sheet(href_of(element).value_or(""), from);
        }
        std::string text;
        for (const xml::Node child : element.children()) {
            text += child.text();
        }
        styles_.add_sheet(text, from);
    }

    /// An `image` or `feImage` that refers to a file.
    void write_image(xml::Node element, std::string_view href, Inherited& inherited) {
        const bool is_filter = element.local_name() == "feImage";
        std::string uri;      // for the element itself
        std::string viewport; // or what replaces it
        try {
            const std::size_t hash = href.starts_with("data:") ? href.size() : href.find('#');
            const SvgFile& file = *inherited.from.file;
            const SvgLinks::Target target =
                links_->target(resolved_against(inherited.from.base, href.substr(0, hash)), file);
            if (const auto* const* drawing = std::get_if<const SvgFile*>(&target)) {
                if (hash < href.size()) {
                    losses_->insert("all of a drawing is shown where an <image> names a view of it");
                }
                viewport = viewport_for(element, file, **drawing);
                uri = '#' + id_in_whole(**drawing, "");
            } else if (const EmbeddedRaster& raster = *std::get<const EmbeddedRaster*>(target);
                       !is_filter && (raster.orientation != upright || raster.is_resampled)) {
                viewport = viewport_for(element, raster);
            } else {
                uri = raster.uri;
            }
        } catch (const Error& error) {
            losses_->insert(loss_of(href, error.what()));
            return;
        }
        if (is_filter || viewport.empty()) {
            write('<' + std::string(element.local_name()));
            write_attributes(element, inherited, [](std::string_view) { return false; });
            write(" xlink:href=\"" + uri + "\"/>");
            return;
        }
        has_viewports_ = true;
        write("<g");
        write_attributes(element, inherited, places_image);
        write('>' + viewport + "</g>");
    }

    SvgLinks* links_;
    const Limits* limits_;
    Losses* losses_;
    WholeSvg whole_;
    SvgStyles styles_;
    TextWriter text_;
    bool has_viewports_ = false;
};

} // namespace

WholeSvg whole_svg(std::string_view bytes, std::string_view uri, const Resources& resources,
                   const Library::Settings& settings, Losses& losses) {
    SvgLinks links(bytes, uri, resources, settings, losses);
    return Assembler(links, settings.limits, losses).run();
}

} // namespace quoin::image
