// The styles of a drawing that is being made whole (see svg.h), and the references between its files.
#pragma once

#include "image/css.h"
#include "image/svg_fonts.h"
#include "image/svg_links.h"

namespace quoin::image {

/// Where a reference stands.
struct Referrer {
    const SvgFile* file;
    std::string base; ///< the URI from which it starts
};

/// The id that an element of `file` has in the whole. For an empty id, that of a group round the file's root.
std::string id_in_whole(const SvgFile& file, std::string_view id);
/// The attribute that tells from which file an element comes. Empty for the picture itself.
std::string mark_of(std::size_t file_number);
/// No file has this number, so no style sheet applies to the elements that Quoin adds.
constexpr std::size_t of_no_file = 1'000'000;

/// The words for a reference that cannot be followed.
std::string loss_of(std::string_view reference, std::string_view reason);

class SvgStyles {
public:
    SvgStyles(SvgLinks& links, Lettering& lettering, Losses& losses)
        : links_(&links), lettering_(&lettering), losses_(&losses) {}

    /// What a reference to an element becomes: `#` and an id in the whole.
    std::string element_reference(std::string_view reference, const Referrer& from);
    /// The value of a property, with its references followed.
    std::string value_of(const css::Declaration& declaration, const Referrer& from);
    std::string text_of(const std::vector<css::Declaration>& declarations, const Referrer& from);

    void add_sheet(std::string_view text, const Referrer& from, int depth = 0);
    void link_sheet(std::string_view reference, const Referrer& from, int depth = 0);
    /// A `style` element with all their rules. With `keeps_apart`, the picture's own rules skip all marked elements.
    [[nodiscard]] std::string element(bool keeps_apart) const;

private:
    struct Rule {
        const SvgFile* file;
        std::vector<std::string> selectors;
        std::string block;
    };

    SvgLinks* links_;
    Lettering* lettering_;
    Losses* losses_;
    std::vector<Rule> rules_;
};

} // namespace quoin::image
