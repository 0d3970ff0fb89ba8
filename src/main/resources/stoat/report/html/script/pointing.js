// Pointing at a node or an edge marks its line, its table cells and its premises, and gives its reason.
import { byId, clearClasses, data, hint, make, reveal } from "./dom.js";
import { boxOf, isShown, nodeName, reads, view } from "./model.js";
import { markCell, markLine } from "./panels.js";
import { arcElement, nodeElement } from "./picture.js";

/** What has the focus stays marked while the mouse is elsewhere. */
let pinned = null;

function unmark() {
  clearClasses("pointed", "premise", "marked");
  for (const mark of byId("source").querySelectorAll("mark")) mark.replaceWith(mark.textContent);
  byId("reason").replaceChildren(hint("Point at a node or an edge, or reach it with Tab."));
}

export function unpin() {
  pinned = null;
  unmark();
}

export function pointable(element, mark) {
  const point = () => { unmark(); mark(); };
  element.setAttribute("tabindex", 0);
  element.addEventListener("mouseenter", point);
  element.addEventListener("mouseleave", () => (pinned ?? unmark)());
  element.addEventListener("focus", () => { pinned = point; point(); });
  element.addEventListener("blur", unpin);
  return element;
}

export function markNode(id) {
  const node = view.execution.nodes[id];
  nodeElement(id)?.classList.add("pointed");
  markLine(node);
  const place = node.line ? [`, line ${node.line}: `, make("code", {}, node.text)]
    : [node.kind === "Store" ? ", before every thread" : ", after every thread"];
  byId("reason").replaceChildren(
    make("p", {}, make("strong", {}, node.name), `: ${node.kind}`, ...place),
    make("p", {}, node.source === undefined ? "" : `${reads(view.execution, id)}.`));
}

/** Marks a node that a list names, and brings it into sight. */
export function seekNode(id) {
  markNode(id);
  if (nodeElement(id)) reveal(byId("figure"), nodeElement(id));
}

/** The indexes of the arcs on a shortest way between two nodes, among those shown and usable. */
function way(from, to, usable) {
  const ways = new Map([[boxOf(from), []]]);
  for (const [box, before] of ways) {
    view.figure.arcs.forEach((arc, index) => {
      if (arc.start === box && !ways.has(arc.end) && isShown(arc) && usable(arc)) ways.set(arc.end, [...before, index]);
    });
  }
  return ways.get(boxOf(to));
}

function markLink(link) {
  const [first, second] = [nodeName(link.first), nodeName(link.second)];
  return markCell(link.row, link.column)
    ? `${first} ≺ ${second}: row ${link.row}, column ${link.column} says ${link.word}`
    : `${first} before ${second}`;
}

const joins = (arc, edge) => arc.start === boxOf(edge.from) && arc.end === boxOf(edge.to);

function markPremise(premise, edge) {
  const usable = premise.reads ? (arc) => arc.why === "source" && joins(arc, premise) : (arc) => !joins(arc, edge);
  for (const index of way(premise.from, premise.to, usable) ?? []) arcElement(index).classList.add("premise");
  for (const id of [premise.from, premise.to]) nodeElement(id)?.classList.add("premise");
  const [from, to] = [nodeName(premise.from), nodeName(premise.to)];
  return premise.reads ? `${to} reads ${from}` : `${from} ${data.table ? "⊏" : "before"} ${to}`;
}

/** An edge of the picture, or of a list beside it; a local one may be drawn as several arcs. */
export function markEdge(edge) {
  const own = view.figure.arcs.indexOf(edge);
  const arcs = own >= 0 ? [own]
    : way(edge.from, edge.to, (arc) => arc.why === edge.why) ?? way(edge.from, edge.to, (arc) => joins(arc, edge)) ?? [];
  for (const index of arcs) arcElement(index).classList.add("pointed");
  for (const id of [edge.from, edge.to]) markLine(view.execution.nodes[id]);
  const facts = [...edge.links.map(markLink), ...edge.premises.map((premise) => markPremise(premise, edge))];
  // The sentence for a single cell says it all.
  byId("reason").replaceChildren(
    make("p", {}, edge.text),
    make("p", { class: "hint" }, facts.slice(edge.links.length === 1 ? 1 : 0).join(" · ")));
}
