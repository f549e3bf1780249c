#include "layout/nested_document.h"

#include "layout/random_text.h"

#include <algorithm>
#include <initializer_list>

namespace quoin::test {
namespace {

// All lengths are in points.
constexpr int narrowest = 54;   ///< a measure that holds the longest word in any style
constexpr int gutter = 40;      ///< beside each column, for margin floats
constexpr int header_room = 40; ///< the most that a table's header or footer takes
constexpr int fixed_height = 50;

/// Indents are inherited into other reference areas, where they would take room again.
constexpr const char* no_indents = "start-indent='0pt' end-indent='0pt' text-indent='0pt'";
/// Notes and before-floats would inherit these from a container or cell that they are not set in.
constexpr const char* plain_layout = "writing-mode='lr-tb' display-align='auto'";

/// What the objects round a place allow in it.
struct Scope {
    int width = 0;  ///< the least measure on any page
    int height = 0; ///< the most that something rigid may take across the lines
    int depth = 3;  ///< how many more objects may nest
    bool notes = true;
    bool before_floats = true;
    bool side_floats = true;
    bool forced_breaks = true;
    bool in_float = false;    ///< in a before-float
    bool has_gutter = true;   ///< the nearest reference area is a column
    bool may_turn = true;     ///< no container has turned the lines yet
    bool may_overflow = true; ///< an oversized object here would push no other text off the sheet

    [[nodiscard]] Scope inner(int measure) const {
        Scope scope = *this;
        scope.width = measure;
        --scope.depth;
        return scope;
    }

    /// In a cell, caption, container or side float.
    [[nodiscard]] Scope enclosed(int measure) const {
        Scope scope = inner(measure);
        scope.has_gutter = false;
        return scope;
    }
};

/// Numbers must be drawn in the same order by every compiler. The operands of a sum and the arguments of a call have no
/// fixed order, so each statement draws once, or draws in a braced list.
class Generator {
public:
    Generator(unsigned seed, int size) : random_(seed), size_(size), long_left_(1 + (size / 2)) {}

    RandomDocument run() && {
        masters();
        for (int count = random_.one_in(5) ? 2 : 1; count > 0; --count) {
            page_sequence();
        }
        return std::move(document_);
    }

private:
    using Attributes = std::initializer_list<std::string>;

    // Markup

    void write(const std::string& markup) { document_.content += markup; }

    void open(const std::string& name, Attributes attributes = {}) {
        write('<' + name);
        for (const std::string& attribute : attributes) {
            write(attribute.empty() ? "" : ' ' + attribute);
        }
        // A line feed inside the tag gives each object a source line of its own, and adds no white space to the text.
        write("\n>");
        open_.push_back(name);
    }

    void close(int count = 1) {
        for (; count > 0; --count) {
            write("</" + open_.back() + '>');
            open_.pop_back();
        }
    }

    static std::string length(const std::string& name, int points) {
        return name + "='" + std::to_string(points) + "pt'";
    }
    static std::string number(const std::string& name, int value) { return name + "='" + std::to_string(value) + "'"; }
    static std::string when(bool wanted, const std::string& attribute) { return wanted ? attribute : ""; }
    std::string one_in(int rarity, const std::string& attribute) { return when(random_.one_in(rarity), attribute); }

    /// Once in `rarity` times, the property with one of the values.
    std::string one_in(int rarity, const std::string& name, std::initializer_list<const char*> values) {
        const char* value = values.begin()[random_.between(0, static_cast<int>(values.size()) - 1)];
        return one_in(rarity, name + "='" + value + "'");
    }

    std::string keeps(int rarity) {
        const char* range = random_.one_in(2) ? ".within-page" : ".within-column";
        std::string chosen;
        for (const std::string name : {"keep-together", "keep-with-next", "keep-with-previous"}) {
            const std::string keep = one_in(rarity, name + range, {"always", "1", "3"});
            chosen += keep.empty() ? "" : ' ' + keep;
        }
        return chosen;
    }

    std::string forced_break(const Scope& scope, int rarity) {
        if (!scope.forced_breaks || !random_.one_in(rarity)) {
            return {};
        }
        const char* name = random_.one_in(2) ? "break-before" : "break-after";
        return one_in(1, name, {"page", "page", "column", "column", "odd-page", "even-page"});
    }

    // Pages

    void masters() {
        open("layout-master-set");
        const bool alike = random_.one_in(2);
        int columns = 0;
        int measure = 0;
        int height = 0;
        column_ = {.width = 1000, .height = 1000};
        for (const std::string name : {"a", "b", "c"}) {
            if (columns == 0 || !alike) {
                columns = random_.one_in(2) ? 1 : random_.between(1, 3);
                measure = random_.between(200, 340);
                height = random_.between(190, 360);
            }
            column_.width = std::min(column_.width, measure);
            column_.height = std::min(column_.height, height - 40); // less what spaces and borders may take
            // A spread that runs long needs a line's room between the body and the folio.
            open("simple-page-master",
                 {"master-name='" + name + "'", length("page-width", (columns * (measure + gutter)) + 6),
                  length("page-height", height + 6 + 40), length("margin-left", gutter), "margin-right='6pt'",
                  "margin-top='6pt'"});
            open("region-body",
                 {"margin-bottom='40pt'", number("column-count", columns), length("column-gap", gutter)});
            close();
            write("<region-after extent='14pt'/>");
            close();
        }
        write("<page-sequence-master master-name='m'><repeatable-page-master-alternatives>");
        open("conditional-page-master-reference",
             {"master-reference='c'", one_in(1, "page-position", {"first", "last"})});
        close();
        write("<conditional-page-master-reference master-reference='a' odd-or-even='odd'/>"
              "<conditional-page-master-reference master-reference='b'/>"
              "</repeatable-page-master-alternatives></page-sequence-master>");
        close();
    }

    void page_sequence() {
        open("page-sequence", {"master-reference='m'", one_in(8, "force-page-count='even'")});
        write("<static-content flow-name='xsl-region-after'><block><page-number/></block></static-content>");
        for (const std::string separator : {"footnote", "before-float"}) {
            write(one_in(3, "<static-content flow-name='xsl-" + separator +
                                "-separator'><block><leader leader-pattern='rule'/></block></static-content>"));
        }
        open("flow", {"flow-name='xsl-region-body'", one_in(5, "q:baseline-grid='12pt'"), one_in(3, "q:balance='true'"),
                      one_in(4, "q:vary-spreads='true'"), one_in(2, "text-align='justify'"),
                      one_in(3, "hyphenate='true' language='en'"), one_in(5, "hyphenation-keep", {"column", "page"}),
                      one_in(4, "widows", {"1", "3"}), one_in(4, "orphans", {"1", "3"})});
        for (int i = 0; i < size_; ++i) {
            if (random_.one_in(8)) {
                open("block", {"span='all'"});
                block_level(column_);
                close();
            } else {
                block_level(column_);
            }
        }
        if (random_.one_in(5)) {
            side_float(column_);
        }
        close(2);
    }

    // Text

    std::string next_id() { return "id='t" + std::to_string(document_.runs.size()) + "'"; }

    /// A run of text in the inherited style.
    void words(int count, const std::string& style = {}) {
        open("inline", {next_id(), style});
        write(random_.words(count, document_.runs.emplace_back()));
        close();
    }

    void letter(const std::string& style = {}) {
        open("inline", {next_id(), style});
        write(document_.runs.emplace_back(1, static_cast<char>('a' + random_.between(0, 25))));
        close();
    }

    void styled_words(int count) {
        const std::initializer_list<std::string> styles{
            one_in(10, "font-size='8pt'"), one_in(10, "font-family='serif'"), one_in(14, "letter-spacing='0.3pt'"),
            one_in(14, "padding='0 2pt'"), one_in(14, "keep-together.within-page='2'")};
        std::string style;
        for (const std::string& attribute : styles) {
            style += attribute.empty() ? "" : ' ' + attribute;
        }
        words(count, style);
        write(" ");
    }

    /// Whether to make something longer than a page. A document has only a few such things, so that it is set quickly.
    bool goes_long(int rarity) {
        const bool chosen = random_.one_in(rarity) && long_left_ > 0;
        long_left_ -= chosen ? 1 : 0;
        return chosen;
    }

    /// The number of words that fill about so many lines.
    int words_for(const Scope& scope, int least_lines, int most_lines) {
        return std::max(1, random_.between(least_lines * scope.width, most_lines * scope.width) / 32);
    }

    // Paragraphs

    /// Something that stands among the words of a paragraph, or nothing if the choice is not allowed there.
    void inline_object(const Scope& scope) {
        const int choice = random_.between(0, 15);
        if (choice < 4) {
            footnote(scope);
        } else if (choice < 5) {
            before_float(scope);
        } else if (choice < 9) {
            side_float(scope);
        } else if (choice < 11) {
            inline_containers(scope);
        } else if (choice == 11) {
            letter(length("font-size", random_.between(12, 22)) + " line-height='1.2'");
            write(" ");
        } else if (choice == 12 && scope.depth > 0) {
            block_level(scope.inner(scope.width));
        }
    }

    void paragraph(Scope scope, bool is_long = false) {
        const bool roomy = scope.width > 2 * narrowest;
        const bool indented = roomy && random_.one_in(10);
        scope.width -= indented ? 8 : 0;
        open("block",
             {keeps(14), forced_break(scope, 25), when(indented, "margin-left='8pt'"),
              when(roomy, one_in(6, "text-indent='9pt'")), one_in(6, "text-align", {"justify", "start", "center"}),
              one_in(6, "space-before='5pt'"),
              one_in(6, "space-after.minimum='1pt' space-after.optimum='3pt' space-after.maximum='14pt'"),
              one_in(12, "padding-before='3pt'"), one_in(12, "border-after-width='1pt' border-after-style='solid'"),
              one_in(20, "padding-after.length='4pt' padding-after.conditionality='retain'"),
              one_in(12, "line-height='14pt'"), one_in(12, "widows", {"1", "4"}), one_in(12, "orphans", {"1", "4"}),
              one_in(20, "q:looseness='1'"), clear(10)});
        scope.width -= roomy ? 9 : 0; // for the text-indent, which may also be inherited
        if (scope.side_floats && random_.one_in(14)) {
            initial();
        } else if (random_.one_in(8)) {
            inline_object(scope);
        }
        const int most_lines = scope.depth > 1 ? 4 : 2;
        const bool numbered = scope.side_floats && scope.depth > 0 && random_.one_in(25);
        const int parts = numbered ? random_.between(3, 24) : random_.between(1, 1 + std::max(scope.depth, 0));
        for (int part = 0; part < parts; ++part) {
            styled_words(is_long && part == 0 ? words_for(scope, 25, 60) : words_for(scope, 0, most_lines));
            if (numbered) {
                line_number();
            } else if (random_.one_in(part + 1 < parts ? 1 : 4)) {
                inline_object(scope);
            }
        }
        close();
    }

    /// One line of text, or two, perhaps with a call.
    void short_paragraph(const Scope& scope, int note_rarity) {
        open("block", {"line-height='12pt'"});
        words(1);
        if (random_.one_in(note_rarity)) {
            footnote(scope);
        }
        close();
    }

    // Notes and floats

    /// Notes and before-floats leave the objects round their anchor, and have a column's room.
    [[nodiscard]] Scope out_of_line(const Scope& anchor) const {
        Scope scope = column_;
        scope.notes = anchor.notes;
        scope.depth = std::min(anchor.depth - 1, 1);
        scope.before_floats = false;
        scope.forced_breaks = false;
        scope.has_gutter = false;
        return scope;
    }

    void footnote(const Scope& anchor) {
        if (!anchor.notes) {
            return;
        }
        Scope scope = anchor.in_float ? anchor.inner(anchor.width) : out_of_line(anchor); // there it stays in place
        scope.notes = false;
        open("footnote");
        letter();
        open("footnote-body", {no_indents, plain_layout, one_in(3, "font-size='8pt'")});
        content(scope, goes_long(12));
        close(2);
        write(" ");
    }

    void before_float(const Scope& anchor) {
        if (anchor.before_floats) {
            open("float", {"float='before'", no_indents, plain_layout});
            Scope scope = out_of_line(anchor);
            scope.in_float = true;
            content(scope, goes_long(6));
            close();
        }
    }

    std::string clear(int rarity) {
        return one_in(rarity, "clear", {"both", "both", "start", "end", "left", "right", "inside", "outside"});
    }

    void open_side_float() {
        open("float", {one_in(1, "float", {"start", "start", "end", "end", "left", "right", "inside", "outside"}),
                       clear(4), no_indents});
    }

    void initial() {
        open("float", {"float='start'", no_indents});
        open("block", {"font-size='30pt'", one_in(1, "line-height", {"24pt", "36pt"})});
        letter();
        close(2);
    }

    void line_number() {
        open_side_float();
        open("block", {"font-size='8pt'"});
        letter();
        close(2);
    }

    /// It takes no room from the lines. It clears other floats, or else its indent would put it on top of them.
    void margin_float() {
        open("float", {"float='start'", "clear='both'", no_indents});
        open("block-container",
             {length("inline-progression-dimension", gutter - 6), length("start-indent", 2 - gutter)});
        open("block", {no_indents, "font-size='7pt'"});
        words(goes_long(8) ? random_.between(30, 60) : random_.between(1, 6));
        close(3);
    }

    void side_float(const Scope& anchor) {
        if (!anchor.side_floats) {
            return;
        }
        const int choice = random_.between(0, 11);
        if (choice == 0 && anchor.has_gutter) {
            margin_float();
            return;
        }
        if (choice <= 1 || anchor.depth < 0) {
            line_number();
            return;
        }
        const int width =
            choice <= 3 ? anchor.width : random_.between(narrowest, std::max(narrowest, anchor.width / 2));
        Scope scope = anchor.enclosed(std::min(width, anchor.width));
        scope.depth = std::min(scope.depth, 1);
        scope.side_floats = false;
        scope.before_floats = false;
        scope.forced_breaks = false;
        open_side_float();
        if (choice == 2) { // as wide as its text, up to the whole measure
            scope.depth = -1;
            paragraph(scope, goes_long(5));
        } else {
            open("block-container", {length("inline-progression-dimension", scope.width)});
            content(scope, goes_long(4));
            close();
        }
        close();
    }

    // Containers

    void inline_containers(const Scope& line) {
        if (line.depth < 0) {
            return;
        }
        const int count = line.width > 2 * narrowest && random_.one_in(2) ? 2 : 1;
        for (int i = 0; i < count; ++i) {
            const int widest = line.width / count;
            Scope scope = line.enclosed(random_.between(std::min(narrowest, widest), widest));
            scope.depth = std::min(scope.depth, 1);
            scope.forced_breaks = false;
            scope.may_overflow = false;
            open("inline-container",
                 {length("inline-progression-dimension", scope.width), one_in(4, "alignment-baseline='before-edge'")});
            if (random_.one_in(3)) {
                open("block", {no_indents});
                short_paragraph(scope, 3);
                close();
            } else {
                content(scope, goes_long(3));
            }
            close();
        }
        write(" ");
    }

    /// Its lines run up or down the page, so the room along them and across them changes places.
    void sideways_container(const Scope& outer) {
        Scope scope = outer.enclosed(random_.between(narrowest, outer.height));
        scope.height = outer.width - 10;
        scope.may_turn = false;
        scope.may_overflow = false;
        scope.forced_breaks = false;
        const bool vertical = random_.one_in(4);
        open("block-container",
             {vertical ? "writing-mode='tb-rl'" : one_in(1, "reference-orientation", {"90", "270", "-90"}),
              length("inline-progression-dimension", scope.width), forced_break(outer, 8)});
        content(scope, goes_long(2));
        close();
    }

    /// Its few words fit in it.
    void fixed_container(Scope scope) {
        scope.notes = scope.notes && !scope.in_float; // it would stay in place, and not fit
        const bool turned = scope.height >= narrowest && random_.one_in(3);
        open("block-container",
             {when(turned, one_in(1, "reference-orientation", {"90", "180", "270"})),
              length("inline-progression-dimension", turned ? narrowest : scope.width),
              length("block-progression-dimension",
                     turned ? fixed_height : random_.between(fixed_height, std::max(fixed_height, scope.height))),
              one_in(2, "display-align", {"center", "after"})});
        open("block", {no_indents});
        short_paragraph(scope, 4);
        close(2);
    }

    void oversized_container() {
        const std::string id = "oversized" + std::to_string(document_.oversized.size());
        document_.oversized.push_back(id);
        open("block-container", {"id='" + id + "'", length("block-progression-dimension", random_.between(420, 700)),
                                 one_in(2, "display-align", {"center", "after"})});
        open("block", {no_indents});
        words(random_.between(1, 6));
        close(2);
    }

    void block_container(const Scope& outer) {
        const int choice = random_.between(0, 11);
        if (choice < 4 && outer.may_turn && outer.height >= narrowest) {
            sideways_container(outer);
        } else if (choice < 6 && outer.height >= fixed_height) {
            fixed_container(outer);
        } else if (choice == 6 && outer.may_overflow && random_.one_in(2)) {
            oversized_container();
        } else {
            const bool upside_down = choice == 7;
            const bool narrow = outer.width > 2 * narrowest && random_.one_in(3);
            Scope scope = outer.enclosed(narrow ? outer.width - 20 : outer.width);
            scope.may_overflow = outer.may_overflow && !upside_down;
            scope.forced_breaks = outer.forced_breaks && !upside_down;
            open("block-container",
                 {when(upside_down, "reference-orientation='180'"),
                  when(choice == 8 && outer.may_turn, "writing-mode='rl-tb'"),
                  when(narrow, length("inline-progression-dimension", scope.width)),
                  when(choice > 9, length("block-progression-dimension.minimum", stated_height(outer))),
                  one_in(5, "padding-after='2pt'"), keeps(14), clear(10)});
            content(scope, goes_long(4));
            close();
        }
    }

    /// A least height. Since it is only a minimum, it can be shared among pages.
    int stated_height(const Scope& scope) {
        return goes_long(5) ? random_.between(400, 800) : random_.between(14, std::max(scope.height, 14));
    }

    // Lists

    void list(const Scope& outer, bool is_long = false) {
        const bool wide_labels = outer.width > (2 * narrowest) + 4 && random_.one_in(3);
        const int distance = wide_labels ? random_.between(narrowest + 4, outer.width / 2 + 2) : 14;
        const bool on_baseline = random_.one_in(4);
        Scope body = outer.inner(outer.width - distance);
        body.may_overflow = outer.may_overflow && !on_baseline;
        body.depth = is_long ? std::min(body.depth, 0) : body.depth;
        Scope label = body;
        label.width = distance - 4;
        label.depth = -1;
        label.side_floats = false;
        open("list-block", {length("provisional-distance-between-starts", distance),
                            "provisional-label-separation='4pt'", "text-indent='0pt'", keeps(20), clear(12)});
        for (int items = is_long ? random_.between(12, 24) : random_.between(1, 4); items > 0; --items) {
            open("list-item", {on_baseline ? "relative-align='baseline'" : "relative-align='before'",
                               one_in(4, "space-before='3pt'"), keeps(14), forced_break(outer, 30)});
            open("list-item-label", {"end-indent='label-end()'"});
            if (random_.one_in(6)) {
                write("<block/>");
            } else if (wide_labels) {
                paragraph(label, goes_long(8));
            } else {
                open("block", {one_in(5, "font-size='14pt' line-height='26pt'")});
                letter();
                close();
            }
            close();
            open("list-item-body", {"start-indent='body-start()'"});
            blocks(body);
            close(2);
        }
        close();
    }

    // Tables

    struct Table {
        int columns = 1;
        int column_width = 0;
        bool aligned = false; ///< cells may be aligned with each other, or at the middle or foot of their row
        Scope cell;           ///< of a cell of one column
    };

    void header_or_footer(const std::string& name, const Table& table) {
        Scope scope = table.cell;
        scope.notes = scope.notes && scope.before_floats; // a note in a float stays in place, and could fill the page
        open(name, {no_indents});
        open("table-row");
        for (int column = 0; column < table.columns; ++column) {
            open("table-cell", {one_in(3, "border='0.5pt solid'")});
            short_paragraph(scope, 4);
            close();
        }
        close(2);
    }

    void cell(const Table& table, int columns, int rows) {
        Scope scope = table.cell;
        scope.width += (columns - 1) * table.column_width;
        open("table-cell",
             {when(columns > 1, number("number-columns-spanned", columns)),
              when(rows > 1, number("number-rows-spanned", rows)), one_in(3, "border='0.5pt solid'"),
              one_in(3, "padding='2pt'"), when(table.aligned, one_in(2, "display-align", {"center", "after"})),
              when(table.aligned, one_in(2, "relative-align='baseline'")),
              random_.one_in(16) ? length("block-progression-dimension", stated_height(scope)) : ""});
        if (random_.one_in(12)) {
            write("<block/>");
        } else if (random_.one_in(3)) {
            short_paragraph(scope, 8);
        } else if (goes_long(20)) {
            paragraph(scope, true);
        } else {
            blocks(scope);
        }
        close();
    }

    void table_body(const Table& table, int rows) {
        open("table-body", {no_indents});
        std::vector<int> free_from(static_cast<std::size_t>(table.columns)); // the first row that no span covers
        const auto is_free = [&](int column, int row) {
            return column < table.columns && free_from[static_cast<std::size_t>(column)] <= row;
        };
        for (int row = 0; row < rows; ++row) {
            const char* height =
                random_.one_in(2) ? "block-progression-dimension" : "block-progression-dimension.minimum";
            open("table-row", {keeps(8), forced_break(table.cell, 20),
                               random_.one_in(8) ? length(height, stated_height(table.cell)) : ""});
            // One cell of each row ends with it, so that the next row has a place for a cell.
            const int plain_column = table.columns - 1;
            for (int column = 0; column < table.columns; ++column) {
                if (!is_free(column, row)) {
                    continue;
                }
                const int across = is_free(column + 1, row) && random_.one_in(6) ? 2 : 1;
                const bool spans = column + across <= plain_column && random_.one_in(4);
                const int down = spans ? std::min(random_.between(2, 4), rows - row) : 1;
                std::fill_n(free_from.begin() + column, across, row + down);
                cell(table, across, down);
            }
            close();
        }
        close();
    }

    void table(const Scope& outer, bool is_long = false) {
        constexpr int frame = 6; // borders and padding, of the table or of a cell
        const bool narrow = outer.width > 3 * narrowest && random_.one_in(4);
        const int width = (narrow ? outer.width * 2 / 3 : outer.width) - frame;
        const bool automatic = random_.one_in(6);
        Table table;
        table.columns = random_.between(1, std::clamp(width / (narrowest + frame), 1, 4));
        table.column_width = width / table.columns;
        table.aligned = random_.one_in(3);
        table.cell = outer.enclosed(table.column_width - frame);
        // The columns of an automatic table have no width that is known here, so their cells get only text.
        table.cell.depth = automatic || is_long ? -1 : table.cell.depth;
        table.cell.side_floats = outer.side_floats && !automatic;
        const auto has_room = [&](int rarity) {
            const bool chosen = table.cell.height >= header_room + fixed_height && random_.one_in(rarity);
            table.cell.height -= chosen ? header_room : 0;
            return chosen;
        };
        const bool header = has_room(is_long ? 1 : 2);
        const bool footer = has_room(4);
        table.cell.may_overflow = outer.may_overflow && !table.aligned && !footer;
        open("table", {when(!automatic, "table-layout='fixed'"),
                       when(!automatic, narrow || random_.one_in(2) ? length("inline-progression-dimension", width)
                                                                    : "inline-progression-dimension='100%'"),
                       one_in(1, "border-collapse", {"separate", "collapse"}), one_in(3, "border='1pt solid'"),
                       one_in(3, "table-omit-header-at-break='true'"), one_in(3, "table-omit-footer-at-break='true'"),
                       "display-align='auto' relative-align='before'", keeps(16), clear(12)});
        if (header) {
            header_or_footer("table-header", table);
        }
        if (footer) {
            header_or_footer("table-footer", table);
        }
        table_body(table, is_long ? random_.between(14, 28) : random_.between(1, 2 + std::max(outer.depth, 0)));
        close();
    }

    void table_and_caption(const Scope& outer) {
        const bool beside = outer.width >= 4 * narrowest && random_.one_in(2);
        Scope caption = outer.enclosed(beside ? outer.width / 4 : outer.width);
        caption.depth = -1;
        caption.forced_breaks = false;
        Scope rest = outer;
        rest.width -= beside ? caption.width + 2 : 0;
        open("table-and-caption", {beside ? one_in(1, "caption-side", {"start", "end", "left", "right"})
                                          : one_in(1, "caption-side", {"before", "after", "top", "bottom"}),
                                   keeps(16)});
        open("table-caption", {when(beside, length("inline-progression-dimension", caption.width))});
        open("block", {no_indents});
        random_.one_in(2) ? short_paragraph(caption, 2) : paragraph(caption, goes_long(12));
        close(2);
        table(rest, goes_long(8));
        close();
    }

    // Blocks of any kind

    static bool holds_structure(const Scope& scope) { return scope.width >= narrowest + 14; }

    void block_level(const Scope& scope) {
        if (scope.depth > 0 && random_.one_in(8)) { // anchored between blocks
            random_.one_in(5) ? before_float(scope) : side_float(scope);
        }
        const int choice = scope.depth > 0 && holds_structure(scope) ? random_.between(0, 15) : -1;
        if (choice >= 0 && choice < 3) {
            list(scope, goes_long(16));
        } else if (choice >= 3 && choice < 5) {
            table(scope, goes_long(8));
        } else if (choice == 5) {
            table_and_caption(scope);
        } else if (choice >= 6 && choice < 9) {
            block_container(scope);
        } else {
            paragraph(scope, goes_long(40));
        }
    }

    void blocks(const Scope& scope) {
        for (int count = random_.one_in(4) ? 2 : 1; count > 0; --count) {
            block_level(scope);
        }
    }

    /// What a note, float or container holds.
    void content(const Scope& scope, bool is_long) {
        open("block", {no_indents});
        const int choice = holds_structure(scope) ? random_.between(0, 3) : 0;
        if (!is_long) {
            blocks(scope);
        } else if (choice < 2) {
            paragraph(scope, true);
        } else if (choice == 2) {
            table(scope, true);
        } else {
            list(scope, true);
        }
        close();
    }

    Random random_;
    int size_;
    int long_left_;
    Scope column_; ///< of the flow itself
    RandomDocument document_;
    std::vector<std::string> open_; ///< the names of the elements that are not closed yet
};

} // namespace

RandomDocument nested_document(unsigned seed, int size) {
    return Generator(seed, size).run();
}

} // namespace quoin::test
