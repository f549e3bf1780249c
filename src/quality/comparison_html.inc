// The comparison page. Its four slots take the title, the fonts, the title again, and the data.
R"html(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<title>@@</title>
<style>
@@
body { font: 14px/1.4 system-ui, sans-serif; margin: 0 auto; padding: 16px 24px; max-width: 1500px; color: #222;
       background: #f4f2ee }
h1 { font-size: 20px; margin: 0 0 12px } h2 { font-size: 15px; margin: 18px 0 6px }
#top { display: flex; flex-wrap: wrap; gap: 8px 40px; align-items: flex-start }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; background: #fff }
th, td { padding: 1px 12px; text-align: right; border-bottom: 1px solid #e8e5df } th:first-child { text-align: left }
tbody th { font-weight: 400 } .best { color: #17692c; font-weight: 700 }
#histograms { display: grid; grid-template-columns: repeat(2, 300px); gap: 10px 24px }
figure { margin: 0 } figure svg { background: #fff; display: block }
.strip { display: grid; grid-template-columns: 200px 1fr; align-items: center; margin: 3px 0 }
.strip svg { width: 100%; height: 24px; background: #fff; cursor: pointer }
.key { color: #666; font-size: 12px; font-weight: 400; margin-left: 10px }
.key i { display: inline-block; width: 10px; height: 10px; margin: 0 4px 0 10px }
#views { display: grid; grid-template-columns: 1fr 1fr; gap: 20px; margin-top: 8px }
.spread { display: grid; grid-template-columns: 1fr 1fr; gap: 2px; margin-top: 4px }
.spread svg { background: #fff; box-shadow: 0 1px 3px #0004; width: 100% } .spread text { white-space: pre }
</style>
<h1>@@</h1>
<div id="top"><table id="figures"></table><div id="histograms"></div></div>
<h2>Pages <span class="key"><i style="background:#c01818"></i>page fault<i style="background:#a98bd4"></i>line fault
<i style="background:#f2cf63"></i>differs from the setting on the right</span></h2>
<div id="strips"></div>
<h2>Facing pages <span class="key"><i style="background:#fbeaa8"></i>a line that the other setting breaks differently</span></h2>
<button id="back">&larr; Back</button> <button id="on">On &rarr;</button>
<button id="fault">Next fault</button> <button id="change">Next difference</button>
<label>Page <input id="page" type="number" min="1" style="width:5em"></label>
<div id="views"></div>
<h2>Divided words</h2>
<div id="words"></div>
<script>
@@
const byId = id => document.getElementById(id);
function make(parent, tag, attributes = {}, text) {
  const drawn = tag == "svg" || parent instanceof SVGElement;
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const name in attributes) node.setAttribute(name, attributes[name]);
  if (text !== undefined) node.textContent = text;
  return parent.appendChild(node);
}
const box = (parent, [x, y, width, height], fill) => make(parent, "rect", {x, y, width, height, fill});

// Settings are kept in step by how many letters come before each page.
for (const setting of settings) {
  let letters = 0;
  setting.lineTexts = new Set();
  setting.pageTexts = new Set();
  for (const page of setting.pages) {
    page.texts = page.lines.map(() => "");
    for (const run of page.runs) if (run[5] >= 0) page.texts[run[5]] += run[6];
    page.texts.forEach(text => setting.lineTexts.add(text));
    setting.pageTexts.add(page.text = page.texts.join("\n"));
    page.start = letters;
    letters += page.text.replace(/[\s-]/g, "").length;
  }
}
const shown = [0, settings.length - 1];
let current = 0; // a page of the setting on the left

function drawFigures() {
  const head = make(make(byId("figures"), "thead"), "tr"), body = make(byId("figures"), "tbody");
  make(head, "th");
  settings.forEach(setting => make(head, "th", {}, setting.name));
  for (const [name, first] of Object.entries(settings[0].measures)) {
    const values = settings.map(setting => setting.measures[name]);
    if (typeof first != "number" || name == "version" || values.every(value => value == 0)) continue;
    const row = make(body, "tr"), judged = !["pages", "lines", "turns", "note_lines", "expansion_pct"].includes(name);
    const best = judged && Math.min(...values) < Math.max(...values) ? Math.min(...values) : null;
    make(row, "th", {}, name);
    values.forEach(value => make(row, "td", value === best ? {class: "best"} : {}, value));
  }
  const row = make(body, "tr");
  make(row, "th", {}, "sequences proved optimal");
  settings.forEach(({measures: {search}}) => make(row, "td", {}, `${search.proved} of ${search.sequences}`));
}

function drawWords() {
  for (const {name, measures: {divided_words: words}} of settings) {
    const list = make(byId("words"), "details");
    make(list, "summary", {}, `${name}: ${words.length}`);
    make(list, "p", {}, words.map(({word, page}) => `${word} (p. ${page})`).join(", "));
  }
}

function drawHistograms() {
  const most = Math.max(1, ...settings.flatMap(setting => setting.measures.space_histogram));
  for (const setting of settings) {
    const figure = make(byId("histograms"), "figure");
    make(figure, "figcaption", {}, "Word spaces: " + setting.name);
    const svg = make(figure, "svg", {viewBox: "-10 0 300 150"});
    setting.measures.space_histogram.forEach((count, bin) => {
      const height = count ? Math.max(1, 125 * count / most) : 0;
      make(box(svg, [bin * 7, 132 - height, 6, height], bin < 20 ? "#4d7298" : "#d9822b"), "title", {}, count + " lines");
    });
    for (const space of [0.5, 1, 1.5, 2, 2.5])
      make(svg, "text", {x: (space - 0.5) * 140, y: 145, "font-size": 10, "text-anchor": "middle"}, space);
  }
}

function matching(from, index, to) {
  const page = settings[from].pages[index], middle = page.start + page.text.length / 3;
  return from == to ? index : Math.max(0, settings[to].pages.findLastIndex(other => other.start <= middle));
}

function drawStrips() {
  byId("strips").replaceChildren();
  settings.forEach((setting, number) => {
    const row = make(byId("strips"), "div", {class: "strip"}), count = setting.pages.length;
    make(row, "span", {}, setting.name);
    const svg = make(row, "svg", {viewBox: `0 0 ${count} 24`, preserveAspectRatio: "none"});
    setting.pages.forEach((page, index) => {
      if (!settings[shown[1]].pageTexts.has(page.text)) box(svg, [index, 18, 1, 6], "#f2cf63");
      if (page.faults.some(fault => fault[2])) box(svg, [index, 0, 1, 16], "#c01818");
      else if (page.faults.length) box(svg, [index, 10, 1, 6], "#a98bd4");
    });
    setting.cursor = box(svg, [0, 0, 1, 24], "#000");
    svg.onclick = event => {
      const frame = svg.getBoundingClientRect();
      const index = Math.min(count - 1, Math.floor((event.clientX - frame.left) / frame.width * count));
      show(matching(number, index, shown[0]));
    };
  });
}

const ruler = document.createElement("canvas").getContext("2d");
function drawPage(parent, setting, page, other) {
  if (!page) return make(parent, "div");
  const svg = make(parent, "svg", {viewBox: "0 0 " + page.size.join(" ")});
  for (const [x, y, width, height, paint] of page.boxes) {
    const href = typeof paint == "number" && pictures[setting.pictures[paint]];
    if (href) make(svg, "image", {x, y, width, height, href, preserveAspectRatio: "none"});
    else box(svg, [x, y, width, height], typeof paint == "number" ? "#ddd" : paint);
  }
  page.lines.forEach((line, index) => other.lineTexts.has(page.texts[index]) || box(svg, line, "#fbeaa8c0"));
  for (const [x, y, width, style, expansion, , text] of page.runs) {
    const [family, size, fill, angle] = setting.styles[style], scale = 1 + expansion / 1000;
    const spaces = text.split(/[ \u00a0]/).length - 1;
    ruler.font = `100px ${family}, serif`;
    const slack = width / scale - ruler.measureText(text).width * size / 100;
    make(svg, "text", {fill, "font-family": family + ", serif", "font-size": size, "text-rendering": "geometricPrecision",
                       transform: `translate(${x} ${y}) rotate(${angle}) scale(${scale} 1)`,
                       ...spaces ? {"word-spacing": slack / spaces} : {textLength: width / scale}}, text);
  }
  for (const [y, words, ofPage, cause] of page.faults) {
    const label = make(svg, "text", {x: 3, y: y + 7, "font-size": 7, fill: ofPage ? "#c01818" : "#7b55b5"}, words);
    if (cause) make(label, "title", {}, cause);
  }
}

function show(index) {
  const pages = settings[shown[0]].pages;
  current = Math.max(0, Math.min(pages.length - 1, index));
  byId("page").value = current + 1;
  byId("views").replaceChildren();
  settings.forEach((setting, number) => setting.cursor.setAttribute("x", matching(shown[0], current, number)));
  shown.forEach((number, side) => {
    const view = make(byId("views"), "div"), choice = make(view, "select"), setting = settings[number];
    settings.forEach((each, value) => make(choice, "option", {value}, each.name));
    choice.value = number;
    choice.onchange = () => {
      const place = side ? current : matching(number, current, +choice.value);
      shown[side] = +choice.value;
      drawStrips();
      show(place);
    };
    const at = matching(shown[0], current, number), verso = at - setting.pages[at].recto;
    const spread = make(view, "div", {class: "spread"});
    for (const page of [verso, verso + 1]) drawPage(spread, setting, setting.pages[page], settings[shown[1 - side]]);
  });
}

function seek(test) {
  const pages = settings[shown[0]].pages, after = current + (pages[current].recto ? 0 : 1);
  const next = pages.findIndex((page, index) => index > after && test(page));
  const first = pages.findIndex(test);
  if (first >= 0) show(next >= 0 ? next : first);
}
byId("back").onclick = () => show(current - 2);
byId("on").onclick = () => show(current + 2);
byId("fault").onclick = () => seek(page => page.faults.some(fault => fault[2]));
byId("change").onclick = () => seek(page => !settings[shown[1]].pageTexts.has(page.text));
byId("page").onchange = () => show(byId("page").value - 1);
document.onkeydown = event => {
  const step = {ArrowLeft: -2, ArrowRight: 2}[event.key];
  if (step && event.target == document.body) show(current + step);
};
drawFigures();
drawHistograms();
drawWords();
drawStrips();
const opening = Math.max(0, settings[0].pages.findIndex((page, index) => index && page.faults.some(fault => fault[2])));
show(opening);
// Word spaces are fitted by measuring, which is right only once the fonts are there.
Promise.allSettled([...document.fonts].map(font => font.load())).then(() => show(current));
</script>
</html>
)html"
