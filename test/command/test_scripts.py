"""The world's scripts, variable fonts and MathML, as a reader of the PDF finds them."""
import subprocess
import unicodedata
from collections import namedtuple

from support import CommandCase, document, words_of

Glyph = namedtuple("Glyph", "x y left top right bottom size")


class ScriptTest(CommandCase):
    def glyphs(self, flow):
        """The glyphs of the first page by character, in the order of drawing."""
        self.found = {}
        for span in self.format(document(flow))[0].get_texttrace():
            for code, _, origin, box in span["chars"]:
                self.found.setdefault(unicodedata.normalize("NFKC", chr(code)), []).append(
                    Glyph(*origin, *box, span["size"]))
        self.assertEqual(self.warnings, "")
        return {character: glyphs[0] for character, glyphs in self.found.items()}

    def copied(self, flow):
        self.format(document(flow, "400pt 200pt"))
        text = subprocess.run(["pdftotext", "out.pdf", "-"], cwd=self.folder,
                              capture_output=True, text=True, check=True).stdout
        return "".join(c for c in text if unicodedata.category(c) != "Cf").split()

    def formula(self, markup):
        return self.glyphs('<block>T<instream-foreign-object><math xmlns="http://www.w3.org/1998/Math/MathML">'
                           f'{markup}</math></instream-foreign-object></block>')

    def test_text_copies_in_logical_order(self):
        for text in ["हिन्दी क्षत्रिय किताब", "தமிழ் கொடி", "বাংলা কোন", "น้ำ คำ", "吾輩は猫である。", "한국어"]:
            with self.subTest(text):
                self.assertEqual("".join(self.copied(f"<block>{text}</block>")), text.replace(" ", ""))
        for text in ["שלום עולם", "مرحبا بالعالم", "لا سلام على"]:
            with self.subTest(text):
                flow = (f'<block-container writing-mode="rl-tb"><block font-family="serif">{text}</block>'
                        '</block-container>')
                self.assertEqual(self.copied(flow), text.split())

    def test_numbers_run_left_to_right_within_hebrew(self):
        at = self.glyphs('<block-container writing-mode="rl-tb"><block>אב 12 ג</block></block-container>')
        self.assertEqual(sorted("אב12ג", key=lambda c: at[c].x), list("ג12בא"))
        self.assertAlmostEqual(at["א"].right, 200, delta=0.1)

    def test_a_mixed_line_is_drawn_from_left_to_right(self):
        self.glyphs('<block-container writing-mode="rl-tb">'
                    '<block>אב 12 <inline>גד x ה</inline></block></block-container>')
        places = [glyph[2][0] for span in self.pdf[0].get_texttrace() for glyph in span["chars"]]
        self.assertEqual(places, sorted(places))

    def test_a_right_to_left_label_stays_a_word_of_its_own(self):
        pdf = self.format(document('<table writing-mode="rl-tb"><table-body><table-cell><block>1</block></table-cell>'
                                   '<table-cell><block>אב גד</block></table-cell></table-body></table>'))
        self.assertEqual(sorted(len(word.text) for word in words_of(pdf)), [1, 2, 2])

    def test_no_japanese_line_starts_with_a_closing_mark(self):
        text = "吾輩は猫。「名前」は、無い。" * 4
        for width in range(40, 100, 10):
            lines = self.copied(f'<block language="ja" end-indent="{400 - width}pt">{text}</block>')
            self.assertEqual("".join(lines), text)
            self.assertEqual([line for line in lines if line[0] in "。、」" or line[-1] == "「"], [])

    def test_thai_breaks_between_words(self):
        self.assertEqual(self.copied('<block language="th" end-indent="372pt">ภาษาไทยภาษาไทย</block>'),
                         ["ภาษา", "ไทย"] * 2)

    def test_vertical_lines_advance_as_the_mode_says(self):
        for mode, sign in [("tb-rl", -1), ("tb-lr", 1)]:
            at = self.glyphs(f'<block-container writing-mode="{mode}" width="100pt" height="100pt">'
                             '<block>吾輩</block><block>猫</block></block-container>')
            self.assertAlmostEqual(at["輩"].x, at["吾"].x, delta=0.01)
            self.assertAlmostEqual(at["輩"].y - at["吾"].y, 10, delta=0.01)
            self.assertAlmostEqual(at["猫"].x - at["吾"].x, 12 * sign, delta=0.01)

    def test_a_variable_font_embeds_at_its_weight(self):
        def ink(weight):
            page = self.format(document(f'<block font-family="Inter" font-size="60pt" line-height="70pt" '
                                        f'font-weight="{weight}">l</block>'))[0]
            return sum(255 - value for value in page.get_pixmap(colorspace="gray").samples)
        self.assertLess(ink(100) * 2, ink(400))
        self.assertLess(ink(400) * 1.5, ink(900))

    def test_a_formula_sits_on_the_baseline(self):
        at = self.formula("<msubsup><mi>x</mi><mn>1</mn><mn>2</mn></msubsup>")
        self.assertAlmostEqual(at["x"].y, at["T"].y, delta=0.01)
        self.assertLess(at["2"].y, at["x"].y - 2)
        self.assertGreater(at["1"].y, at["x"].y + 1)
        self.assertLess(at["2"].size, at["x"].size * 0.85)

    def test_the_parts_of_a_fraction_are_centred_round_a_rule(self):
        at = self.formula("<mfrac><mn>1</mn><mn>234</mn></mfrac>")
        self.assertAlmostEqual(at["1"].x, at["3"].x, delta=0.01)
        (rule,) = [drawing["rect"] for drawing in self.pdf[0].get_drawings()]
        heights = [at["1"].y, rule.y0, rule.y1, at["T"].y, at["3"].y]
        self.assertEqual(heights, sorted(heights))

    def test_the_cells_of_a_table_form_a_grid(self):
        at = self.formula("<mtable>" + "".join(
            f"<mtr><mtd><mn>{a}</mn></mtd><mtd><mn>{b}</mn></mtd></mtr>" for a, b in ["12", "34"]) + "</mtable>")
        self.assertEqual((at["1"].x, at["2"].x, at["1"].y, at["3"].y), (at["3"].x, at["4"].x, at["2"].y, at["4"].y))
        self.assertLess(at["1"].right, at["2"].x)
        self.assertLess(at["1"].y + 7, at["3"].y)
