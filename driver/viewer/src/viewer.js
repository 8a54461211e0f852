// Shows the data of lib.rs. It parses nothing, and puts text into the page only as text.

/** @typedef {{parts: [text: string, mark: string, isToken: boolean][], errors: string[]}} Line */
/** @typedef {{title: string, method: string, verdict: string, lines: Line[]}} Panel */
/** @typedef {[label: string, depth: number]} Row */
/**
 * @template T
 * @typedef {[start: number, removed: number, added: T[]]} Splice
 */
/**
 * @typedef {object} Step
 * @property {number} token
 * @property {string} action
 * @property {string} decided_by
 * @property {string[][] | null} grounds
 * @property {Splice<string>} stack
 * @property {Splice<Row>} tree
 */
/**
 * @typedef {object} Page
 * @property {string} title
 * @property {Panel[]} panels
 * @property {{name: string, source: Line[], steps: Step[]}[]} runs
 * @property {number} first_run
 * @property {boolean} quotes_code
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const chooser = /** @type {HTMLSelectElement} */ (byId("run"));
/** @type {Page} */
const page = JSON.parse(byId("data").textContent ?? "");

/** @type {Step[]} */
let steps = [];
/** @type {HTMLElement[]} */
let tokens = [];
let current = 0;

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, children) {
  const made = document.createElement(tag);
  made.className = className;
  children.forEach((child) => made.append(child));
  return made;
}

/**
 * A sentence, in which what stands between backticks is code.
 * @param {string} text
 */
function prose(text) {
  const parts = page.quotes_code ? text.split(/`(.+?)`(?=$|[\s,.;:)])/) : [text];
  return parts.map((part, place) => (place % 2 ? element("code", "", [part]) : part));
}

/** @param {Line} line */
function lineWithErrors({ parts, errors }) {
  /** @type {Record<string, string>} */
  const tags = { skipped: "del", supplied: "ins" };
  const words = parts.map(([text, mark, isToken]) => element(tags[mark] ?? "span", isToken ? `${mark} token` : mark, [text]));
  return element("div", "", [element("div", "line", words), ...errors.map((message) => element("div", "error", prose(message)))]);
}

/** @param {Panel} panel */
function panelOf({ title, method, verdict, lines }) {
  const heading = [element("h2", "", [title]), element("p", "", [method]), element("p", "verdict", [verdict])];
  const made = element("div", "panel", [...heading, element("div", "code", lines.map(lineWithErrors))]);
  made.style.setProperty("--lines", String(lines.length));
  return made;
}

/**
 * The branch lines before each row.
 * @param {Row[]} rows
 */
function branches(rows) {
  /** For each depth, whether a later row has the same parent. @type {boolean[]} */
  const hasLater = [];
  return rows.toReversed().map(([, depth]) => {
    hasLater.length = depth + 1;
    const trunks = Array.from(hasLater.slice(1, depth), (goesOn) => (goesOn ? "│ " : "  "));
    const branch = depth === 0 ? "" : hasLater[depth] ? "├ " : "└ ";
    hasLater[depth] = true;
    return trunks.join("") + branch;
  }).reverse();
}

/**
 * Scrolls the pane, and never the page.
 * @param {HTMLElement} pane
 * @param {HTMLElement | undefined} part
 */
function reveal(pane, part) {
  if (part) pane.scrollTo(part.offsetLeft - pane.clientWidth / 2, part.offsetTop - pane.clientHeight / 2);
}

/** @param {number} wanted */
function show(wanted) {
  current = Math.max(0, Math.min(steps.length - 1, wanted));
  /** @type {string[]} */
  const stack = [];
  /** @type {Row[]} */
  const tree = [];
  for (const step of steps.slice(0, current + 1)) {
    stack.splice(step.stack[0], step.stack[1], ...step.stack[2]);
    tree.splice(step.tree[0], step.tree[1], ...step.tree[2]);
  }
  const step = steps[current];
  slider.max = String(steps.length - 1);
  slider.value = String(current);
  byId("count").textContent = `${current + 1} of ${steps.length}`;
  byId("error").toggleAttribute("disabled", !steps.some((it) => it.grounds));
  byId("move").className = step.grounds ? "wrong" : "";
  byId("action").replaceChildren(...prose(step.action));
  byId("decided").replaceChildren(...prose(step.decided_by));
  byId("grounds").replaceChildren(
    ...(step.grounds ?? []).map((cells, row) => element("tr", "", cells.map((it) => element(row ? "td" : "th", "", prose(it))))),
  );
  byId("stack").replaceChildren(...stack.map((symbol) => element("li", "", [symbol])));
  tokens.forEach((token, number) => token.classList.toggle("here", number === step.token));
  reveal(byId("source"), tokens[step.token]);

  const [start, , added] = steps.findLast((it, number) => number <= current && it.tree[2].length)?.tree ?? step.tree;
  const margins = branches(tree);
  const isNew = (/** @type {number} */ row) => row >= start && row < start + added.length;
  const labels = tree.map(([label], row) => element("span", isNew(row) ? "new" : "", [label]));
  byId("tree").replaceChildren(...labels.map((label, row) => element("div", "", [margins[row], label])));
  reveal(byId("tree"), labels[start]);
}

/** After the last error comes the first again. */
function showNextError() {
  const next = steps.findIndex((step, number) => number > current && step.grounds);
  const first = steps.findIndex((step) => step.grounds);
  if (first >= 0) show(next >= 0 ? next : first);
}

/** A skipped token has no step of its own, so this is the step that skips it. @param {number} token */
function showToken(token) {
  const own = steps.findIndex((step) => step.token === token);
  show(own >= 0 ? own : steps.findLastIndex((step) => step.token < token));
}

function loadRun() {
  const run = page.runs[chooser.selectedIndex];
  byId("source").replaceChildren();
  run.source.forEach((line) => byId("source").append(lineWithErrors(line)));
  steps = run.steps;
  tokens = Array.from(byId("source").querySelectorAll(".token"));
  tokens.forEach((token, number) => token.addEventListener("click", () => showToken(number)));
}

document.title = byId("title").textContent = page.title;
byId("legend").hidden = page.panels.length < 2;
byId("panels").append(...page.panels.map(panelOf));
chooser.append(...page.runs.map((run) => new Option(run.name)));
chooser.selectedIndex = page.first_run;
chooser.hidden = page.runs.length < 2;
chooser.addEventListener("change", () => {
  const { token } = steps[current];
  loadRun();
  showToken(token);
});
slider.addEventListener("input", () => show(slider.valueAsNumber));

/** @type {[button: string | null, key: string, act: () => void][]} */
const commands = [
  ["first", "Home", () => show(0)],
  ["back", "ArrowLeft", () => show(current - 1)],
  ["forward", "ArrowRight", () => show(current + 1)],
  [null, "End", () => show(steps.length)],
  ["error", "e", showNextError],
  [null, "E", showNextError],
];
commands.forEach(([button, , act]) => button && byId(button).addEventListener("click", act));
document.addEventListener("keydown", (event) => {
  const command = commands.find(([, key]) => key === event.key);
  if (command && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    command[2]();
    byId("stepper").scrollIntoView({ block: "nearest" });
  }
});
loadRun();
show(0);
