#!/usr/bin/python3
"""Write the first inputs of a fuzzing target into a folder. usage: seeds.py TARGET FOLDER"""
import re
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.append(str(TESTS / "command"))
import picture_files  # noqa: E402

DOCUMENTS = [path.read_bytes() for path in sorted(TESTS.parent.glob("corpus/*.fo"))]
ROWS = [[(200, 30, 10), (0, 0, 0), (9, 9, 9), (255, 255, 255)]] * 3
SEEDS = {
    "fo": [document for document in DOCUMENTS if len(document) < 12_000],
    "expression": sorted({name + b"=" + value for document in DOCUMENTS
                          for name, value in re.findall(rb' ([\w.:-]+)="([^"]*)"', document)}) + [
        b"width=max(1in, 3em) div 2 + abs(-4pt) mod 3pt", b"color=rgb-icc(1, 2, 3, #CMYK, 0, 0, 0, 1)",
        b"font=italic bold 9pt/1.2 'A B', serif", b"text-shadow=1pt 1pt red", b"padding=from-table-column()"],
    "hyphenation": [b"UTF-8\nLEFTHYPHENMIN 2\nCOMPOUNDLEFTHYPHENMIN 2\nn1a\n.hy3ph\nNEXTLEVEL\ne1n2\n1ti\nc1k/k=k\n",
                    b"ISO8859-1\n% note\n\xe41b\n", b"microsoft-cp1251\n\xe01\xe1\n"],
    "picture": [picture_files.png(ROWS), picture_files.interlaced_png(ROWS), picture_files.bmp(ROWS),
                picture_files.gif(ROWS), picture_files.tiff(ROWS), picture_files.jpeg((1, 2, 3)),
                picture_files.jpeg((1, 2, 3, 4), adobe=True)],
    "profile": [b"version = 1\nhyphen = 50_000 # few\nmicrotype = off\nlines = best-fit\npages = eager\n",
                b"line = 1000\nrag = 1\nshort-page = 0\nturn-hyphen = 99999999\nsplit-note = 7\n",
                b"<fop><base>.</base><source-resolution>96</source-resolution><default-page-settings width='9in'/>"
                b"<renderers><renderer mime='application/pdf'><fonts><font embed-url='a.ttf'><font-triplet name='A' "
                b"weight='700' style='italic'/></font></fonts></renderer></renderers></fop>",
                (TESTS / "stored/baseline-1.txt").read_bytes()],
    "breaks": [(TESTS / "stored/breaks-1.txt").read_bytes()],
}

for number, seed in enumerate(SEEDS[sys.argv[1]]):
    Path(sys.argv[2], f"seed-{number}").write_bytes(seed)
