"""Small documents that show each object and property at work.

A sample is FO with holes. `{on}` takes the attribute under test, and `[[...]]` encloses the object under test: the
pages must change when either is left out.
"""

TEXT = "The hyphenation of extraordinary documents remains fascinating, said the compositor to her apprentice."
BOX = ("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='20' height='10'%3E"
       "%3Ccircle cx='5' cy='5' r='5'/%3E%3C/svg%3E")
PAGE = 'page-width="150pt" page-height="120pt"'
BODY = '<region-body margin="12pt"/>'
BREAK = '<block break-before="page">next</block>'


def master(name="m", regions=BODY, attributes=PAGE):
    return f'<simple-page-master master-name="{name}" {attributes}>{regions}</simple-page-master>'


def root(flow, masters=master(), sequence='master-reference="m"', statics="", before="", after=""):
    return ('<root xmlns="http://www.w3.org/1999/XSL/Format" font-family="serif" font-size="10pt" line-height="12pt">'
            f'<layout-master-set>{masters}</layout-master-set>{before}<page-sequence {sequence}>{statics}'
            f'<flow flow-name="xsl-region-body">{flow}</flow></page-sequence>{after}</root>')


def block(attributes="", text=TEXT):
    return root(f'<block>a</block><block {attributes} {{on}}>{text}</block><block>z</block>')


def inline(attributes="", name="inline", content="two words", outer=""):
    return root(f'<block {outer}>a <{name} {attributes} {{on}}>{content}</{name}> z</block>')


def container(attributes="", content=f"<block>{TEXT}</block>"):
    return root(f'<block-container border="1pt solid" {attributes} {{on}}>{content}</block-container><block>z</block>')


def lines(count):
    return "".join(f"<block>line {n}</block>" for n in range(count))


def cell(text="c", attributes=""):
    return f'<table-cell {attributes}><block>{text}</block></table-cell>'


def table(rows, attributes="", head=""):
    return f'<table table-layout="fixed" width="100pt" {attributes}>{head}<table-body>{rows}</table-body></table>'


def row(*cells):
    return f'<table-row>{"".join(cells)}</table-row>'


def item(attributes="", label="1", body=f"<block>{TEXT}</block>"):
    return root(f'<list-block {attributes}><list-item><list-item-label end-indent="label-end()"><block>{label}</block>'
                f'</list-item-label><list-item-body start-indent="body-start()">{body}</list-item-body></list-item>'
                '</list-block>')


def headed(header, flow, side="before", attributes='extent="12pt"', more=""):
    return root(flow, master(regions=f'{BODY}<region-{side} {attributes}/>{more}'),
                statics=f'<static-content flow-name="xsl-region-{side}"><block>{header}</block></static-content>')


def sequenced(specifiers, flow=f"<block>a</block>{BREAK}{BREAK}"):
    return root(flow, master() + master("n", attributes='page-width="90pt" page-height="90pt"') +
                f'<page-sequence-master master-name="s">{specifiers}'
                '<repeatable-page-master-reference master-reference="m"/></page-sequence-master>',
                'master-reference="s"')


def alternatives(first):
    return sequenced(f'<repeatable-page-master-alternatives maximum-repeats="3">{first}'
                     '<conditional-page-master-reference master-reference="m"/></repeatable-page-master-alternatives>')


def marked(text, attributes=""):
    return f'<block {attributes}><marker marker-class-name="k">{text}</marker>{text}</block>'


def table_marker(attributes):
    footer = row(cell(f'- <retrieve-table-marker retrieve-class-name="k" {attributes}/>'))
    rows = "".join(row(f"<table-cell>{marked(n) if n < 2 else '<block>r</block>'}</table-cell>") for n in range(12))
    return root(table(rows, head=f"<table-footer>{footer}</table-footer>"))


def index(citations, more=""):
    keyed = "".join(f'<block break-before="page" index-key="{key}">t</block>' for key in "kkkj")
    return root(f'{keyed}{more}<block break-before="page">see {citations}</block>')


def cited(attributes="", references='<index-key-reference ref-index-key="k"/>', more=""):
    return index(f"<index-page-citation-list {attributes}>{references}</index-page-citation-list>", more)


def change_bar(attributes):
    return root(f'<change-bar-begin change-bar-class="c" {attributes}/>{lines(2)}'
                '<change-bar-end change-bar-class="c"/>')


def graphic(attributes=""):
    return inline(f'src="url({BOX})" {attributes}'.replace("'", "%27"), "external-graphic", "")


def bookmarks(attributes="", title=""):
    mark = '<bookmark internal-destination="a" {}><bookmark-title {}>t</bookmark-title>{}</bookmark>'
    return root('<block id="a">a</block>',
                before=f'<bookmark-tree>{mark.format(attributes, title, mark.format("", "", ""))}</bookmark-tree>')


def mapped(sequence):
    return root(lines(12), master(regions='<region-body margin-right="80pt"/>'
                                          '<region-body region-name="b" margin-left="80pt"/>'),
                f'master-reference="m" {sequence}').replace("</layout-master-set>", """
        <flow-map flow-map-name="f"><flow-assignment>
        <flow-source-list><flow-name-specifier flow-name-reference="xsl-region-body"/></flow-source-list>
        <flow-target-list><region-name-specifier region-name-reference="xsl-region-body"/>
        <region-name-specifier region-name-reference="b"/></flow-target-list>
        </flow-assignment></flow-map></layout-master-set>""")


SIDES = "before after start end top bottom left right".split()
PICTURE = BOX.replace("'", "%27").replace(" ", "%20")
ENGLISH = 'language="en" hyphenate="true" text-align="justify" end-indent="60pt"'
TWO = '<index-key-reference ref-index-key="k"/><index-key-reference ref-index-key="{}"/>'
FOLIO = "<block>p <page-number/></block>"
LONG_TABLE = row(cell()) * 12
PARAGRAPH = '<block linefeed-treatment="preserve" {{on}}>{}</block>'
RULE = 'leader-pattern="rule"'
DOTS = 'leader-pattern="dots" leader-length="50pt"'
PROFILE = '<declarations><color-profile color-profile-name="p" src="/usr/share/color/icc/sRGB.icc" {}/></declarations>'
CAPTIONED = ('<table-and-caption {}><table-caption><block>caption</block></table-caption>' + table(row(cell())) +
             '</table-and-caption>')

# A sample, and the attributes that each change it.
PROPERTIES = [
    (block(), """background-color=red background=red color=red font-family=monospace font-size=8pt font-style=italic
     font-weight=bold font-variant=small-caps font-size-adjust=0.6 font=8pt~serif line-height=15pt margin=5pt
     margin-top=5pt margin-bottom=5pt margin-left=5pt margin-right=50pt space-before=5pt space-after=5pt
     start-indent=5pt end-indent=50pt text-align=end text-align-last=end text-indent=9pt letter-spacing=1pt
     word-spacing=3pt text-decoration=underline text-shadow=1pt~1pt~red text-transform=uppercase visibility=hidden
     break-before=page break-after=page page-break-before=always page-break-after=always
     border=1pt~solid border-style=solid border-top=1pt~solid border-bottom=1pt~solid border-left=1pt~solid
     border-right=1pt~solid text-altitude=20pt text-depth=9pt""" +
     f" background-image=url({PICTURE.replace('=', '%3D')}) " +
     " ".join(f"border-{side}-style=solid" for side in SIDES)),
    (block('text-align="end"'), "last-line-end-indent=20pt"),
    (block('font-family="DejaVu Sans"'), "font-stretch=condensed"),
    (block('border-style="solid"'), "border-width=3pt border-color=red " +
     " ".join(f"border-{side}-width=3pt border-{side}-color=red" for side in SIDES)),
    (block('background-color="red"'), "padding=3pt " + " ".join(f"padding-{side}=3pt" for side in SIDES)),
    (block(f'background-image="url({PICTURE})"'), """background-repeat=no-repeat background-position=3pt~4pt
     background-position-horizontal=3pt background-position-vertical=3pt"""),
    (block(text="a\n  b   c"), "linefeed-treatment=preserve white-space-collapse=false white-space=pre"),
    (block('linefeed-treatment="preserve" white-space-collapse="false"', "a\n b"), "white-space-treatment=preserve"),
    (block('end-indent="90pt"', "one two three four"), "wrap-option=no-wrap"),
    (block('language="en" text-align="justify" end-indent="60pt"'), "hyphenate=true"),
    (block('hyphenate="true" text-align="justify" end-indent="60pt"'), "language=en xml:lang=en"),
    (block(ENGLISH), """hyphenation-character=+ hyphenation-push-character-count=8
     hyphenation-remain-character-count=8"""),
    (block('end-indent="70pt" font-family="monospace" text-align="justify"', "a aa " + "aaa&#xAD;aaa a " * 6),
     "hyphenation-ladder-count=1"),
    (block(text='a <inline font-size="20pt">b</inline>'), "line-stacking-strategy=font-height"),
    (block(text='a <inline baseline-shift="9pt">b</inline>'), "line-height-shift-adjustment=disregard-shifts"),
    (root(lines(7) + "<block {on}>last</block><block>next</block>"), "keep-with-next=always"),
    (root(lines(8) + "<block {on}>next</block>"), "keep-with-previous=always"),
    (root(lines(6) + PARAGRAPH.format("a\nb\nc\nd")),
     "keep-together=always page-break-inside=avoid orphans=3 widows=3"),
    (inline('font-size="6pt"'), """alignment-adjust=2pt alignment-baseline=central baseline-shift=super
     vertical-align=top space-start=5pt space-end=5pt"""),
    (block(text='a <inline font-size="6pt">b</inline>'), "dominant-baseline=hanging"),
    (inline('top="2pt"'), "relative-position=relative position=relative"),
    (inline('text-decoration="underline"'), "score-spaces=false"),
    (inline('unicode-bidi="bidi-override"', "bidi-override"), "direction=rtl"),
    (inline('direction="rtl"', "bidi-override"), "unicode-bidi=bidi-override"),
    (inline('character=" "', "character", "", 'text-align-last="justify" white-space-collapse="false"'),
     "treat-as-word-space=false"),
    (container(), """width=80pt height=70pt inline-progression-dimension=80pt block-progression-dimension=70pt
     min-height=70pt max-width=80pt writing-mode=rl-tb"""),
    (container('height="70pt"'), "display-align=after"),
    (container('height="70pt" width="70pt"'), "reference-orientation=90"),
    (container('height="10pt"'), "overflow=hidden"),
    (container('overflow="hidden"'), "max-height=10pt clip=rect(2pt,20pt,20pt,2pt)"),
    (container('top="30pt"'), "absolute-position=absolute"),
    (container('absolute-position="absolute" width="90pt" height="60pt"'), "top=9pt left=9pt right=9pt bottom=9pt"),
    (container('absolute-position="absolute" top="20pt"'), "z-index=1"),
    (container('writing-mode="tb-rl" height="80pt"', "<block>ab</block>"), "glyph-orientation-vertical=0"),
    (graphic(), "content-width=40pt content-height=40pt min-width=50pt"),
    (graphic('content-width="40pt" content-height="40pt"'), "scaling=non-uniform"),
    (graphic('width="50pt" content-width="scale-to-fit"'), "allowed-width-scale=200%"),
    (graphic('height="25pt" content-height="scale-to-fit"'), "allowed-height-scale=200%"),
    (inline(name="leader", content=""), "leader-pattern=dots leader-length=40pt"),
    (inline(DOTS, "leader", ""), "leader-pattern-width=9pt"),
    (inline(DOTS + ' leader-pattern-width="9pt"', "leader", ""), "leader-alignment=reference-area"),
    (inline(RULE, "leader", ""), "rule-style=dashed rule-thickness=3pt"),
    (root('<block id="a">a <basic-link external-destination="b.pdf" {on}>b</basic-link></block>'),
     "show-destination=new"),
    (root('<block/><block>a <basic-link internal-destination="a" {on}>b</basic-link></block><block id="a">c</block>'),
     "destination-placement-offset=5pt"),
    (root('<block id="a">a <basic-link {on}>b</basic-link></block>'),
     "internal-destination=a external-destination=b.pdf"),
    (bookmarks("{on}"), "starting-state=hide"),
    (root(f'<block><float {{on}}><block>f</block></float>{TEXT}</block>'), "float=end"),
    (root(f'<float float="start">{lines(3)}</float><block {{on}}>a</block>'), "clear=both"),
    (root(f'<float float="start">{lines(1)}</float><block {{on}}>{TEXT}</block>'), "intrusion-displace=block"),
    (root(f"<block {{on}}>{TEXT}</block>", master(regions='<region-body column-count="2"/>')), "span=all"),
    (root(lines(12), master(regions="<region-body {on}/>")), "column-count=2"),
    (root(lines(12), master(regions='<region-body column-count="2" {on}/>')), "column-gap=40pt"),
    (root(lines(1), master(attributes="{on}")), "page-width=100pt page-height=100pt size=landscape"),
    (headed("h", lines(1), "after", "{on}"), "extent=20pt"),
    (headed("h", lines(1), attributes='extent="12pt" {on}', more='<region-start extent="12pt"/>'), "precedence=true"),
    (root(FOLIO, sequence='master-reference="m" {on}'), "initial-page-number=5 format=i force-page-count=even"),
    (root(FOLIO, sequence='master-reference="m" initial-page-number="1234" grouping-size="3" {on}'),
     "grouping-separator=,"),
    (root(FOLIO, sequence='master-reference="m" initial-page-number="1234" grouping-separator="," {on}'),
     "grouping-size=2"),
    (root(FOLIO, sequence='master-reference="m" initial-page-number="2" format="i" {on}'), "letter-value=alphabetic"),
    (sequenced('<repeatable-page-master-reference master-reference="n" {on}/>'), "maximum-repeats=1"),
    (alternatives('<conditional-page-master-reference master-reference="n" {on}/>'),
     "page-position=first odd-or-even=odd blank-or-not-blank=blank"),
    (headed('<retrieve-marker retrieve-class-name="k" {on}/>', marked("a") + marked("b") + BREAK),
     "retrieve-position=last-starting-within-page retrieve-boundary=page"),
    (table_marker("{on}"),
     "retrieve-position-within-table=last-starting retrieve-boundary-within-table=table-fragment"),
    (item("{on}"), "provisional-distance-between-starts=40pt"),
    (item('text-align="end" {on}'), "provisional-label-separation=1pt"),
    (item("{on}", body='<block font-size="20pt" line-height="30pt">b</block>'), "relative-align=baseline"),
    (root(table(row(cell(attributes='border="2pt solid"')), "{on}")), "border-collapse=separate"),
    (root(table(row(cell()), 'border-collapse="separate" {on}')), "border-separation=4pt border-spacing=4pt"),
    (root(table(row(cell(), cell("", 'background-color="red" {on}')), 'border-collapse="separate"')),
     "empty-cells=hide"),
    (root(table(row(cell(attributes='border="1pt solid red" {on}')),
                'border="4pt solid" border-collapse="collapse-with-precedence"')),
     " ".join(f"border-{side}-precedence=force" for side in SIDES[:4])),
    (root(f'<table {{on}} width="100pt"><table-body>{row(cell("a"), cell("some words"))}</table-body></table>'),
     "table-layout=fixed"),
    (root(table(row(cell(), cell(), cell()), head="<table-column {on}/><table-column/><table-column/>")),
     "column-width=10pt"),
    (root(table(row(cell(), cell(), cell()), head='<table-column column-width="10pt" {on}/>')),
     "number-columns-repeated=2"),
    (root(table(row(cell("a", "{on}"), cell()) + row(cell(), cell()),
                head='<table-column number-columns-repeated="3"/>')),
     "number-columns-spanned=2 number-rows-spanned=2 column-number=2"),
    (root(table(cell("a") + cell("b", "{on}") + cell(), head='<table-column number-columns-repeated="3"/>')),
     "starts-row=true ends-row=true"),
    (root(table(LONG_TABLE, "{on}", f"<table-header>{row(cell('h'))}</table-header>"
                                    f"<table-footer>{row(cell('f'))}</table-footer>")),
     "table-omit-header-at-break=true table-omit-footer-at-break=true"),
    (root(CAPTIONED.format("{on}")), "caption-side=after"),
    (cited("{on}"), "merge-sequential-page-numbers=leave-separate"),
    (cited(references='<index-key-reference ref-index-key="k" {on}/>'), "page-number-treatment=link"),
    (cited("{on}", TWO.format("j")), "merge-ranges-across-index-key-references=leave-separate"),
    (cited("{on}", TWO.format("k")), "merge-pages-across-index-key-references=leave-separate"),
    (cited(more='<block break-before="page" {on}>t</block>'), "index-key=k"),
    (cited(references=TWO.format("j"), more='<block break-before="page" index-key="j" {on}>t</block>'),
     "index-class=main"),
    (change_bar("{on}"), "change-bar-style=solid"),
    (change_bar('change-bar-style="solid" {on}'),
     "change-bar-color=red change-bar-offset=2pt change-bar-placement=end change-bar-width=3pt"),
    (root(f'<block id="a">a{BREAK}<footnote><inline/><footnote-body><block/></footnote-body></footnote></block>'
          '<block><page-number-citation-last ref-id="s" {on}/></block>',
          sequence='master-reference="m" id="s" force-page-count="odd"'), "page-citation-strategy=non-blank"),
    (root(f'<block><external-graphic id="g" src="url({PICTURE})" content-width="200%" content-height="300%" '
          'scaling="non-uniform"/><scaling-value-citation ref-id="g" {on}/></block>'),
     "scale-option=height intrinsic-scale-value=50%"),
    (block('language="en" hyphenate="true" end-indent="100pt"', "knowledge progress therefore"), "country=GB"),
    (root(lines(6) + '<block end-indent="96pt" orphans="1" widows="1" {on}>aaaaa&#xAD;aaaaa&#xAD;aaaaa</block>'),
     "hyphenation-keep=page"),
    (root('<block><character character="b" {on}/>a</block>'), "suppress-at-line-break=suppress"),
    (root('<block color="rgb-icc(0, 0, 0, p, 1, 0, 0)">a</block>', before=PROFILE.format("{on}")),
     "rendering-intent=saturation"),
    (mapped("{on}"), "flow-map-reference=f"),
]

INDEX_PARTS = "".join(f"<index-page-number-{part}>*</index-page-number-{part}>" for part in ("prefix", "suffix"))

# A sample, and the objects that it shows. Their required attributes count as shown too.
OBJECTS = [
    root("<block>a</block>[[<block>b</block>]]"),
    root("<block>a</block>[[<block-container><block>b</block></block-container>]]"),
    *(root(f"<block>a [[{content}]]</block>") for content in [
        "<inline>b</inline>", "<wrapper>b</wrapper>", '<character character="b"/>', "<page-number/>",
        "<bidi-override>b</bidi-override>", '<inline-container width="20pt"><block>b</block></inline-container>',
        f'<external-graphic src="url({PICTURE})"/>', f"<leader {RULE}/>",
        '<instream-foreign-object><math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math>'
        '</instream-foreign-object>',
        '<basic-link external-destination="b.pdf">b</basic-link>',
        "<footnote><inline>1</inline><footnote-body><block>n</block></footnote-body></footnote>",
        '<float float="before"><block>f</block></float>',
        '<multi-switch><multi-case><multi-toggle>b</multi-toggle></multi-case></multi-switch>',
        '<multi-properties><multi-property-set active-state="link"/><wrapper>b</wrapper></multi-properties>']),
    root('<block id="a">a [[<page-number-citation ref-id="a"/><page-number-citation-last ref-id="a"/>]]</block>'),
    root(f'<block><external-graphic id="g" src="url({PICTURE})"/>[[<scaling-value-citation ref-id="g"/>]]</block>'),
    root(f'<block>[[<initial-property-set color="red"/>]]{TEXT}</block>'),
    item(body="<block>a</block>").replace("<list-block", "<block>a</block>[[<list-block")
    .replace("</list-block>", "</list-block>]]"),
    root("<block>a</block>[[" + CAPTIONED.format("") + "]]"),
    root(table(row(cell(), cell()), head='[[<table-column column-width="20pt"/><table-column/>]]')),
    *(root(table(row(cell()), head=f"[[<table-{part}>{row(cell())}</table-{part}>]]"))
      for part in ("header", "footer")),
    table_marker("").replace("<retrieve-", "[[<retrieve-").replace('"k" />', '"k"/>]]'),
    headed('- [[<retrieve-marker retrieve-class-name="k"/>]]', marked("a")),
    *(headed("[[h]]", lines(1), side) for side in ("before", "after", "start", "end")),
    sequenced('[[<single-page-master-reference master-reference="n"/>]]'),
    alternatives('[[<conditional-page-master-reference master-reference="n"/>]]'),
    *(root(FOLIO, statics=f"[[<folio-{part}>x</folio-{part}>]]") for part in ("prefix", "suffix")),
    root(FOLIO, statics="[[<title>t</title>]]"),
    root(FOLIO, after='[[<page-sequence-wrapper><page-sequence master-reference="m"><flow flow-name="xsl-region-body">'
                      "<block>b</block></flow></page-sequence></page-sequence-wrapper>]]"),
    bookmarks().replace("<bookmark-tree>", "[[<bookmark-tree>").replace("</bookmark-tree>", "</bookmark-tree>]]"),
    mapped('[[flow-map-reference="f"]]'),
    change_bar('[[change-bar-style="solid"]]'),
    cited(references=f'<index-key-reference ref-index-key="k">[[{INDEX_PARTS}]]</index-key-reference>'),
    *(cited(references=f'[[<index-page-citation-{part}-separator>/</index-page-citation-{part}-separator>]]'
                       '<index-key-reference ref-index-key="k"/>',
            more='<block break-before="page" index-key="k">t</block>') for part in ("list", "range")),
    cited(more=f'<block>[[<index-range-begin id="r" index-key="k"/>]]t</block>{BREAK}'
               '<block>t[[<index-range-end ref-id="r"/>]]</block>'),
    root('<block [[color="rgb-icc(0, 0, 0, p, 1, 0, 0)"]]>a</block>', before=PROFILE.format("")),
]
