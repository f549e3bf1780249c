"""Pages of other PDF files as pictures, and what the standards make of them. SVG arrives as such a page too."""
import os
import re
import subprocess
import unittest
import zlib
from unittest import mock

import fitz
import verapdf
from support import FOX, ROOT, CommandCase, document, text_of

FORMATS = ROOT / "test" / "formats"
SQUARE = "10 10 40 40 re f"
IMAGE = "/Subtype/Image/Width 2/Height 1/BitsPerComponent 8"
FORM = "/Subtype/Form/BBox[0 0 100 60]"
DRAW = "40 0 0 40 10 10 cm/X Do"


def stream(entries, data):
    data = data.encode("latin-1") if isinstance(data, str) else data
    return b"<<%s/Length %d>>stream\n%s\nendstream" % (entries.encode(), len(data), data)


def page(content, resources="", *more, entries="", catalog=""):
    """A file with one page of 100 by 60 points. Further objects are numbered from 5."""
    objects = [f"<</Type/Catalog/Pages 2 0 R{catalog}>>",
               f"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 100 60]/Resources<<{resources}>>>>",
               f"<</Type/Page/Parent 2 0 R/Contents 4 0 R{entries}>>", stream("", content), *more]
    out, table = b"%PDF-1.7\n", b"0000000000 65535 f \n"
    for number, text in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(out)
        out += b"%d 0 obj\n%s\nendobj\n" % (number, text.encode() if isinstance(text, str) else text)
    size = len(objects) + 1
    trailer = b"trailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, len(out))
    return out + b"xref\n0 %d\n" % size + table + trailer


def lzw(data):
    """Each byte as a code of 9 bits, between the codes for "clear" and "end"."""
    bits = "".join(f"{code:09b}" for code in [256, *data, 257])
    return bytes(int(bits[at:at + 8].ljust(8, "0"), 2) for at in range(0, len(bits), 8))


def lettered(text="Words", **changes):
    """A page that MuPDF writes, with a whole TrueType font. `changes` are made to the font and its CIDFont."""
    path = subprocess.run(["fc-match", "-f", "%{file}", "Liberation Sans"], capture_output=True, text=True).stdout
    pdf = fitz.open()
    pdf.new_page(width=100, height=60).insert_text((10, 30), text, fontname="F", fontfile=path)
    font = pdf[0].get_fonts()[0][0]
    for key, value in changes.items():
        for xref in (font, int(pdf.xref_get_key(font, "DescendantFonts")[1][1:].split()[0])):
            pdf.xref_set_key(xref, key, value)
    return pdf.tobytes()


def holding(*names, flow=""):
    graphics = "".join(f'<block font-size="0" line-height="0"><external-graphic {FOX} fox:alt-text="A picture" '
                       f'src="{name}"/></block>' for name in names)
    return (document(graphics + flow, size="100pt 200pt").replace("<root ", '<root xml:lang="en" ')
            .replace("<flow ", "<title>Pictures</title><flow "))


def ink(look):
    return page("/C cs 1 scn " + SQUARE, "/ColorSpace<</C[/Separation/Gold/DeviceRGB"
                f"<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[{look}]>>]>>")


HELVETICA = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"
TYPE3 = ("<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/FirstChar 97/LastChar 97/Widths[1]"
         "/Encoding<</Differences[97/{0}]>>/CharProcs<</{0} 6 0 R>>>>")
BOX_GLYPH = stream("", "1 0 0 0 1 1 d1 0 0 1 1 re f")
LAYERS = page("/OC/A BDC 0 0 20 60 re f EMC/OC/B BDC 1 0 0 rg 20 0 20 60 re f EMC 40 0 20 60 re f/X Do"
              "/OC/M BDC 80 0 20 60 re f EMC",
              "/Properties<</A 5 0 R/B 6 0 R/M<</Type/OCMD/OCGs[5 0 R 6 0 R]/P/AllOn>>>>/XObject<</X 7 0 R>>",
              "<</Type/OCG/Name(A)>>", "<</Type/OCG/Name(B)>>", stream(FORM + "/OC 6 0 R", "60 0 20 60 re f"),
              catalog="/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[6 0 R]>>>>")

# Each of these breaks a rule of some standard as it is, and can be mended without a change to its look.
MENDABLE = {
    "marks": page("/P<</MCID 0>>BDC/X Do EMC/Artifact/N BDC 60 0 9 9 re f EMC EMC/Span<</Lang(?)>>BDC/Here MP",
                  "/XObject<</X 5 0 R>>/Properties<</N<</Type/Pagination>>>>",
                  stream(FORM + "/StructParents 0", f"/Artifact BMC/P<</MCID 1>>BDC {SQUARE} EMC EMC")),
    "layers": LAYERS,
    "lzw": page(DRAW, "/XObject<</X 5 0 R>>",
                stream(IMAGE + "/ColorSpace/DeviceGray/Filter/LZWDecode", lzw(b"\0\xc0"))),
    "inline": page("40 0 0 40 10 10 cm BI/W 4/H 1/BPC 8/CS/G/I false ID  EI \nEI"),
    "opaque-mask": page(DRAW, "/XObject<</X 5 0 R>>", stream(IMAGE + "/ColorSpace/DeviceGray/SMask 6 0 R", "\0\x80"),
                        stream(IMAGE + "/ColorSpace/DeviceGray", "\xff\xff")),
    "stencil-mask": page(DRAW, "/XObject<</X 5 0 R>>", stream(IMAGE + "/ColorSpace/DeviceGray/SMask 6 0 R", "\0\x80"),
                         stream(IMAGE[:-1] + "1/ColorSpace/DeviceGray", "\x40")),
    "idle-group": page(SQUARE, entries="/Group<</S/Transparency/CS/DeviceCMYK>>"),
    "idle-state": page("/G gs/Odd ri " + SQUARE, "/ExtGState<</G<</TR/Identity/RI/Odd/BM[/Odd/Normal]/ca 1>>>>"),
    "unused": page("% 0 0 0 1 k\n" + SQUARE, f"/Font<</F {HELVETICA}>>/ExtGState<</G<</ca .5>>>>"),
    "unknown-operator": page(f"BX 1 odd EX q 40000.5 0 m n {SQUARE}"),
    "borrowed-resources": page("/X Do", "/XObject<</X 5 0 R/Y 6 0 R>>", stream(FORM, "/Y Do"), stream(FORM, SQUARE)),
    "type3": page("BT/F 20 Tf 10 10 Td(a)Tj ET", "/Font<</F 5 0 R>>", TYPE3.format("alpha"), BOX_GLYPH),
}


class ImportCase(CommandCase):
    def place(self, picture, *profiles):
        self.write("picture.pdf", picture)
        self.format(holding("picture.pdf"), *(f"--pdf-profile=PDF/{name}" for name in profiles))
        return self.pdf

    def refusal(self, picture, profile):
        self.write("picture.pdf", picture)
        self.write("in.fo", holding("picture.pdf"))
        return self.quoin("in.fo", "-o", "never.pdf", f"--pdf-profile=PDF/{profile}", status=1).stderr

    def objects(self):
        """All dictionaries and the content of all forms, as one text."""
        texts = [self.pdf.xref_object(xref, compressed=True) for xref in range(1, self.pdf.xref_length())]
        return "".join(text + (self.pdf.xref_stream(xref).decode("latin-1") if "/Subtype/Form" in text else "")
                       for xref, text in enumerate(texts, 1))

    def colors(self, pdf, y=30):
        """Across the picture, one in each 20 points."""
        pixels = pdf[0].get_pixmap()
        return [pixels.pixel(x, y) for x in range(15, 100, 20)]


class Reading(ImportCase):
    def test_the_crop_box_is_cut_to_the_media_box_and_turned(self):
        self.place(page("0 0 100 60 re f", entries="/CropBox[150 40 20 -9]/Rotate -270"))
        pixels = self.pdf[0].get_pixmap(colorspace=fitz.csGRAY)
        across = sum(pixels.pixel(x, 20)[0] < 128 for x in range(100))
        down = sum(pixels.pixel(20, y)[0] < 128 for y in range(200))
        self.assertEqual((across, down), (40, 80))

    def test_layers_show_as_they_do_in_their_own_file(self):
        black, red, white = (0, 0, 0), (255, 0, 0), (255, 255, 255)
        self.assertEqual(self.colors(self.place(LAYERS)), [black, white, red, white, white])

    # PoDoFo 0.9.8 loses 16 bytes for each key that it computes. Nowhere else are its leaks excused.
    @mock.patch.dict(os.environ, LSAN_OPTIONS="detect_leaks=0")
    def test_an_encrypted_file_is_read_or_the_cure_is_named(self):
        self.write("plain.pdf", page(SQUARE))
        for password in ("secret", ""):
            for cipher in (["128", "--use-aes=n"], ["128", "--use-aes=y"], ["256"], ["256", "--force-R5"]):
                with self.subTest(password=password, cipher=cipher):
                    subprocess.run(["qpdf", "--allow-weak-crypto", "--encrypt", password, "owner", *cipher, "--",
                                    "plain.pdf", "locked.pdf"], cwd=self.folder, check=True)
                    self.place((self.folder / "locked.pdf").read_bytes())
                    if password or self.warnings:
                        self.assertRegex(self.warnings, "is encrypted; .*qpdf --decrypt")
                    else:
                        self.assertEqual(self.colors(self.pdf)[1], (0, 0, 0))

    def test_objects_that_contain_themselves_end_in_a_warning_or_a_picture(self):
        self.place(page("/C cs " + SQUARE, "/ColorSpace<</C 5 0 R>>", "[/Indexed 5 0 R 5 0 R 5 0 R]"), "A-2b")
        self.assertIn("nest too deeply", self.warnings)
        self.place(page("/X Do", "/XObject<</X 5 0 R>>", stream(FORM, SQUARE + "/X Do")), "A-2b")
        self.assertEqual(self.warnings, "")


class Mending(ImportCase):
    def test_the_look_stays(self):
        for name, picture in MENDABLE.items():
            with self.subTest(name):
                source = fitz.open(stream=picture, filetype="pdf")
                if name not in ("layers", "idle-group"):  # the first has its own test; MuPDF blends the other in CMYK
                    self.assertEqual(self.colors(self.place(picture, "A-1b", "UA-1")), self.colors(source))
                    self.assertEqual(self.warnings, "")

    def test_the_marks_of_the_other_file_go_but_replacement_text_stays(self):
        self.place(MENDABLE["marks"], "UA-1")
        self.assertNotRegex(self.objects(), r"Artifact|MCID \d+ *>> *BDC|/Subtype/Form[^>]*StructParents|EMC|Lang\(\?")
        self.place(page("/Span<</MCID 3/ActualText(box)>>BDC BT/F 20 Tf 10 10 Td(a)Tj ET EMC", "/Font<</F 5 0 R>>",
                        TYPE3.format("alpha"), BOX_GLYPH), "UA-1")
        self.assertRegex(self.objects(), r"(?s)/Span<</ActualText\(box\)>>BDC.*Tj.*EMC")

    def test_smoothing_is_not_asked_for(self):
        self.place(page("BI/W 1/H 1/BPC 8/CS/G/I true ID a EI/X Do", "/XObject<</X 5 0 R>>",
                        stream(IMAGE + "/ColorSpace/DeviceGray/Interpolate true", "ab")), "A-2b")
        self.assertNotRegex(self.objects(), "Interpolate|/I true")

    def test_svg_text_is_opaque_and_its_fonts_are_complete(self):
        self.assertEqual(text_of(self.format(FORMATS / "pdfa-svg-text.fo", "--pdf-profile=PDF/A-1b")), "5 Ω → 10 − x")
        self.assertIn("/CIDToGIDMap/Identity", self.objects())
        self.assertIn("/CIDSet", self.objects())
        self.assertNotIn("/Transparency", self.objects())

    def test_an_ink_has_one_definition(self):
        self.write("a.pdf", ink("1 .8 0"))
        self.write("b.pdf", ink(".9 .7 0"))
        text = """<block color="rgb-icc(200, 150, 0, #Separation, 'Gold', 1)">a</block>"""
        self.format(holding("a.pdf", "b.pdf", flow=text), "--pdf-profile=PDF/A-2b")
        self.assertEqual(len(re.findall("/Separation/Gold", self.objects())), 1)


class Refusing(ImportCase):
    def test_the_cause_is_named(self):
        in_form = ("/X Do", "/XObject<</X 5 0 R>>")
        curve = "<</FunctionType 2/Domain[0 1]/N 2>>"
        profile = bytes(8) + b"\4\0\0\0mntrRGB " + bytes(108)
        for picture, level, cause in [
                (page("BT/F 9 Tf(a)Tj ET", f"/Font<</F {HELVETICA}>>"), "UA-1", '"Helvetica" that is not embedded'),
                (lettered(ToUnicode="null"), "UA-1", "ToUnicode"),
                (lettered(ToUnicode="null"), "A-2u", "ToUnicode"),
                (page("BT/F 9 Tf(a)Tj ET", "/Font<</F 5 0 R>>", TYPE3.format("g7"), BOX_GLYPH), "A-1a", "ToUnicode"),
                (page("BT/F 9 Tf(a)Tj ET", "/Font<</F 5 0 R>>", TYPE3.format("uniE000"), BOX_GLYPH), "A-2a", "private"),
                (lettered(W="[0 999 100]"), "A-2b", "other widths"),
                (lettered("\u65e5"), "A-2b", "lacks a glyph"),
                (page("/G gs", f"/ExtGState<</G<</TR {curve}>>>>"), "A-2b", "transfer function"),
                (page("BI/W 1/H 1/BPC 8/CS/G/F/LZW ID a EI"), "A-3b", "LZW"),
                (page("q " * 29), "A-2b", "28 deep"),
                (page(*in_form, stream(FORM, "0 0 0 1 K")), "A-2b", "CMYK"),
                (page("/DeviceCMYK cs"), "A-2b", "CMYK"),
                (page("BI/W 1/H 1/BPC 8/CS[/I/CMYK 0<00000000>]ID \0 EI"), "A-2b", "CMYK"),
                (page("/S sh", "/Shading<</S<</ShadingType 2/ColorSpace/DeviceCMYK>>>>"), "A-2b", "CMYK"),
                (page("/Pattern cs/P scn", "/Pattern<</P 5 0 R>>", stream("/PatternType 1", "1 0 0 0 k")),
                 "A-2b", "CMYK"),
                (page("/C cs", f"/ColorSpace<</C[/DeviceN[/Gold]/DeviceGray {curve}]>>"), "A-2b", 'ink "Gold"'),
                (page("/C cs", "/ColorSpace<</C[/ICCBased 5 0 R]>>",
                      stream("/N 3/Filter/FlateDecode", zlib.compress(profile))), "A-1b", "version 4"),
                (page(*in_form, stream(FORM + "/Resources<</ExtGState<</G<</ca .5>>>>>>", "/G gs")),
                 "A-1b", "transparency")]:
            with self.subTest(cause=cause, level=level):
                self.assertRegex(self.refusal(picture, level),
                                 f"in.fo:4:.*cannot meet PDF/{level}: this picture .*{cause}")

    def test_a_standard_asks_only_for_what_is_its_own(self):
        self.assertEqual(text_of(self.place(lettered(), "A-2u")), "Words")
        self.place(lettered(ToUnicode="null"), "A-2b")
        self.place(page("/G gs 0 0 0 1 k", "/ExtGState<</G<</TR<</FunctionType 2/Domain[0 1]/N 2>>>>>>"), "UA-1")
        self.assertIn("/TR", self.objects())


@unittest.skipUnless(verapdf.IS_INSTALLED, "veraPDF is not installed")
class Validated(ImportCase):
    def test_verapdf_accepts_what_was_mended(self):
        own = document('<block font-family="serif">Text <inline font-family="DejaVu Sans">and more</inline></block>',
                       size="100pt 60pt")
        self.format(own, "--tagged")
        pictures = {**MENDABLE, "own": (self.folder / "out.pdf").read_bytes(), "mupdf": lettered(),
                    "gold": ink("1 .8 0"), "other-gold": ink(".9 .7 0")}
        names = [self.write(f"{name}.pdf", picture).name for name, picture in pictures.items()]
        sources = [self.write("all.fo", holding(*names)), FORMATS / "pdfa-svg-text.fo", FORMATS / "ua-pdf-picture.fo"]
        expected = {}
        for source in sources:
            for profiles in (["PDF/A-1a"], ["PDF/A-2a", "PDF/UA-1"]):
                self.format(source, *(f"--pdf-profile={profile}" for profile in profiles))
                self.assertEqual(self.warnings, "")
                made = (self.folder / "out.pdf").rename(self.folder / f"{source.stem}-{len(profiles)}.pdf")
                expected[made.name] = {profile.upper(): [] for profile in profiles}
        self.maxDiff = None
        self.assertEqual(dict(verapdf.validate([self.folder / name for name in expected])), expected)
