"""Builds small fonts whose glyphs are rectangles, so that a test can work out the ink and the widths it expects."""
import io

from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.sbixGlyph import Glyph as SbixGlyph
from fontTools.ttLib.tables.sbixStrike import Strike
from fontTools.ttLib.tables.TupleVariation import TupleVariation

# Each glyph advances by 600 thousandths of an em. Its bar begins at 100, is 200 wide and 700 high.
ADVANCE, LEFT, STEM, HEIGHT = 600, 100, 200, 700


def glyph_name(character):
    return f"u{ord(character):05X}"


def bar(is_blank=False):
    pen = TTGlyphPen(None)
    if not is_blank:
        pen.moveTo((LEFT, 0))
        for corner in [(LEFT, HEIGHT), (LEFT + STEM, HEIGHT), (LEFT + STEM, 0)]:
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()


def start(family, characters, style, is_truetype=True):
    builder = FontBuilder(1000, isTTF=is_truetype)
    builder.setupGlyphOrder([".notdef", *map(glyph_name, " " + characters)])
    builder.setupCharacterMap({ord(c): glyph_name(c) for c in " " + characters})
    builder.setupNameTable({"familyName": family, "styleName": style, "fullName": f"{family} {style}",
                            "psName": f"{family}-{style}".replace(" ", "")})
    return builder


def add_metrics(builder, **os2):
    builder.setupHorizontalMetrics({name: (ADVANCE, LEFT) for name in builder.font.getGlyphOrder()})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupOS2(**{"fsType": 0, "sTypoAscender": 800, "sTypoDescender": -200, **os2})
    builder.setupPost()


def truetype(family="Bars", characters="abc", blank="", style="Regular", **os2):
    """A FontBuilder. The characters of `blank` get empty glyphs."""
    builder = start(family, characters + blank, style)
    empty = set(map(glyph_name, " " + blank))
    builder.setupGlyf({name: bar(name in empty) for name in builder.font.getGlyphOrder()})
    add_metrics(builder, **os2)
    return builder


def saved(builder, flavor=None):
    """The bytes of the file; `flavor` may be "woff" or "woff2"."""
    builder.font.flavor = flavor
    out = io.BytesIO()
    builder.save(out)
    return out.getvalue()


def variable(family, characters, instances=True):
    """At weight 900 the bar is 200 wider, and at optical size 8 it is 100 higher. The caption instances come first."""
    builder = truetype(family, characters)
    named = [{"stylename": size_name + weight_name, "location": {"wght": weight, "opsz": size}}
             for size_name, size in [("Caption ", 8), ("", 20)]
             for weight_name, weight in [("Regular", 400), ("Bold", 700)]]
    builder.setupFvar([("wght", 400, 400, 900, "Weight"), ("opsz", 8, 20, 20, "Size")], named if instances else [])
    still = [(0, 0)] * 4
    builder.setupGvar({glyph_name(c): [
        TupleVariation({"wght": (0, 1, 1)}, [(0, 0), (0, 0), (200, 0), (200, 0)] + still),
        TupleVariation({"opsz": (-1, -1, 0)}, [(0, 0), (0, 100), (0, 100), (0, 0)] + still)] for c in characters})
    return builder


def cff2(family="Bars", characters="abc"):
    """At weight 900 the bar is 200 wider."""
    builder = start(family, characters, "Regular", is_truetype=False)
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [{"stylename": "Black", "location": {"wght": 900}}])
    program = [LEFT, 0, "rmoveto", STEM, 200, 1, "blend", HEIGHT, -STEM, -200, 1, "blend", "hlineto"]
    builder.setupCFF2({name: T2CharString(program=[] if name == glyph_name(" ") else list(program))
                       for name in builder.font.getGlyphOrder()}, regions=[{"wght": (0, 1, 1)}])
    add_metrics(builder)
    return builder


def colour(kind, characters):
    """The family Emoji, which has those characters only as COLRv0, COLRv1, SVG, sbix or CBDT glyphs."""
    builder = truetype("Emoji", "", blank=characters)
    font, names = builder.font, list(map(glyph_name, characters))
    if kind.startswith("COLR"):
        paint = {"Format": 10, "Glyph": ".notdef", "Paint": {"Format": 2, "PaletteIndex": 0, "Alpha": 1}}
        font["COLR"] = buildCOLR({name: paint if kind == "COLRv1" else [(".notdef", 0)] for name in names})
        font["CPAL"] = buildCPAL([[(1, 0, 0, 1)]])
    elif kind == "SVG":
        font["SVG "] = newTable("SVG ")
        font["SVG "].docList = [('<svg xmlns="http://www.w3.org/2000/svg"/>', 2, len(names) + 1)]
    elif kind == "sbix":
        font["sbix"] = newTable("sbix")
        font["sbix"].strikes[20] = Strike(ppem=20)
        font["sbix"].strikes[20].glyphs = {name: SbixGlyph(glyphName=name, graphicType="png ", imageData=b"png")
                                           for name in names}
    else:
        font["CBDT"] = newTable("none")
        font["CBDT"].data = b"\0\3\0\0"
        del font["glyf"], font["loca"]
    return builder
