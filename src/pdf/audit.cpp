#include "pdf/audit.h"

#include "pdf/audit_fonts.h"
#include "pdf/audit_graphics.h"
#include "pdf/operators.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace quoin::pdf::imported {
namespace {

constexpr int deepest_form = 64;
constexpr std::size_t most_saved_states = 28; // ISO 32000-1, annex C
constexpr int invisible = 3;                  // as a text rendering mode

/// Whether `word` is in a list that has a space before and after each word.
bool is_listed(std::string_view word, std::string_view list) {
    if (word.empty() || word.find(' ') != std::string_view::npos) {
        return false;
    }
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list[at + word.size()] == ' ') {
            return true;
        }
    }
    return false;
}

constexpr std::string_view path_painters = " f S s F f* B B* b b* ";
constexpr std::string_view text_painters = " Tj TJ ' \" ";
/// The operators that need no attention.
constexpr std::string_view plain_operators =
    " m l c v y h re n cm W W* w J j M d i BT ET Td TD Tm T* Tc Tw Tz TL Ts d0 d1 ";

/// The part of the graphics state that the standards ask about.
struct GraphicsState {
    struct Paint {
        bool is_icc_cmyk = false;
        bool overprints = false;
    };
    Object font;
    int text_mode = 0;
    Paint fill;
    Paint stroke;
    bool keeps_zero_inks = false; ///< overprint mode 1
};

/// What all content streams of the page share.
struct PageAudit {
    const Layers& layers;
    Findings& findings;
    FontAudit fonts;
    std::set<const void*> seen;
    std::vector<Object> grouped; ///< the forms that are transparency groups
    int depth = 0;

    bool is_new(const Object& object) { return object.is_dictionary() && seen.insert(object.identity()).second; }
    void audit_form(const Object& form, const Object& outer_resources, const GraphicsState& state);
    void audit_type3_font(const Object& font, const Object& outer_resources);
};

/// Rewrites the streams that share one resource dictionary: that of a form, or the glyphs of a Type 3 font.
class Rewriter {
public:
    Rewriter(PageAudit& page, Object resources)
        : page_(page), findings_(page.findings), resources_(std::move(resources)) {
        for (const char* key : {"DefaultGray", "DefaultRGB", "DefaultCMYK"}) {
            audit_color_space(use("ColorSpace", Object(Name{key})), {}, findings_);
        }
    }

    [[nodiscard]] const Object& used_resources() const { return used_; }

    void rewrite(const Object& stream, const GraphicsState& initial) {
        const std::string content = stream.data();
        state_ = initial;
        Operations operations(content);
        while (std::optional<Operation> operation = operations.next()) {
            take(*operation);
        }
        while (!marks_.empty()) {
            end_mark();
        }
        for (; !saved_.empty(); saved_.pop_back()) {
            out_ += "Q\n";
        }
        stream.set_data(std::exchange(out_, {}));
    }

private:
    /// An open marked-content sequence. The flags hold for all that it contains.
    struct Mark {
        bool is_written = false;
        bool is_hidden = false;
        bool is_replaced = false; ///< by ActualText
    };

    [[nodiscard]] Mark mark() const { return marks_.empty() ? Mark() : marks_.back(); }
    [[nodiscard]] Object spaces() const { return resources_["ColorSpace"]; }

    /// Looks a resource up, and keeps it.
    Object use(const char* category, const Object& name) {
        Object resource = resources_[category][name.text()];
        if (resource.exists()) {
            if (!used_.has(category)) {
                used_.set(category, Object::dictionary());
            }
            used_[category].set(name.text(), resource);
        }
        return resource;
    }

    void take(const Operation& operation) {
        const std::string_view name = operation.name;
        if (name == "BMC" || name == "BDC") {
            begin_mark(operation);
        } else if (name == "EMC") {
            end_mark();
        } else if (mark().is_hidden && is_listed(name, path_painters)) {
            out_ += "n\n"; // the path may still clip
        } else if (mark().is_hidden && is_listed(name, text_painters)) {
            skip_text(operation);
        } else if (!(mark().is_hidden && is_listed(name, " Do sh BI ")) && audit(operation)) {
            write(operation);
        }
    }

    void write(const Operation& operation) {
        // What is written afresh has its numbers within the limits, and its hexadecimal strings complete.
        const bool is_plain = std::ranges::all_of(operation.operands, [](const Object& operand) {
            return operand.is_number() && std::abs(operand.number()) < 32767;
        });
        out_ += is_plain ? std::string(operation.source) : written(operation);
        out_ += '\n';
    }

    /// False for an operation that is left out: one that a viewer ignores, or a marked point.
    bool audit(const Operation& operation) {
        const std::string_view name = operation.name;
        const Object first = operation.operand(0);
        if (is_listed(name, plain_operators)) {
            return true;
        }
        if (name == "q" || name == "Q") {
            return name == "q" ? save() : restore();
        }
        if (is_listed(name, path_painters)) {
            audit_overprint(name != "S" && name != "s", name[0] != 'f' && name[0] != 'F');
        } else if (is_listed(name, text_painters)) {
            show_text(operation);
        } else if (is_listed(name, " g G rg RG k K cs CS sc SC scn SCN ")) {
            set_color(operation);
        } else if (name == "Tf") {
            set_font(use("Font", first));
        } else if (name == "Tr") {
            state_.text_mode = first.integer();
        } else if (name == "gs") {
            return set_parameters(use("ExtGState", first));
        } else if (name == "Do") {
            return draw(first);
        } else if (name == "sh") {
            const Object shading = use("Shading", first);
            audit_color_space(shading["ColorSpace"], spaces(), findings_);
            return shading.exists();
        } else if (name == "BI") {
            const Object space = first[first.has("CS") ? "CS" : "ColorSpace"];
            audit_color_space(use("ColorSpace", space.is_array() ? space.at(1) : space), spaces(), findings_);
            audit_inline_image(first, spaces(), findings_);
        } else {
            return name == "ri" && is_rendering_intent(first);
        }
        return true;
    }

    bool save() {
        saved_.push_back(state_);
        findings_.forbid(findings_.demands.fixed_look && saved_.size() > most_saved_states,
                         "graphics states that nest more than 28 deep");
        return true;
    }

    bool restore() {
        if (saved_.empty()) {
            return false;
        }
        state_ = saved_.back();
        saved_.pop_back();
        return true;
    }

    void begin_mark(const Operation& operation) {
        const Object given = operation.operand(1);
        const Object properties = given.is_name() ? resources_["Properties"][given.text()] : given;
        Mark inner = mark();
        inner.is_hidden = inner.is_hidden || (operation.operand(0).is("OC") && !page_.layers.shows(properties));
        inner.is_written = properties["ActualText"].is_string() && !inner.is_hidden;
        if (inner.is_written) {
            inner.is_replaced = true;
            out_ += "/Span<</ActualText" + scalar_text(properties["ActualText"]) + ">>BDC\n";
        }
        marks_.push_back(inner);
    }

    void end_mark() {
        if (!marks_.empty()) {
            out_ += marks_.back().is_written ? "EMC\n" : "";
            marks_.pop_back();
        }
    }

    /// Hidden text still moves the place where the next text begins.
    void skip_text(const Operation& operation) {
        const int mode = std::exchange(state_.text_mode, invisible);
        show_text(operation);
        state_.text_mode = mode;
        out_ += "/Span<</ActualText()>>BDC 3 Tr " + written(operation) + ' ' + std::to_string(mode) + " Tr EMC\n";
    }

    void set_font(const Object& font) {
        state_.font = font;
        page_.fonts.enter(font);
        if (font["Subtype"].is("Type3") && page_.is_new(font)) {
            page_.audit_type3_font(font, resources_);
        }
    }

    void show_text(const Operation& operation) {
        const int mode = state_.text_mode % 4; // the modes from 4 also clip
        audit_overprint(mode == 0 || mode == 2, mode == 1 || mode == 2);
        for (const Object& part : operation.operand(operation.operands.size() - 1).one_or_many()) {
            if (part.is_string()) {
                audit_syntax(part, findings_);
                page_.fonts.show(state_.font, part.text(),
                                 {.is_visible = state_.text_mode != invisible,
                                  .is_replaced = mark().is_replaced || mark().is_hidden});
            }
        }
    }

    void set_color(const Operation& operation) {
        const std::string_view name = operation.name;
        const Object last = operation.operand(operation.operands.size() - 1);
        GraphicsState::Paint& paint = name[0] >= 'a' ? state_.fill : state_.stroke;
        if (is_listed(name, " sc SC scn SCN ")) {
            if (last.is_name()) {
                audit_pattern(use("Pattern", last));
            }
            return;
        }
        Object space;
        if (name == "k" || name == "K") {
            space = Object(Name{"DeviceCMYK"});
        } else if (name == "cs" || name == "CS") {
            space =
                is_listed(last.text(), " DeviceGray DeviceRGB DeviceCMYK Pattern ") ? last : use("ColorSpace", last);
            findings_.forbid(findings_.demands.fixed_look && !space.exists(), "a colour space that is not defined");
        }
        paint.is_icc_cmyk = space.at(0).is("ICCBased") && space.at(1)["N"].integer() == 4;
        if (!space.is_array() || audited_spaces_.insert(last.text()).second) {
            audit_color_space(space, spaces(), findings_);
        }
    }

    void audit_pattern(const Object& pattern) {
        findings_.forbid(findings_.demands.fixed_look && !pattern.exists(), "a pattern that is not defined");
        if (pattern.is_stream()) {
            page_.audit_form(pattern, resources_, {});
        } else if (page_.is_new(pattern)) {
            audit_color_space(pattern["Shading"]["ColorSpace"], spaces(), findings_);
            audit_parameters(pattern["ExtGState"]);
        }
    }

    /// ISO 19005-2, 6.2.4.2
    void audit_overprint(bool fills, bool strokes) {
        const auto is_at_fault = [&](const GraphicsState::Paint& paint) {
            return paint.is_icc_cmyk && paint.overprints;
        };
        if (state_.keeps_zero_inks &&
            ((fills && is_at_fault(state_.fill)) || (strokes && is_at_fault(state_.stroke)))) {
            findings_.forbid(findings_.demands.archive && !findings_.demands.first_part,
                             "overprint mode 1 for a CMYK colour with an ICC profile");
        }
    }

    void audit_parameters(const Object& parameters) {
        audit_graphics_state(parameters, findings_);
        page_.audit_form(parameters["SMask"]["G"], resources_, {});
    }

    bool set_parameters(const Object& parameters) {
        audit_parameters(parameters);
        if (parameters.has("Font")) {
            set_font(parameters["Font"].at(0));
        }
        if (parameters.has("OP")) {
            state_.stroke.overprints = state_.fill.overprints = parameters["OP"].is_true();
        }
        if (parameters.has("op")) {
            state_.fill.overprints = parameters["op"].is_true();
        }
        state_.keeps_zero_inks = parameters["OPM"].integer(state_.keeps_zero_inks ? 1 : 0) == 1;
        return parameters.exists();
    }

    bool draw(const Object& name) {
        const Object object = resources_["XObject"][name.text()];
        const bool is_image = object["Subtype"].is("Image");
        const bool is_form = object["Subtype"].is("Form") && !object["Subtype2"].is("PS"); // no viewer shows PostScript
        if (!object.is_stream() || !(is_image || is_form) || !page_.layers.shows(object["OC"])) {
            return false;
        }
        use("XObject", name);
        object.erase("OC");
        if (is_form) {
            page_.audit_form(object, resources_, state_);
        } else if (page_.is_new(object)) {
            audit_image(object, spaces(), findings_);
        }
        return true;
    }

    PageAudit& page_;
    Findings& findings_;
    Object resources_;
    Object used_ = Object::dictionary();
    std::set<std::string> audited_spaces_;
    GraphicsState state_;
    std::vector<GraphicsState> saved_;
    std::vector<Mark> marks_;
    std::string out_;
};

/// Also for a tiling pattern. In old files both may rely on the resources of what uses them.
void PageAudit::audit_form(const Object& form, const Object& outer_resources, const GraphicsState& state) {
    if (!form.is_stream() || !is_new(form)) {
        return;
    }
    if (++depth > deepest_form) {
        throw Error("the forms of the PDF page nest too deeply");
    }
    for (const char* key : {"OPI", "PS", "Ref"}) { // what stands in for the outside content is shown
        form.erase(key);
    }
    Rewriter rewriter(*this, form.has("Resources") ? form["Resources"] : outer_resources);
    rewriter.rewrite(form, state);
    form.set("Resources", rewriter.used_resources());
    if (form.has("Group")) {
        grouped.push_back(form);
    }
    --depth;
}

void PageAudit::audit_type3_font(const Object& font, const Object& outer_resources) {
    if (++depth > deepest_form) {
        throw Error("the fonts of the PDF page nest too deeply");
    }
    Rewriter rewriter(*this, font.has("Resources") ? font["Resources"] : outer_resources);
    for (const auto& [name, glyph] : font["CharProcs"].entries()) {
        rewriter.rewrite(glyph, {});
    }
    font.set("Resources", rewriter.used_resources());
    --depth;
}

} // namespace

void audit_page(const Object& page, const Layers& layers, Findings& findings) {
    PageAudit audit{.layers = layers, .findings = findings};
    audit.audit_form(page, {}, {});
    audit.fonts.finish(findings);
    for (const Object& form : audit.grouped) {
        // Where nothing is transparent a group does nothing, but PDF/A would still judge it and its colour space.
        if (findings.demands.archive && !findings.usage.transparency) {
            form.erase("Group");
        }
        audit_color_space(form["Group"]["CS"], form["Resources"]["ColorSpace"], findings);
    }
}

} // namespace quoin::pdf::imported
