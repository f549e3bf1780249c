// What must hold of any document, checked on seeded random ones.
#include "galley/realise.h"
#include "layout/random_text.h"
#include "layout/support.h"

namespace quoin::test {
namespace {

using area::Kind;

std::string random_block(Random& random, int depth, std::string& letters) {
    std::string block = "<block space-before='" + random.points(0, 9) + "' space-after='" + random.points(0, 9) + "'";
    const std::vector<std::string> options{" padding-before='3pt'",
                                           " padding-after.length='2pt' padding-after.conditionality='retain'",
                                           " text-align='justify'",
                                           " keep-with-next.within-page='always'",
                                           " keep-together.within-column='3'",
                                           " margin-left='6pt'",
                                           " text-indent='9pt'",
                                           " break-before='odd-page'",
                                           " widows='3'",
                                           " font-size='8pt'",
                                           " line-height='14pt'",
                                           " space-after.maximum='20pt'"};
    for (const std::string& option : options) {
        block += random.one_in(7) ? option : "";
    }
    block += ">";
    for (int part = random.between(1, 3); part > 0; --part) {
        if (depth > 0 && random.one_in(2)) {
            block += random_block(random, depth - 1, letters);
        } else if (random.one_in(3)) {
            block += "<inline font-size='15pt'>" + random.words(random.between(1, 5), letters) + "</inline> ";
        } else {
            block += random.words(random.between(1, 25), letters) + ' ';
        }
    }
    return block + "</block>";
}

/// Masters `a` and `b` as the odd and even pages of `m`.
std::string alternating(const std::string& a, const std::string& b) {
    return "<layout-master-set>" + a + b +
           "<page-sequence-master master-name='m'><repeatable-page-master-alternatives>"
           "<conditional-page-master-reference master-reference='a' odd-or-even='odd'/>"
           "<conditional-page-master-reference master-reference='b'/>"
           "</repeatable-page-master-alternatives></page-sequence-master></layout-master-set>";
}

Layout random_layout(unsigned seed, std::string& letters) {
    Random random(seed);
    std::string flow;
    for (int i = 0; i < 6; ++i) {
        flow += random_block(random, 2, letters);
    }
    const std::string odd = master("a", random.between(90, 200), random.between(60, 150));
    return set_root(alternating(odd, master("b", random.between(90, 200), random.between(60, 150))) +
                    sequence("master-reference='m'", flow));
}

std::string letters_of(const Layout& layout) {
    std::string found;
    for (const Placed& page : layout.all(Kind::page)) {
        std::ranges::copy_if(page.text, std::back_inserter(found), [](char c) { return c >= 'a' && c <= 'z'; });
    }
    return found;
}

/// XSL 4.2.5 and 4.4.1: children follow each other without overlap, inside their parent's content rectangle.
void check_stacking(const area::Area& parent) {
    Length end;
    for (const area::Area& child : parent.children) {
        const Edges<Length> padding = child.frame ? child.frame->padding : Edges<Length>{};
        CHECK(child.rect.y - padding.before >= end);
        end = child.rect.y + child.rect.height + padding.after;
        CHECK(end <= parent.rect.height);
        if (child.kind == Kind::line) {
            CHECK(child.rect.x + child.rect.width <= parent.rect.width);
        } else {
            check_stacking(child);
        }
    }
}

/// XSL 4.3.1: between unfenced siblings without nested blocks, the greater optimum wins.
void check_spaces(const area::Area& parent) {
    const auto is_leaf = [](const area::Area& area) {
        return area.kind == Kind::block && !area.frame &&
               std::ranges::all_of(area.children, [](const area::Area& child) { return child.kind == Kind::line; });
    };
    for (std::size_t i = 0; i < parent.children.size(); ++i) {
        const area::Area& b = parent.children[i];
        if (i > 0 && is_leaf(parent.children[i - 1]) && is_leaf(b)) {
            const area::Area& a = parent.children[i - 1];
            const fo::Space after = a.source->style->space(fo::Property::space_after);
            const fo::Space before = b.source->style->space(fo::Property::space_before);
            const Length distance = b.rect.y - a.rect.y - a.rect.height;
            CHECK(distance >= std::max(after.optimum, before.optimum));
            CHECK(distance <= (after.optimum > before.optimum ? after : before).maximum + Length::from_raw(1));
        }
        check_spaces(b);
    }
}

TEST_CASE("every character appears once and in order, and areas stack within their pages") {
    for (unsigned seed = 1; seed <= 80; ++seed) {
        CAPTURE(seed);
        std::string letters;
        const Layout layout = random_layout(seed, letters);
        CHECK(letters_of(layout) == letters);
        for (const Placed& column : layout.all(Kind::column)) {
            CHECK(column.height <= layout.pages[column.page].size.height.points() + 0.001);
            check_stacking(*column.area);
            check_spaces(*column.area);
        }
    }
}

TEST_CASE("a paragraph that runs over many pages of two widths keeps its text and fills them") {
    Random random(1);
    std::string letters;
    const Layout layout =
        set_root(alternating(master("a", 200, 120), master("b", 310, 120)) +
                 sequence("master-reference='m'", "<block>" + random.words(6000, letters) + "</block>"));
    CHECK(letters_of(layout) == letters);
    const std::vector<Placed> columns = layout.all(Kind::column);
    CHECK(std::ranges::count(columns, 120.0, &Placed::height) >= std::ssize(columns) - 2);
}

TEST_CASE("a paragraph may have any number of side floats") {
    std::string flow = "<block>";
    for (int i = 0; i < 25; ++i) {
        flow += "<float float='start'><block>F</block></float>words and words ";
    }
    const Layout layout = set(flow + "</block>", {.height = 900});
    CHECK(layout.warnings.empty());
    CHECK(std::ranges::count(layout.lines(), "F") == 25);
}

/// Makes galleys of the first flow of a document.
class Compositor {
public:
    Compositor(font::Catalog& catalog, const Layout& layout)
        : document_(layout.document), styles_(catalog, diagnostics_), keeps_(document_->keep_strengths()) {}

    galley::Galley collect(Length width) {
        const fo::Node& flow = *document_->root().child(fo::Kind::page_sequence)->child(fo::Kind::flow);
        return galley::collect(flow, flow.children, {.width = width, .height = 100_pt, .rebreaks = true}, environment_);
    }

private:
    std::shared_ptr<const fo::Document> document_;
    Diagnostics diagnostics_;
    line::TextStyles styles_;
    galley::KeepWeights keeps_;
    galley::Environment environment_{{&styles_, &diagnostics_}, &keeps_, {}, document_.get()};
};

TEST_CASE("the height of every cut equals that of the areas made from it") {
    font::Catalog catalog;
    for (unsigned seed = 1; seed <= 30; ++seed) {
        CAPTURE(seed);
        std::string letters;
        Compositor compositor(catalog, random_layout(seed, letters));
        galley::Galley galley = compositor.collect(130_pt);
        const galley::Room room{.height = 100_pt, .window = 3};
        for (galley::Cursor at; at != galley.end();) {
            const std::vector<galley::Cut> cuts = galley::cuts(galley, at, room);
            for (std::size_t i = 0; i < cuts.size(); ++i) {
                area::Area column;
                CHECK(galley::realise({&galley, at, cuts[i].last}, 0.5, {}, {}, column) == cuts[i].height.at(0.5));
            }
            at = cuts[seed % cuts.size()].end;
        }
    }
}

/// Lines of unequal height, a row that is higher than its content, a table in a cell, and negative margins.
std::string uneven_flow(Random& random) {
    std::string letters;
    const auto block = [&](int parts) {
        std::string text = "<block>";
        for (int i = 0; i < parts; ++i) {
            text += random.words(random.between(2, 6), letters) + " <inline font-size='20pt'>x</inline> ";
        }
        return text + "</block>";
    };
    const auto table = [&](const std::string& first, int parts) {
        const std::string second = block(parts);
        return "<table table-layout='fixed' width='100%'><table-body><table-row height='" + random.points(0, 140) +
               "'><table-cell>" + first + "</table-cell><table-cell>" + second +
               "</table-cell></table-row></table-body></table>";
    };
    std::string flow = block(12);
    flow += table(block(1), 2);
    flow += table(table(block(1), 1), 4);
    flow += table("<block margin-top='-60pt'>" + block(6) + "</block>", 1);
    flow += "<block margin-bottom='-300pt'>" + block(12) + "</block>";
    return flow + block(8);
}

/// Boxes remember their slices, and that must not show.
TEST_CASE("the cuts of a room do not depend on what was asked before") {
    font::Catalog catalog;
    const auto alike = [](const galley::Cut& a, const galley::Cut& b) {
        return a.end == b.end && a.height == b.height && a.cost == b.cost;
    };
    for (unsigned seed = 1; seed <= 10; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        Compositor compositor(catalog, set(uneven_flow(random)));
        std::deque<galley::Galley> all; // the cursors that `used` has seen point into them
        galley::Galley used = compositor.collect(200_pt);
        for (Length height = 20_pt; height < 200_pt; height += 9_pt) {
            galley::Galley& fresh = all.emplace_back(compositor.collect(200_pt));
            const galley::Room room{.height = height, .window = 3, .rebreaks = true};
            for (galley::Cursor at; at != fresh.end();) {
                galley::cuts(used, at, {.height = 1_pt * random.between(20, 900), .rebreaks = true});
                const std::vector<galley::Cut> cuts = galley::cuts(fresh, at, room);
                REQUIRE(std::ranges::equal(cuts, galley::cuts(used, at, room), alike));
                at = cuts[seed % cuts.size()].end;
            }
        }
    }
}

} // namespace
} // namespace quoin::test
