// The controls. The address may name a start: page.html#event=12&name=q

const control = (id) => document.getElementById(id);
const view = { rows: [], layout: null, chosen: undefined };
const rowOf = (n) => firstWhere(view.rows, (event) => event.n >= n);
const nearest = (row) => view.rows[Math.max(0, Math.min(row, view.rows.length - 1))];

function applyFilter() {
  const names = new Set(control("filter").value.split(/[\s,]+/).filter(Boolean));
  const named = (label) => names.has(label) || names.has(label.split("#")[0]);
  const visibleOnly = control("visible").checked;
  view.rows = events.filter(
    (event) =>
      (!visibleOnly || event.kind !== "tau") &&
      (names.size === 0 || named(event.channel) || event.values.some(named) || event.inside.some(named)),
  );
  view.layout = layOut(view.rows);
  control("rows").style.height = `${HEAD + ROW * (view.rows.length + 1)}px`;
  const shown = view.rows.length === dump.total ? "" : `${view.rows.length.toLocaleString("en")} of `;
  control("status").textContent = shown + dump.summary;
  choose(nearest(rowOf(view.chosen?.n ?? 0)));
}

function choose(event) {
  view.chosen = event;
  if (event && view.rows[rowOf(event.n)] !== event) {
    control("filter").value = "";
    control("visible").checked = false;
    applyFilter();
    return;
  }
  control("number").value = event?.n ?? "";
  if (event) reveal(rowOf(event.n));
  drawChart(view);
  drawPanel(event, choose);
}

/** A step scrolls just enough, and a jump brings the row to the middle. */
function reveal(row) {
  const least = HEAD + ROW * (row + 2) - scroller.clientHeight;
  const most = ROW * (row - 1);
  const top = Math.max(least, Math.min(most, scroller.scrollTop));
  scroller.scrollTop = Math.abs(top - scroller.scrollTop) > 2 * ROW ? (least + most) / 2 : top;
}

function step(rows) {
  choose(nearest(rowOf(view.chosen?.n ?? 0) + rows));
}

const KEYS = {
  ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1,
  PageDown: 20, PageUp: -20, End: Infinity, Home: -Infinity,
};
document.onkeydown = (press) => {
  const typing = press.target.matches?.("#filter, #number");
  if (press.key in KEYS && !typing && !press.altKey && !press.metaKey) {
    press.preventDefault();
    step(KEYS[press.key]);
  }
};
control("first").onclick = () => step(-Infinity);
control("back").onclick = () => step(-1);
control("forward").onclick = () => step(1);
control("last").onclick = () => step(Infinity);
control("number").onchange = () => choose(nearest(rowOf(Number(control("number").value))));
control("filter").oninput = applyFilter;
control("visible").onchange = applyFilter;
chart.onclick = ({ target }) => {
  if (target.dataset.event) choose(byNumber.get(Number(target.dataset.event)));
};
scroller.onscroll = () => drawChart(view);
window.onresize = () => drawChart(view);

// A program that was typed has a name such as <text>, and says more by its own text.
const typed = dump.source.startsWith("<") && dump.files.find(([name]) => name === dump.source);
const title = typed ? shorten(typed[1].trim(), 60) : dump.source;
document.title = `${title} · lampi trace`;
control("source").textContent = title;
control("settings").textContent = dump.settings;
const start = new URLSearchParams(location.hash.slice(1));
control("filter").value = start.get("name") ?? "";
view.chosen = byNumber.get(Number(start.get("event")));
findLanes();
applyFilter();
