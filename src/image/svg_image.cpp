#include "image/svg_image.h"

#include "image/orientation.h"
#include "image/svg_style.h"
#include "image/svg_text.h"
#include "xml/escape.h"

#include <charconv>

namespace quoin::image {
namespace {

/// A drawing inherits nothing from the one that shows it.
constexpr const char* initial_properties =
    R"(color="black" fill="black" fill-opacity="1" fill-rule="nonzero" stroke="none" stroke-opacity="1" )"
    R"(stroke-width="1" stroke-dasharray="none" stroke-dashoffset="0" stroke-linecap="butt" stroke-linejoin="miter" )"
    R"(stroke-miterlimit="4" marker-start="none" marker-mid="none" marker-end="none" paint-order="normal" )"
    R"(font-family="Times New Roman" font-size="12" font-style="normal" font-variant="normal" font-weight="normal" )"
    R"(font-stretch="normal" letter-spacing="normal" text-anchor="start" direction="ltr")";

/// Zero unless it is an absolute length. A pixel is a point.
double points_of(std::string_view length) {
    static const std::map<std::string_view, double> units{{"", 1},    {"px", 1},         {"pt", 1},        {"pc", 12},
                                                          {"in", 72}, {"cm", 72 / 2.54}, {"mm", 72 / 25.4}};
    length = css::trimmed(length);
    double number = 0;
    const char* const end = length.data() + length.size();
    const auto unit = units.find(std::string_view(std::from_chars(length.data(), end, number).ptr, end));
    return unit != units.end() && number > 0 && number < 1e12 ? number * unit->second : 0;
}

std::string decimal(double number) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

/// Zero where it is not known.
struct Extent {
    double width = 0;
    double height = 0;
};

/// The element's `width` and `height`. Where one is missing, it follows from the natural ones.
Extent extent_of(xml::Node element, Extent natural) {
    const Extent stated{points_of(element.attribute("width").value_or("")),
                        points_of(element.attribute("height").value_or(""))};
    if ((stated.width > 0 && stated.height > 0) || natural.width == 0 || natural.height == 0) {
        return stated;
    }
    if (stated.width > 0) {
        return {stated.width, stated.width * natural.height / natural.width};
    }
    return stated.height > 0 ? Extent{stated.height * natural.width / natural.height, stated.height} : natural;
}

std::string viewport(xml::Node image, Extent natural, const std::string& content) {
    const Extent extent = extent_of(image, natural);
    const auto attribute = [&](const std::string& name, const std::string& otherwise) {
        const std::string_view value = image.attribute(name).value_or("auto");
        return ' ' + name + "=\"" + (value == "auto" ? otherwise : xml::escaped(value)) + '"';
    };
    std::string tag = "<svg " + mark_of(of_no_file) + attribute("x", "0") + attribute("y", "0") +
                      attribute("width", extent.width > 0 ? decimal(extent.width) : "100%") +
                      attribute("height", extent.height > 0 ? decimal(extent.height) : "100%");
    if (natural.width > 0 && natural.height > 0) {
        tag += " viewBox=\"0 0 " + decimal(natural.width) + ' ' + decimal(natural.height) + '"' +
               attribute("preserveAspectRatio", "xMidYMid");
    }
    return tag + '>' + content + "</svg>";
}

} // namespace

bool places_image(std::string_view attribute) {
    return attribute == "x" || attribute == "y" || attribute == "width" || attribute == "height" ||
           attribute == "preserveAspectRatio";
}

std::string viewport_for(xml::Node image, const SvgFile& referrer, const SvgFile& drawing) {
    for (const SvgFile* outer = &referrer; outer != nullptr; outer = outer->referrer) {
        if (outer == &drawing) {
            throw Error("it would lie within itself");
        }
    }
    const xml::Node root = drawing.document.root();
    const std::vector<std::string> box = TextWriter::items_of(root.attribute("viewBox").value_or(""));
    const Extent natural = extent_of(root, box.size() == 4 ? Extent{points_of(box[2]), points_of(box[3])} : Extent{});
    return viewport(image, natural,
                    "<use " + mark_of(of_no_file) + ' ' + initial_properties + " xlink:href=\"#" +
                        id_in_whole(drawing, "") + "\"/>");
}

std::string viewport_for(xml::Node image, const EmbeddedRaster& raster) {
    std::string transform = "scale(" + std::to_string(raster.width) + ' ' + std::to_string(raster.height) + ") matrix(";
    for (const int value : righting_matrix(raster.orientation)) {
        transform += ' ' + std::to_string(value);
    }
    return viewport(image, {static_cast<double>(raster.width), static_cast<double>(raster.height)},
                    "<image " + mark_of(of_no_file) +
                        R"( width="1" height="1" preserveAspectRatio="none" transform=")" + transform +
                        ")\" xlink:href=\"" + raster.uri + "\"/>");
}

} // namespace quoin::image
