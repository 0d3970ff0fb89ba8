/** How much a figure may grow, and shrink before it scrolls. */
const LARGEST = 1.3;
const SMALLEST = 0.62;
const IDLE = "Point at a node or an edge, or reach it with Tab.";

/** What is on the stage. A step of null shows the finished graph. */
const view = { execution: null, figure: null, violation: null, step: null };

/** What has the focus stays marked while the mouse is elsewhere. */
let pinned = null;

const nodeName = (id) => view.execution.nodes[id].name;
const nodeNames = (ids) => ids.map(nodeName).join(", ");
const nodeElement = (id) => byId("figure").querySelector(`[data-node="${id}"]`);
const arcElement = (index) => byId("figure").querySelector(`[data-arc="${index}"]`);
const hint = (text) => make("span", { class: "hint" }, text);

function clearClasses(...names) {
  for (const name of names) {
    for (const element of document.querySelectorAll(`.${name}`)) element.classList.remove(name);
  }
}

/** A button among several, of which one at a time is pressed. */
function choice(group, action, ...children) {
  const button = make("button", { type: "button", "aria-pressed": false }, ...children);
  button.addEventListener("click", () => {
    for (const other of group.querySelectorAll("button")) other.setAttribute("aria-pressed", other === button);
    action();
  });
  return button;
}

/** Scrolls a panel, and never the page, so that nothing moves away under the mouse. */
function reveal(panel, element) {
  const outer = panel.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top + 24 || inner.bottom > outer.bottom) {
    panel.scrollTop += inner.top - outer.top - outer.height / 2;
  }
  if (inner.width < outer.width && (inner.left < outer.left + 90 || inner.right > outer.right)) {
    panel.scrollLeft += inner.right - outer.right + outer.width / 5;
  }
}

// Pointing at nodes and edges

function unmark() {
  clearClasses("pointed", "premise", "marked");
  for (const mark of byId("source").querySelectorAll("mark")) mark.replaceWith(mark.textContent);
  byId("reason").replaceChildren(hint(IDLE));
}

function pointable(element, mark) {
  const point = () => { unmark(); mark(); };
  element.setAttribute("tabindex", 0);
  element.addEventListener("mouseenter", point);
  element.addEventListener("mouseleave", () => (pinned ?? unmark)());
  element.addEventListener("focus", () => { pinned = point; point(); });
  element.addEventListener("blur", () => { pinned = null; unmark(); });
  return element;
}

function markSource(id) {
  const node = view.execution.nodes[id];
  const line = byId("source").children[node.line - 1];
  if (!line) return;
  line.classList.add("marked");
  // A line of a .litmus file holds an instruction of every thread.
  const text = line.textContent;
  const start = text.indexOf(node.text, node.column - 1);
  if (node.text && start >= 0 && !line.querySelector("mark")) {
    line.replaceChildren(text.slice(0, start), make("mark", {}, node.text), text.slice(start + node.text.length));
  }
  reveal(byId("source"), line.querySelector("mark") ?? line);
}

function markNode(id) {
  const node = view.execution.nodes[id];
  nodeElement(id).classList.add("pointed");
  markSource(id);
  const place = node.line ? [`, line ${node.line}: `, make("code", {}, node.text)]
    : [node.kind === "Store" ? ", before every thread" : ", after every thread"];
  byId("reason").replaceChildren(
    make("p", {}, make("strong", {}, node.name), `: ${node.kind}`, ...place),
    make("p", {}, node.source === undefined ? "" : `It reads ${nodeName(node.source)}.`));
}

function isShown(arc) {
  if (view.step === null) return arc.last === null;
  return arc.step <= view.step && view.step <= (arc.last ?? Infinity);
}

/** The indexes of the arcs on a shortest way between two nodes, among those shown and usable. */
function way(from, to, usable) {
  const ways = new Map([[from, []]]);
  for (const [node, before] of ways) {
    view.figure.arcs.forEach((arc, index) => {
      if (arc.from === node && !ways.has(arc.to) && isShown(arc) && usable(arc)) ways.set(arc.to, [...before, index]);
    });
  }
  return ways.get(to) ?? [];
}

function markCell(link) {
  const row = data.table?.rows.indexOf(link.row) ?? -1;
  const column = data.table?.columns.indexOf(link.column) ?? -1;
  if (row < 0 || column < 0) return `${nodeName(link.first)} before ${nodeName(link.second)}`;
  const cell = byId("table").querySelector("tbody").rows[row].cells[column + 1];
  cell.classList.add("marked");
  reveal(byId("table"), cell);
  return `${nodeName(link.first)} ≺ ${nodeName(link.second)}: row ${link.row}, column ${link.column} says ${link.word}`;
}

function markPremise(premise, edge) {
  const other = (arc) => arc.from !== edge.from || arc.to !== edge.to;
  const usable = premise.reads ? (arc) => arc.why === "source" && arc.to === premise.to : other;
  for (const index of way(premise.from, premise.to, usable)) arcElement(index).classList.add("premise");
  for (const id of [premise.from, premise.to]) nodeElement(id)?.classList.add("premise");
  const [from, to] = [nodeName(premise.from), nodeName(premise.to)];
  return premise.reads ? `${to} reads ${from}` : `${from} ${data.table ? "⊏" : "before"} ${to}`;
}

/** An edge of the picture, or of a list beside it; a local one may be drawn as several arcs. */
function markEdge(edge) {
  const own = view.figure.arcs.indexOf(edge);
  for (const index of own >= 0 ? [own] : way(edge.from, edge.to, (arc) => arc.why === edge.why)) {
    arcElement(index).classList.add("pointed");
  }
  markSource(edge.from);
  markSource(edge.to);
  const facts = [...edge.links.map(markCell), ...edge.premises.map((premise) => markPremise(premise, edge))];
  // The sentence for a single cell says it all.
  byId("reason").replaceChildren(
    make("p", {}, edge.text),
    make("ul", { class: "hint" }, ...facts.slice(edge.links.length === 1 ? 1 : 0).map((fact) => make("li", {}, fact))));
}

function edgeList(tag, edges) {
  return make(tag, {}, ...edges.map((edge) => pointable(make("li", {}, edge.text), () => markEdge(edge))));
}

// The stage

/** The SVG comes from stoat's own writer, which escapes all text. */
function picture(figure) {
  const svg = new DOMParser().parseFromString(figure.svg, "image/svg+xml").documentElement;
  for (const arc of svg.querySelectorAll("[data-arc]")) {
    arc.classList.toggle("absent", figure.arcs[arc.dataset.arc].last !== null);
  }
  return document.adoptNode(svg);
}

function showFigure(execution, figure, violation) {
  Object.assign(view, { execution, figure, violation });
  const svg = picture(figure);
  const width = Number(svg.getAttribute("width"));
  Object.assign(svg.style, { width: "100%", height: "auto", maxWidth: `${width * LARGEST}px`, minWidth: `${width * SMALLEST}px` });
  for (const element of svg.querySelectorAll("[data-node]")) {
    const id = Number(element.dataset.node);
    element.setAttribute("role", "img");
    element.setAttribute("aria-label", element.textContent.trim());
    pointable(element, () => markNode(id));
  }
  for (const element of svg.querySelectorAll("[data-arc]")) {
    const arc = figure.arcs[element.dataset.arc];
    const halo = element.querySelector(".line").cloneNode();
    halo.setAttribute("class", "halo");
    element.prepend(halo);
    element.setAttribute("role", "img");
    element.setAttribute("aria-label", arc.text);
    pointable(element, () => markEdge(arc));
  }
  byId("figure").replaceChildren(svg);
  byId("viewer").hidden = false;
  // The edges of a case are assumed, and no step adds them.
  byId("stepper").hidden = violation !== null && figure !== violation.cases[0];
  showRollbacks(violation);
  showStep(null);
}

function showRollbacks(violation) {
  const group = byId("rollbacks");
  group.replaceChildren();
  if (!violation?.rollbacks.length) return;
  const shade = (rollback) => () => {
    clearClasses("shaded");
    for (const id of rollback?.nodes ?? []) nodeElement(id)?.classList.add("shaded");
    cost.textContent = rollback
      ? `Erases ${counted(rollback.nodes.length, "node")}; going back to snapshots erases ${rollback.snapshot}.`
      : violation.moreRollbacks ? "There are more sets; --violation-limit lists them." : "Choose a minimal set to shade it.";
  };
  const cost = hint("");
  group.append(
    "Roll back:",
    choice(group, shade(null), "nothing"),
    ...violation.rollbacks.map((rollback) => choice(group, shade(rollback), nodeNames(rollback.nodes))),
    cost);
  group.querySelector("button").click();
}

function showStep(step) {
  const steps = view.execution.steps;
  const last = steps.length - 1;
  view.step = step;
  pinned = null;
  unmark();
  clearClasses("waiting", "resolving", "candidate", "fresh");
  view.figure.arcs.forEach((arc, index) => {
    arcElement(index).classList.toggle("absent", !isShown(arc));
    arcElement(index).classList.toggle("fresh", step > 0 && arc.step === step);
  });
  byId("start").setAttribute("aria-pressed", step !== null);
  byId("whole").setAttribute("aria-pressed", step === null);
  byId("back").setAttribute("aria-disabled", step === 0);
  byId("next").setAttribute("aria-disabled", step === last);
  byId("position").textContent = step === null ? "" : `Step ${step} of ${last}`;
  byId("story").replaceChildren(...(step === null ? wholeStory() : stepStory(steps, step)));
}

function stepStory(steps, step) {
  const now = steps[step];
  const resolved = new Set(steps.slice(1, step + 1).map((earlier) => earlier.load));
  view.execution.nodes.forEach((node, id) => {
    if (node.kind === "Load" && !resolved.has(id)) nodeElement(id)?.classList.add("waiting");
  });
  const added = now.added.length
    ? [make("p", {}, data.table ? "The rules add:" : "That orders:"), edgeList("ul", now.added)]
    : [make("p", {}, data.table ? "The rules add no edge." : "")];
  if (step === 0) return [make("h3", {}, "No Load is resolved yet"), ...added];
  nodeElement(now.load)?.classList.add("resolving");
  for (const id of now.candidates) nodeElement(id)?.classList.add("candidate");
  const speculates = now.candidates.includes(now.source) ? "" : ` ${nodeName(now.source)} is not among them.`;
  return [
    make("h3", {}, `${nodeName(now.load)} reads ${nodeName(now.source)}`),
    make("p", {}, `Candidate Stores (dashed): ${nodeNames(now.candidates) || "none"}.${speculates}`),
    ...added,
  ];
}

function wholeStory() {
  const { figure, violation } = view;
  const parts = [make("p", {}, figure.note)];
  if (!violation) return parts;
  if (violation.blame.length) {
    const reads = violation.blame.map((id) => `${nodeName(id)} reads ${nodeName(violation.nodes[id].source)}`);
    parts.push(make("p", {}, make("strong", {}, "To blame: "), `${reads.join(", ")}.`));
  }
  if (figure.cycle.length) parts.push(make("h3", {}, "The cycle"), edgeList("ol", figure.cycle));
  if (figure.support.length) parts.push(make("h3", {}, "It rests on"), edgeList("ul", figure.support));
  return parts;
}

function move(by) {
  const last = view.execution.steps.length - 1;
  showStep(view.step === null ? (by > 0 ? 0 : last) : Math.max(0, Math.min(last, view.step + by)));
}

/** Fills the stage with one or more pictures to choose from, and shows the first. */
function present(heading, state, variants, undrawn) {
  const group = byId("variants");
  byId("heading").replaceChildren(heading, " ", make("code", {}, state));
  byId("undrawn").textContent = undrawn;
  byId("viewer").hidden = true;
  group.hidden = variants.length < 2;
  group.replaceChildren(...variants.map(({ execution, figure, violation }) => {
    const thumbnail = picture(figure);
    thumbnail.setAttribute("aria-hidden", true);
    return choice(group, () => showFigure(execution, figure, violation), thumbnail, figure.heading);
  }));
  pinned = null;
  unmark();
  group.querySelector("button")?.click();
}

function showState(state) {
  const variants = state.graphs.map((index) => ({ execution: data.graphs[index], figure: data.graphs[index], violation: null }));
  const undrawn = variants.length >= state.count ? ""
    : `This report draws ${variants.length} of them; --limit or --outcome draws more.`;
  present(`${counted(state.count, "graph")} with`, state.text || "no place shown", variants, undrawn);
}

function showViolation(violation) {
  const variants = violation.cases.map((figure) => ({ execution: violation, figure, violation }));
  present(`${violation.cases[0].heading}:`, violation.state, variants, "");
}

// The parts that never change

function buildHeader() {
  document.title = `${data.test} under ${data.model}`;
  byId("test").textContent = data.test;
  byId("description").textContent = data.description;
  byId("answer").append(
    verdictBadge(data.verdict), " under ", make("strong", {}, data.model),
    `: ${counted(data.graphCount, "graph")}, ${counted(data.stateCount, "final state")}`,
    data.question && " · ", make("code", {}, data.question));
  byId("caveats").append(...data.caveats.map((caveat) => make("p", {}, caveat)));
  byId("file").textContent = data.file;
  data.source.forEach((line, index) => byId("source").append(make("div", { "data-line": index + 1 }, line)));
}

function buildTable(table) {
  byId("table-card").hidden = !table;
  if (!table) return;
  byId("table-name").textContent = table.name;
  byId("table-description").textContent = table.description;
  const head = make("tr", {}, make("th"), ...table.columns.map((column) => make("th", { scope: "col" }, column)));
  const body = table.rows.map((row, index) => make("tr", {},
    make("th", { scope: "row" }, row), ...table.cells[index].map((words) => make("td", {}, words.join(" ")))));
  byId("table").append(make("table", {}, make("thead", {}, head), make("tbody", {}, ...body)));
}

function buildLists() {
  const nav = document.querySelector("nav");
  const asks = (state) => state.satisfies && data.question !== "";
  const star = () => make("span", { class: "satisfies", role: "img", "aria-label": "satisfies the condition" }, "★");
  for (const state of data.states) {
    byId("states").append(choice(nav, () => showState(state),
      make("span", { class: "mono" }, state.text || "no place shown"), asks(state) ? star() : "", hint(`×${number(state.count)}`)));
  }
  data.violations.forEach((violation, index) => {
    byId("violations").append(choice(nav, () => showViolation(violation),
      hint(`${index + 1}.`), make("span", { class: "mono" }, violation.state || "no place shown")));
  });
  const unlisted = data.stateCount - data.states.length;
  byId("states-note").textContent = [
    data.states.length ? "Each with its number of graphs." : "There is none.",
    data.states.some(asks) ? "★ satisfies the condition." : "",
    unlisted > 0 ? `${number(unlisted)} more are not listed.` : "",
  ].join(" ");
  byId("violation-list").hidden = data.violations.length === 0;
  byId("more-violations").hidden = !data.moreViolations;

  // Open at what the test asks about.
  const wanted = (state) => state.graphs.length > 0 && state.satisfies !== data.question.startsWith("forall");
  const states = byId("states").children;
  const first = states[data.states.findIndex(wanted)] ?? byId("violations").firstChild
    ?? states[data.states.findIndex((state) => state.graphs.length > 0)] ?? states[0];
  if (first) {
    first.click();
    reveal(first.parentElement, first);
  } else {
    present("No graph", "", [], "");
  }
}

buildHeader();
buildTable(data.table);
buildLists();
byId("start").addEventListener("click", () => showStep(0));
byId("back").addEventListener("click", () => move(-1));
byId("next").addEventListener("click", () => move(1));
byId("whole").addEventListener("click", () => showStep(null));
byId("stepper").addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && !event.altKey && !event.metaKey) {
    event.preventDefault();
    move(by);
  }
});
