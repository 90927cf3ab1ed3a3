// The chosen event: what it is, what caused it, and where they are in the source.

const KINDS = { out: "output to the context", in: "input from the context", tau: "internal step" };
/** Of a large source, so many characters on each side of the event are shown. */
const REACH = 3000;
const panel = document.getElementById("panel");

function add(parent, tag, text = "", className = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  if (className) element.className = className;
  return parent.appendChild(element);
}

function place([file, start]) {
  const [name, text] = dump.files[file];
  let [line, lineStart] = [1, 0];
  for (let at = text.indexOf("\n"); at >= 0 && at < start; at = text.indexOf("\n", at + 1)) {
    [line, lineStart] = [line + 1, at + 1];
  }
  return `${name}:${line}:${[...text.slice(lineStart, start)].length + 1}`;
}

function drawPanel(event, choose) {
  panel.replaceChildren();
  if (!event) return;
  add(panel, "h2", `Event ${event.n}: ${KINDS[event.kind]}`);
  add(panel, "p", shorten(describe(event), 2000), `action ${event.kind}`);
  drawFacts(event);
  if (event.causes.length > 0) add(panel, "h2", "Caused by");
  const marks = [[event.output, "sender"], [event.input, "receiver"]];
  for (const n of event.causes) {
    const cause = byNumber.get(n);
    const text = cause ? shorten(describe(cause), 200) : "is not on this page";
    const button = add(panel, "button", `${n} ${text}`);
    button.disabled = !cause;
    button.onclick = () => choose(cause);
    if (cause) marks.push([cause.output ?? cause.input, "cause"]);
  }
  const known = marks.filter(([span]) => span).map(([[file, start, end], role]) => ({ file, start, end, role }));
  for (const file of new Set(known.map((mark) => mark.file))) {
    drawSource(file, known.filter((mark) => mark.file === file));
  }
}

function drawFacts(event) {
  const list = add(panel, "dl");
  const fact = (term, text, role) => {
    if (!text) return;
    add(list, "dt", term);
    add(add(list, "dd"), role ? "mark" : "span", text, role);
  };
  fact("new names", event.fresh.join(", "));
  fact("node", event.node + (event.worker < 0 ? "" : `, worker ${event.worker}`));
  fact("sent at", event.output && place(event.output), "sender");
  fact("received at", event.input && place(event.input), "receiver");
}

/** Where marks overlap, the shortest wins, and of equal ones the first. */
function drawSource(file, marks) {
  const [name, text] = dump.files[file];
  const from = Math.max(0, marks[0].start - REACH);
  const to = Math.min(text.length, marks[0].start + REACH);
  const inside = marks.flatMap(({ start, end }) => [start, end]).filter((at) => at > from && at < to);
  const cuts = [...new Set([from, ...inside, to])].sort((a, b) => a - b);
  const byLength = [...marks].sort((a, b) => a.end - a.start - (b.end - b.start));
  add(panel, "h2", name);
  const source = add(panel, "pre", from > 0 ? "…" : "");
  let focus;
  for (let i = 0; i + 1 < cuts.length; i++) {
    const mark = byLength.find(({ start, end }) => start <= cuts[i] && cuts[i] < end);
    const piece = add(source, mark ? "mark" : "span", text.slice(cuts[i], cuts[i + 1]), mark?.role);
    if (cuts[i] === marks[0].start) focus = piece;
  }
  if (to < text.length) source.append("…");
  if (focus) {
    const overhang = focus.offsetLeft + Math.min(focus.offsetWidth, 200) + 24 - source.clientWidth;
    source.scrollTo(overhang, focus.offsetTop - source.clientHeight / 3);
  }
}
