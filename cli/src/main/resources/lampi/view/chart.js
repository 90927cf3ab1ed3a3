// Draws the rows that are in sight, so the cost of a frame does not depend on the dump.

const ROW = 34;
const HEAD = 52;
const GUTTER = 62;
const CONTEXT_WIDTH = 84;
const LETTER = 7.25;
const chart = document.getElementById("chart");
const scroller = document.getElementById("scroller");

function shape(parent, tag, attributes, text) {
  const element = document.createElementNS(chart.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

function shorten(text, letters) {
  return text.length > letters ? text.slice(0, letters - 1).replace(/[\ud800-\udbff]$/, "") + "…" : text;
}

/** A text in which the origins of private names, such as #12r3, stand back. Quoted text has none. */
function label(parent, attributes, text) {
  const element = shape(parent, "text", attributes);
  text.split(/("(?:[^"\\]|\\.)*"?|#\d+[rs]\d+)/).forEach((part, i) => {
    shape(element, "tspan", i % 2 && part.startsWith("#") ? { class: "origin" } : {}, part);
  });
}

function drawChart({ rows, layout, chosen }) {
  const columns = layout.bands.flatMap(([, band]) => band);
  const margin = GUTTER + CONTEXT_WIDTH;
  const pitch = Math.max(84, Math.min(220, (scroller.clientWidth - margin) / columns.length));
  const width = Math.max(scroller.clientWidth, Math.floor(margin + pitch * columns.length));
  const height = scroller.clientHeight;
  const frame = {
    pitch,
    width,
    x: (column) => (column ? margin + pitch * (columns.indexOf(column) + 0.5) : margin - CONTEXT_WIDTH / 2),
    y: (row) => HEAD + ROW * (row + 1) - scroller.scrollTop,
    first: Math.max(0, Math.floor(scroller.scrollTop / ROW) - 1),
    end: Math.min(rows.length, Math.ceil((scroller.scrollTop + height) / ROW)),
  };
  chart.replaceChildren();
  chart.setAttribute("width", width);
  chart.setAttribute("height", height);
  const marks = [];
  for (let row = frame.first; row < frame.end; row++) {
    const { n } = rows[row];
    marks[row] = n === chosen?.n ? "chosen" : chosen?.causes.includes(n) ? "cause" : "";
    const y = frame.y(row) - ROW + 10;
    shape(chart, "rect", { class: `row ${marks[row]}`, y, width, height: ROW, "data-event": n });
  }
  const stretches = columns.flatMap((column) => stretchesInSight(column, frame));
  drawBorders(layout.bands, frame, height);
  const context = frame.x(null);
  shape(chart, "line", { class: "life context", x1: context, x2: context, y2: height });
  stretches.forEach((stretch) => drawLifeline(stretch, frame, height));
  for (let row = frame.first; row < frame.end; row++) {
    drawArrow(rows[row], layout.arrows[row], row, marks[row], frame);
  }
  drawHead(layout.bands, frame);
  stretches.forEach((stretch) => drawName(stretch, frame));
  if (rows.length === 0) {
    const message = events.length === 0 ? "There are no events." : "No event matches the filter.";
    shape(chart, "text", { class: "empty", x: GUTTER, y: HEAD + ROW }, message);
  }
}

function stretchesInSight(column, frame) {
  const from = firstWhere(column, (stretch) => stretch.last >= frame.first);
  return column.slice(from, firstWhere(column, (stretch) => stretch.first >= frame.end));
}

function drawLifeline({ column, first, last }, frame, height) {
  const x = frame.x(column);
  const y1 = Math.max(0, frame.y(first));
  const y2 = Math.min(height, frame.y(last) + 5);
  shape(chart, "line", { class: "life", x1: x, x2: x, y1, y2 });
}

function nameWidth(lane, frame) {
  return Math.min(frame.pitch - 8, lane.name.length * 6.7 + 12);
}

/** A lifeline starts at its name, which stays in the head for as long as the line does. */
function drawName({ lane, column, first, last }, frame) {
  if (frame.y(last) + 5 <= HEAD) return;
  const x = frame.x(column);
  const y = Math.max(frame.y(first), HEAD - 13);
  const width = nameWidth(lane, frame);
  shape(chart, "rect", { class: "pill", x: x - width / 2, y: y - 8, width, height: 17, rx: 8.5 });
  label(chart, { class: "lane", x, y: y + 4 }, shorten(lane.name, Math.floor(width / 6.7)));
}

function drawArrow(event, [from, to], row, mark, frame) {
  const y = frame.y(row);
  const side = frame.x(to.column) >= frame.x(from.column) ? 1 : -1;
  const gap = (end) => (end.first === row ? nameWidth(end.lane, frame) / 2 : 1);
  const x1 = frame.x(from.column) + side * gap(from);
  const x2 = from === to ? x1 : frame.x(to.column) - side * gap(to);
  const back = from === to ? 8 : -8 * side;
  const group = shape(chart, "g", { class: `${event.kind} ${mark}` });
  const path = from === to ? `M${x1} ${y - 9}h20v9H${x1 + 6}` : `M${x1} ${y}H${x2 + back}`;
  shape(group, "path", { class: "arrow", d: path });
  shape(group, "path", { class: "tip", d: `M${x2} ${y}l${back} -4v8z` });
  shape(group, "text", { class: "number", x: GUTTER - 12, y: y - 3 }, event.n);
  const text = shorten(describe(event), 48);
  const length = text.length * LETTER;
  const beside = x1 + 26 + length < frame.width ? x1 + 26 : x1 - 8 - length;
  const wanted = from === to ? beside : (x1 + x2 - length) / 2;
  const x = Math.max(GUTTER, Math.min(wanted, frame.width - length - 6));
  const baseline = y - (from === to ? 1 : 11);
  shape(group, "rect", { class: "backing", x: x - 1, y: baseline - 11, width: length + 2, height: 14 });
  label(group, { class: "message", x, y: baseline }, text);
}

function leftEdge(columns, frame) {
  return frame.x(columns[0]) - frame.pitch / 2;
}

function drawBorders(bands, frame, y2) {
  for (const [, columns] of bands) {
    const x = leftEdge(columns, frame);
    shape(chart, "line", { class: "border", x1: x, x2: x, y2 });
  }
}

function drawHead(bands, frame) {
  shape(chart, "rect", { class: "head", width: frame.width, height: HEAD });
  shape(chart, "line", { class: "border", x2: frame.width, y1: HEAD, y2: HEAD });
  drawBorders(bands, frame, HEAD);
  shape(chart, "text", { class: "node", x: frame.x(null), y: 20 }, "context");
  for (const [node, columns] of bands) {
    const width = frame.pitch * columns.length;
    const title = node === "" || node === "local" ? "process" : node;
    const x = leftEdge(columns, frame) + width / 2;
    shape(chart, "text", { class: "node", x, y: 20 }, shorten(title, width / 7));
  }
}
