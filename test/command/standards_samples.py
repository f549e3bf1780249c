"""Small documents that put the rules of PDF/A and PDF/UA to the test."""
from support import FOX, ROOT, document

FORMATS = ROOT / "test" / "formats"
DATED = {"SOURCE_DATE_EPOCH": "86400"}

SVG = ('<instream-foreign-object {}><svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">'
       '<circle cx="9" cy="9" r="9" fill="red" {}/></svg></instream-foreign-object>')
DRAWING = SVG.format(f'{FOX} fox:alt-text="A disc"', "")
BLANK_DRAWING = SVG.format(f'{FOX} fox:alt-text=" "', "")
LINK = '<basic-link internal-destination="a">there</basic-link>'
RICH = (f'<block role="H1" id="a" border="1pt solid blue">Head</block><block>Text {LINK}<footnote><inline>1</inline>'
        f'<footnote-body><block>Note</block></footnote-body></footnote> more {DRAWING}</block>'
        '<list-block><list-item><list-item-label end-indent="label-end()"><block>-</block></list-item-label>'
        '<list-item-body start-indent="body-start()"><block xml:lang="de" font-family="DejaVu Sans">Wort</block>'
        '</list-item-body></list-item></list-block>')


def titled(flow, **options):
    return (document(flow, **options).replace("<root ", '<root xml:lang="en" ')
            .replace("<flow ", "<title>A &amp; B</title><flow "))


def profile_header(kind, version=2):
    """The header of an ICC profile, which is all that Quoin reads of one. `kind` is its class and colour space."""
    header = bytearray(132)
    header[3], header[8], header[12:20], header[36:40] = len(header), version, kind, b"acsp"
    return bytes(header)


def block(role, content="a"):
    return f'<block role="{role}">{content}</block>'


def cell(attributes="", content="<block>a</block>"):
    return f"<table-cell {attributes}>{content}</table-cell>"


def row(*cells, attributes=""):
    return f"<table-row {attributes}>{''.join(cells)}</table-row>"


def table(*rows, attributes="", head=""):
    return f"<table {attributes}>{head}<table-body>{''.join(rows)}</table-body></table>"


def one_item_list(attributes="", item=""):
    return (f'<list-block {attributes}><list-item {item}><list-item-label end-indent="label-end()"><block>-</block>'
            '</list-item-label><list-item-body start-indent="body-start()"><block>a</block></list-item-body>'
            '</list-item></list-block>')


PLAIN = "<block>a</block>"
TWO_ROWS = 'number-rows-spanned="2"'
TWO_COLUMNS = 'number-columns-spanned="2"'

# Each with the tags that ISO 32000-1, 14.8.4 asks for. A role that must be given up has the id "misplaced".
ROLES = [
    (block("TOC", block("H1") + f"<block>{PLAIN * 2}</block>"), "TOC(Caption(H1(.))TOCI(P(.))TOCI(P(.)))"),
    (block("TOCI") * 2 + PLAIN + block("LI"), "TOC(TOCI(.)TOCI(.))P(.)L(LI(LBody(.)))"),
    (block("L", PLAIN + block("Caption")), "L(LI(LBody(P(.)))LI(LBody(Caption(.))))"),
    (block("L", block("Lbl") + block("LBody")), "L(LI(Lbl(.)LBody(.)))"),
    (block("LI", '<inline role="Lbl">1</inline> a <inline role="Code">b</inline>'), "L(LI(Lbl(.)LBody(.Code(.))))"),
    ('<block id="misplaced" role="LBody">a</block>', "Div(.)"),
    ('<block id="misplaced" role="TD">a</block>', "P(.)"),
    (one_item_list('role="TOC"'), "TOC(TOCI(Lbl(P(.))Div(P(.))))"),
    (one_item_list('role="Sect"'), "Sect(Div(Div(P(.))Div(P(.))))"),
    (table(row(cell(), cell()), attributes='role="TOC"'), "TOC(TOCI(Div(P(.))Div(P(.))))"),
    (table(row(cell()), attributes='role="NonStruct"'), "NonStruct(Div(Div(P(.))))"),
    (table(row(cell('role="BlockQuote"'), attributes='id="misplaced" role="Sect"')),
     "Table(TBody(TR(TD(BlockQuote(P(.))))))"),
    (table(row(cell('role="artifact"'), cell())), "Table(TBody(TR(TD()TD(P(.)))))"),
]

ODD_TABLES = "".join([
    table(row(cell(TWO_ROWS), cell(TWO_ROWS)), row(), row(cell())),
    table(row(cell(), cell(TWO_ROWS)), row(cell(TWO_COLUMNS), cell('column-number="1"'))),
    table(row(cell(TWO_ROWS), cell()), row(cell(), attributes='visibility="collapse"'), row(cell(), cell())),
    table(row(cell(TWO_ROWS), cell()), row(cell(), attributes='role="artifact"')),
    table(cell(), cell('ends-row="true"'), cell(), head=f"<table-header>{cell(TWO_ROWS)}</table-header>"),
    table(f'<wrapper xml:lang="de">{row(cell(), PLAIN)}</wrapper>', PLAIN),
    table(row(cell(content=table(row(cell(), cell()), row(cell())))),
          head=f"<table-footer>{row(cell(), cell())}</table-footer>"),
    f"<table><table-header>{row(cell())}</table-header><table-body/></table>",
    f"<table><table-header>{row(cell())}</table-header>{row(cell(), cell())}</table>",
    f"<table-and-caption><table-caption>{PLAIN}</table-caption>{table(row(cell()))}</table-and-caption>",
])

LANGUAGES = "".join(f"<block {stated}>a</block>" for stated in [
    'language="zh_cn"', 'language="fr" country="ca"', 'language="deu" country="DEU"', 'xml:lang="es-419"',
    'language="sr_latn_rs"', 'language="pt_BR.UTF-8"', 'language="?"', 'xml:lang=""'])

# Linux Libertine has its penguin there.
PRIVATE_USE = f'<block {FOX}>a <inline font-family="Linux Libertine O" {{}}>&#xE000;</inline></block>'

LINKS = (f'<block id="a">{LINK} <basic-link external-destination="b.pdf#page=2">b</basic-link> <basic-link {FOX} '
         'fox:alt-text="" external-destination="https://example.org/é"><leader leader-length="9pt"/></basic-link> '
         '<basic-link role="artifact" internal-destination="a">c</basic-link> '
         '<basic-link role="Reference" internal-destination="a">d</basic-link></block>')


def with_xmp(description):
    spaces = {"rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "dc": "http://purl.org/dc/elements/1.1/",
              "xmp": "http://ns.adobe.com/xap/1.0/", "mm": "http://ns.adobe.com/xap/1.0/mm/",
              "rights": "http://ns.adobe.com/xap/1.0/rights/", "own": "urn:example:own#", "sum": "urn:example:sum#",
              "event": "http://ns.adobe.com/xap/1.0/sType/ResourceEvent#", "id": "http://www.aiim.org/pdfa/ns/id/",
              "e": "http://www.aiim.org/pdfa/ns/extension/", "s": "http://www.aiim.org/pdfa/ns/schema#",
              "p": "http://www.aiim.org/pdfa/ns/property#", "t": "http://www.aiim.org/pdfa/ns/type#",
              "f": "http://www.aiim.org/pdfa/ns/field#"}
    declared = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in spaces.items())
    return titled(PLAIN, before=f'<declarations><x:xmpmeta xmlns:x="adobe:ns:meta/" {declared}><rdf:RDF>{description}'
                                '</rdf:RDF></x:xmpmeta></declarations>')


# Its prefixes are not those that PDF/A lays down, and it lacks categories and descriptions.
EXTENSION = """<e:schemas><rdf:Bag><rdf:li rdf:parseType="Resource"><s:schema>Own</s:schema>
    <s:namespaceURI>urn:example:own#</s:namespaceURI><s:prefix>own</s:prefix>
    <s:property><rdf:Seq><rdf:li p:name="Count" p:valueType="Integer"/><rdf:li p:name="Sum" p:valueType="Money"/>
    <rdf:li p:name="Odd" p:valueType="Unheard"/></rdf:Seq></s:property>
    <s:valueType><rdf:Seq><rdf:li><rdf:Description t:type="Money" t:namespaceURI="urn:example:sum#" t:prefix="sum">
    <t:field><rdf:Seq><rdf:li f:name="amount" f:valueType="Real"/></rdf:Seq></t:field></rdf:Description></rdf:li>
    </rdf:Seq></s:valueType></rdf:li></rdf:Bag></e:schemas>"""

SOUND_XMP = f"""<rdf:Description xmp:Nickname="n"><dc:rights>Free</dc:rights>
    <dc:title><rdf:Alt><rdf:li xml:lang="de">Titel</rdf:li><rdf:li xml:lang="x-default">Title</rdf:li></rdf:Alt>
    </dc:title><dc:creator>One</dc:creator><dc:creator>Two</dc:creator><dc:date>2020</dc:date>
    <dc:subject><rdf:Seq><rdf:li>x</rdf:li><rdf:li>y</rdf:li></rdf:Seq></dc:subject><dc:language>en</dc:language>
    <xmp:CreateDate>2020-02-29T10:30:00+01:00</xmp:CreateDate><rights:Marked>true</rights:Marked>
    <rights:WebStatement rdf:resource="https://example.org/"/><mm:DocumentID>urn:example:1</mm:DocumentID>
    <mm:History><rdf:Seq><rdf:li event:action="created" event:when="2020-02"/></rdf:Seq></mm:History>
    </rdf:Description><rdf:Description>{EXTENSION}<own:Count>3</own:Count><own:Sum sum:amount="1.5"/>
    </rdf:Description>"""

UNSOUND_XMP = f"""<rdf:Description><xmp:CreateDate>yesterday</xmp:CreateDate><dc:format>PDF</dc:format>
    <own:Undeclared>1</own:Undeclared><own:Count>many</own:Count><own:Odd>1</own:Odd><dc:title> </dc:title>
    <dc:source>a</dc:source><dc:source>b</dc:source><id:part>9</id:part>{EXTENSION}</rdf:Description>"""
