// The picture that is chosen, at the step that is chosen, with its rollback set shaded.
import { button, byId, clearClasses, counted, hint, reveal } from "./dom.js";
import { canStep, isShown, lastStep, nodeNames, view } from "./model.js";
import { arcElement, nodeElement, picture } from "./picture.js";
import { markEdge, markNode, pointable, unpin } from "./pointing.js";
import { story } from "./story.js";
import { applyZoom } from "./zoom.js";

let staged = null;

function stageFigure(figure, go) {
  const svg = picture(figure);
  for (const element of svg.querySelectorAll("[data-node]")) {
    element.setAttribute("role", "img");
    element.setAttribute("aria-label", element.textContent.trim());
    pointable(element, () => markNode(Number(element.dataset.node)));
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
  const rollbacks = view.execution.rollbacks ?? [];
  const shading = (rollback) => () => go({ ...view.choice, rollback, step: view.step ?? undefined });
  byId("rollbacks").hidden = rollbacks.length === 0;
  byId("rollback-sets").replaceChildren(
    button(shading(undefined), "nothing"),
    ...rollbacks.map((rollback, index) => button(shading(index + 1), nodeNames(rollback.nodes))));
}

/** Past the room for boxes that only a step shows, and to the threads' columns if not all fits. */
function scrollToStart() {
  const frame = byId("figure");
  const outer = frame.getBoundingClientRect();
  const places = (selector) => [...frame.querySelectorAll(selector)].map((part) => part.getBoundingClientRect());
  const columns = places(".underline");
  frame.scrollTop += Math.min(...places(".node:not(.absent), svg > g > text").map((place) => place.top)) - outer.top - 8;
  if (!columns.length) return;
  const spare = outer.width - (columns.at(-1).right - columns[0].left);
  frame.scrollLeft += columns[0].left - outer.left - Math.max(12, spare / 2);
}

function showRollback() {
  const { execution, rollback } = view;
  for (const id of rollback?.nodes ?? []) nodeElement(id)?.classList.add("shaded");
  [...byId("rollback-sets").children].forEach((choice, index) => {
    const chosen = index === (execution.rollbacks ?? []).indexOf(rollback) + 1;
    choice.title = choice.textContent;
    choice.setAttribute("aria-pressed", chosen);
    if (chosen) reveal(byId("rollback-sets"), choice);
  });
  byId("cost").replaceChildren(hint(rollback
    ? `Erases ${counted(rollback.nodes.length, "node")}; going back to snapshots erases ${rollback.snapshot}.`
    : execution.moreRollbacks ? "There are more sets; --violation-limit lists them." : "Choose a minimal set to shade it."));
}

function showResolution(steps, step) {
  const resolved = new Set(steps.slice(1, step + 1).map((earlier) => earlier.load));
  view.execution.nodes.forEach((node, id) => {
    if (node.kind === "Load" && !resolved.has(id)) nodeElement(id)?.classList.add("waiting");
  });
  if (step === 0) return;
  const { load, source, candidates } = steps[step];
  for (const id of [load, source, ...candidates]) nodeElement(id).classList.remove("absent");
  for (const id of candidates) nodeElement(id).classList.add("candidate");
  nodeElement(load).classList.add("resolving");
  reveal(byId("figure"), nodeElement(load));
}

function showStep() {
  const { step } = view;
  const midway = step !== null && step < lastStep();
  for (const node of byId("figure").querySelectorAll(".passing")) node.classList.add("absent");
  view.figure.arcs.forEach((arc, index) => {
    arcElement(index).classList.toggle("absent", !isShown(arc));
    arcElement(index).classList.toggle("fresh", midway && step > 0 && arc.step === step);
  });
  if (midway) showResolution(view.execution.steps, step);
  byId("stepper").hidden = !canStep();
  byId("start").setAttribute("aria-pressed", step !== null);
  byId("back").setAttribute("aria-disabled", step === 0);
  byId("next").setAttribute("aria-disabled", step === lastStep());
  byId("position").textContent = step === null ? "" : `Step ${step} of ${lastStep()}`;
}

/** `go` takes the reader to another view. */
export function showStage(go) {
  unpin();
  clearClasses("waiting", "resolving", "candidate", "shaded");
  byId("viewer").hidden = view.figure === null;
  if (view.figure) {
    if (view.figure !== staged) stageFigure(view.figure, go);
    showRollback();
    applyZoom();
    if (view.figure !== staged) scrollToStart();
    staged = view.figure;
    showStep();
  }
  byId("story").replaceChildren(...story());
  byId("story").scrollTop = 0;
}
