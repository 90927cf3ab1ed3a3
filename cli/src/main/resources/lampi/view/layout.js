// From the dump to lifelines. A message is an arrow to its channel, from the channel whose message
// released the sender. Channels come and go by the thousand, so a node has a few columns, and a
// channel takes one for as long as it is in use.

const dump = JSON.parse(document.getElementById("dump").textContent);
const MOST_COLUMNS = 8;
/** The context has a lifeline of its own, outside the columns. */
const CONTEXT = { column: null };

function readEvent([n, kind, channel, values, fresh, inside, sender, receiver, node, worker, output, input]) {
  const causes = [...new Set([sender, receiver])].filter((c) => c > 0).sort((a, b) => a - b);
  return { n, kind, channel, values, fresh, inside, sender, causes, node, worker, output, input };
}

const events = dump.events.map(readEvent);
const byNumber = new Map(events.map((event) => [event.n, event]));
const nodes = [...new Set(events.map((event) => event.node))].sort();

function describe(event) {
  const values = event.values.join(", ");
  return event.channel + (event.kind === "in" ? `(${values})` : `<${values}>`);
}

/** Gives each event the two lanes of its arrow. A lane is a channel on a node. */
function findLanes() {
  const lanes = new Map();
  const lane = (name, node) => {
    const key = `${node}\n${name}`;
    if (!lanes.has(key)) lanes.set(key, { name, node });
    return lanes.get(key);
  };
  for (const event of events) {
    const cause = byNumber.get(event.sender);
    if (event.kind === "in") event.from = CONTEXT;
    else if (cause) event.from = cause.kind === "out" ? cause.from : cause.to;
    else if (event.sender < 0) event.from = lane(event.channel, event.node);
    else event.from = lane(event.sender === 0 ? "(main)" : "(earlier)", event.node);
    event.to = event.kind === "out" ? CONTEXT : lane(event.channel, event.node);
  }
}

/** The lifelines of these rows: for each node its columns, and in each column stretches in order. */
function layOut(rows) {
  const lastUse = new Map();
  rows.forEach((event, row) => lastUse.set(event.from, row).set(event.to, row));
  const bands = new Map(nodes.map((node) => [node, []]));
  const most = Math.max(3, Math.floor(MOST_COLUMNS / Math.max(1, nodes.length)));
  const current = new Map();

  function place(lane, row) {
    if (lane === CONTEXT) return CONTEXT;
    let stretch = current.get(lane);
    if (!stretch) {
      const columns = bands.get(lane.node);
      const top = (column) => column[column.length - 1];
      let column = columns.find((c) => lastUse.get(top(c).lane) < row - 1);
      if (!column && columns.length < most) columns.push((column = []));
      column ??= columns.reduce((a, b) => (top(a).last <= top(b).last ? a : b));
      if (column.length > 0) current.delete(top(column).lane);
      stretch = { lane, column, first: row };
      column.push(stretch);
      current.set(lane, stretch);
    }
    stretch.last = row;
    return stretch;
  }

  const arrows = rows.map((event, row) => [place(event.from, row), place(event.to, row)]);
  return { bands: [...bands].filter(([, columns]) => columns.length > 0), arrows };
}

/** The first index whose item passes a test that all later items pass too. */
function firstWhere(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
