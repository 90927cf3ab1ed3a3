// What a person can do with the trace page, and see on it. It knows the page by its elements only.
const notes = [];
const note = (name, value) => notes.push([name, value]);
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((element) => element.textContent).join("|");
const rows = (selector) => all(`#chart .row${selector}`).map((row) => row.dataset.event).join(" ");
const click = (selector) => one(selector).dispatchEvent(new MouseEvent("click", { bubbles: true }));
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

function type(selector, text) {
  one(selector).value = text;
  for (const kind of ["input", "change"]) one(selector).dispatchEvent(new Event(kind));
}

function use(script) {
  let fault = "none";
  window.onerror = (message) => (fault = message);
  try {
    script();
  } catch (error) {
    fault = error.stack;
  }
  note("fault", fault);
  document.body.replaceChildren();
  for (const [name, value] of notes) {
    const output = document.body.appendChild(document.createElement("output"));
    output.name = name;
    output.textContent = encodeURIComponent(value);
  }
}
