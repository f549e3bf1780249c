#include "line/graphic.h"

#include "area/traits.h"
#include "xml/document.h"

#include "math/formula.h"
#include <charconv>

namespace quoin::line {
namespace {

using fo::Keyword;
using fo::Property;

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

const image::Picture& picture_of(const fo::Node& node, const Environment& environment) {
    if (environment.pictures == nullptr) {
        static const image::Picture missing{.size = {24_pt, 24_pt}};
        environment.diagnostics->warn(node.position, "this picture is left out: no pictures can be read");
        return missing;
    }
    if (node.kind == fo::Kind::external_graphic) {
        return environment.pictures->load(node.string(Property::src), node.position);
    }
    const fo::Node* child = node.child(fo::Kind::foreign);
    if (child != nullptr && child->element()->namespace_uri() == svg_namespace) {
        return environment.pictures->load_svg(child->element()->serialize(), child->position);
    }
    environment.diagnostics->warn(node.position, "this fo:instream-foreign-object holds nothing that Quoin can draw");
    return environment.pictures->placeholder();
}

/// The properties of one direction.
class Axis {
public:
    Axis(const fo::Style& style, Property viewport, Property content, Property allowed, Length intrinsic, Length basis,
         bool takes_percentages = true)
        : style_(style), content_(content), allowed_(allowed), intrinsic_(std::max(intrinsic, Length::from_raw(1))) {
        const fo::Range stated = style.range(viewport);
        const fo::Range range =
            takes_percentages || !stated.optimum || stated.optimum->is_fixed() ? stated : fo::Range{};
        const auto resolved = [&](const std::optional<fo::RelativeLength>& length) {
            return length ? std::optional(length->resolve(basis)) : std::nullopt;
        };
        least_ = resolved(range.minimum).value_or(Length());
        most_ = std::max(resolved(range.maximum).value_or(Length::unbounded()), least_);
        if (const auto optimum = resolved(range.optimum)) {
            least_ = most_ = std::clamp(*optimum, least_, most_);
        }
    }

    [[nodiscard]] Length viewport(double scale) const { return std::clamp(intrinsic_.scaled(scale), least_, most_); }

    /// The scale that content-width or content-height asks for, if it asks for any.
    [[nodiscard]] std::optional<double> scale() const {
        const Keyword keyword = style_.keyword(content_);
        if (keyword == Keyword::not_a_keyword) {
            return style_.length(content_).resolve(intrinsic_) / intrinsic_;
        }
        if (keyword == Keyword::auto_ || (least_ == Length() && most_ == Length::unbounded())) {
            return std::nullopt;
        }
        const double fit = viewport(1) / intrinsic_;
        if (keyword == Keyword::scale_down_to_fit) {
            return std::min(fit, 1.0);
        }
        return keyword == Keyword::scale_up_to_fit ? std::max(fit, 1.0) : fit;
    }

    /// XSL 7.15.1 and 7.15.2: the largest listed scale that is not too large, else any if that is allowed, else the
    /// least.
    [[nodiscard]] double allowed(double scale) const {
        std::optional<double> best;
        std::optional<double> least;
        bool any = style_.strings(allowed_).empty();
        for (const std::string& word : style_.strings(allowed_)) {
            double percent = 0;
            if (std::from_chars(word.data(), word.data() + word.size(), percent).ec != std::errc() || !(percent > 0)) {
                any = true;
                continue;
            }
            least = std::min(least.value_or(percent / 100), percent / 100);
            best = percent / 100 <= scale + 1e-9 ? std::max(best.value_or(0), percent / 100) : best;
        }
        return best.value_or(any ? scale : least.value_or(scale));
    }

    /// The scale at which a picture that would be cut off or leave `room` just fits.
    [[nodiscard]] double limit(Length room) const { return std::min(room, most_) / intrinsic_; }
    [[nodiscard]] bool is_stated() const { return most_ != Length::unbounded(); }

private:
    const fo::Style& style_;
    Property content_;
    Property allowed_;
    Length intrinsic_;
    Length least_;
    Length most_;
};

/// XSL 7.15.3: a percentage of a height that depends on the content counts as `auto`.
bool has_stated_height(const fo::Node& node) {
    const fo::Node* around = node.parent;
    while (around->parent != nullptr && !fo::generates_reference_area(around->kind)) {
        around = around->parent;
    }
    return around->style->range(Property::block_progression_dimension).optimum.has_value();
}

Length start_offset(const fo::Style& style, Length slack) {
    const Keyword alignment = style.keyword(Property::text_align);
    if (alignment == Keyword::center) {
        return slack / 2;
    }
    return alignment == Keyword::end || alignment == Keyword::right ? slack : Length();
}

/// A formula that is wider than its line is made smaller, since it cannot be broken.
Object make_formula(const fo::Node& node, const math::Formula& formula, Length room, const Environment& environment) {
    const double scale = room > node.style->font_size() ? std::min(room / std::max(formula.size.width, 1_pt), 1.0) : 1;
    if (scale < 1) {
        environment.diagnostics->warn("wide formula " + std::to_string(node.index), node.position,
                                      "a formula is too wide for its line, and is scaled down");
    }
    const Size size{formula.size.width.scaled(scale), formula.size.height.scaled(scale)};
    const bool mirrored = node.style->writing_mode() == Keyword::rl_tb;
    const Transform transform =
        area::to_physical(mirrored ? Keyword::rl_tb : Keyword::lr_tb, size) * Transform{{scale, 0, 0, scale, 0, 0}};
    return {size, formula.baseline.scaled(scale),
            [=, shown = node.style->is(Property::visibility, Keyword::visible)](const PageContext&) {
                return area::Area{.rect = {{}, {}, size.width, size.height},
                                  .traits = area::Reference{transform},
                                  .children = shown ? formula.areas() : std::vector<area::Area>()};
            }};
}

} // namespace

Object make_graphic(const fo::Node& node, Size room, const Environment& environment) {
    if (const fo::Node* child = node.child(fo::Kind::foreign);
        child != nullptr && child->is_extension(math::namespace_uri, "math")) {
        if (const auto formula = math::lay_out(*child, environment.styles->catalog(), *environment.diagnostics)) {
            return make_formula(node, *formula, room.width, environment);
        }
    }
    // A picture stays upright in any writing mode, so all that follows is physical.
    const fo::Style& style = *node.style;
    const area::Bearing bearing{style.writing_mode()};
    room = bearing.across(room);
    const image::Picture& picture = picture_of(node, environment);
    const Axis across(
        style, bearing.sideways() ? Property::block_progression_dimension : Property::inline_progression_dimension,
        Property::content_width, Property::allowed_width_scale, picture.size.width, room.width);
    const Axis down(style,
                    bearing.sideways() ? Property::inline_progression_dimension : Property::block_progression_dimension,
                    Property::content_height, Property::allowed_height_scale, picture.size.height, room.height,
                    has_stated_height(node));
    double x = across.scale().value_or(down.scale().value_or(1));
    double y = down.scale().value_or(x);
    if (style.is(Property::scaling, Keyword::uniform)) {
        x = y = down.allowed(across.allowed(std::min(x, y)));
    } else {
        x = across.allowed(x);
        y = down.allowed(y);
    }
    // A picture that spills from its viewport would print over the text, and one larger than the page would be lost.
    const bool clipped = area::make_reference(style, {}).clip.has_value();
    const bool may_spill = clipped || style.is(Property::overflow, Keyword::visible);
    const auto limit = [&](const Axis& axis, Length space, double scale) {
        return space <= Length() || (may_spill && axis.is_stated())
                   ? 1
                   : axis.limit(axis.is_stated() ? Length::unbounded() : space) / scale;
    };
    // The line round the picture needs room too.
    const Length height = room.height - std::min(style.line_height().optimum, room.height / 2);
    if (const double shrink = std::min(limit(across, room.width, x), limit(down, height, y)); shrink < 1) {
        if (shrink < 0.99 && picture.format != image::Format::missing) {
            environment.diagnostics->warn("large picture " + std::to_string(node.index), node.position,
                                          "a picture is too large for its room, and is scaled to " +
                                              std::to_string(std::lround(shrink * 100)) + "% of its size");
        }
        x *= shrink;
        y *= shrink;
    }
    const Size viewport{across.viewport(x), down.viewport(y)};
    Rect rect{{}, {}, picture.size.width.scaled(x), picture.size.height.scaled(y)};
    if (picture.format == image::Format::missing) {
        rect = {{}, {}, viewport.width, viewport.height};
    }
    rect.x = start_offset(style, viewport.width - rect.width);
    rect.y = area::display_offset(style, viewport.height - rect.height);
    rect.x = bearing.outer == Keyword::rl_tb ? viewport.width - rect.x - rect.width : rect.x;
    return {.size = bearing.across(viewport),
            .make = [&style, &picture, viewport = bearing.across(viewport), bearing, rect, x, y](const PageContext&) {
                area::Area area{.rect = {{}, {}, viewport.width, viewport.height},
                                .traits = area::make_reference(style, viewport, bearing)};
                if (style.is(Property::visibility, Keyword::visible)) {
                    area.children.push_back(
                        {.kind = area::Kind::picture, .rect = rect, .traits = area::Image{&picture, x, y}});
                }
                return area;
            }};
}

} // namespace quoin::line
