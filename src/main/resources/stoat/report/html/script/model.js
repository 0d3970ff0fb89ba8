// The report's data, and the view that the address asks for.
import { data } from "./dom.js";

/** What many figures have in common is written once, and they name it by its index. */
const shared = (indexes) => indexes.map((index) => data.shared[index]);

function unpackFigure(figure) {
  for (const name of ["svg", "edges", "cycle", "support"]) figure[name] = shared(figure[name] ?? []);
  figure.arcs = figure.arcs.map(([start, end, last], index) => ({ ...figure.edges[index], start, end, last }));
}

for (const execution of [...data.graphs, ...data.violations, ...data.exhibits]) {
  execution.nodes = shared(execution.nodes);
  execution.steps = shared(execution.steps);
  for (const step of execution.steps) step.edges ??= shared(step.added);
  for (const figure of execution.cases ?? [execution]) unpackFigure(figure);
}

/** What is on the stage. A step of null shows the finished graph. */
export const view = { choice: {}, state: null, execution: null, figure: null, step: null, rollback: null };

export const nodeName = (id) => view.execution.nodes[id].name;
export const nodeNames = (ids) => ids.map(nodeName).join(", ");
export function reads({ nodes }, id) {
  return `${nodes[id].name} reads ${nodes[id].bytes ?? nodes[nodes[id].source].name}`;
}

/** The nodes of one atomic instruction share a box. */
export const boxOf = (id) => view.figure.boxes[id] ?? id;

/** After the last Load comes one more step, which is the whole graph. */
export const lastStep = () => view.execution.steps.length;

/** The edges of a case are assumed, and no step adds them. An excerpt lacks what the steps name. */
export const canStep = () =>
  view.figure !== null && view.figure === (view.execution.cases?.[0] ?? view.execution) && !view.figure.excerpt && lastStep() > 1;

/** Whether a state is the one that the test asks about: for a forall, one that breaks it. */
export const isOutcome = (state) => data.question !== "" && state.satisfies !== data.forall;

function firstChoice() {
  if (data.exhibits.length) return { show: data.exhibits[0].name };
  const drawn = data.states.filter((state) => state.graphs.length > 0);
  const state = drawn.find(isOutcome) ?? (data.violations.length ? null : drawn[0] ?? data.states[0]);
  if (state) return choiceOf(state);
  return data.violations.length ? { violation: "1" } : {};
}

export const choiceOf = (state, graph = state.graphs[0]) =>
  (graph === undefined ? { state: state.text || "none" } : { graph: String(graph + 1) });

function lookUp(choice) {
  const exhibit = data.exhibits.find((one) => one.name === choice.show);
  const violation = data.violations[choice.violation - 1];
  const graph = data.graphs[choice.graph - 1];
  const state = data.states.find((one) => (graph ? one.graphs.includes(choice.graph - 1) : (one.text || "none") === choice.state));
  if (exhibit) return { choice: { show: choice.show }, execution: exhibit, figure: exhibit };
  if (violation) {
    const figure = violation.cases[choice.case] ?? violation.cases[0];
    const rollback = violation.rollbacks[choice.rollback - 1] ?? null;
    return { choice: { violation: choice.violation, case: choice.case, rollback: choice.rollback }, execution: violation, figure, rollback };
  }
  if (graph) return { choice: { graph: choice.graph }, state, execution: graph, figure: graph };
  return state && { choice: { state: choice.state }, state };
}

/** Sets the view from the fields of an address. Those that name nothing give the first view. */
export function resolveView(fields) {
  const found = lookUp(fields) ?? lookUp(firstChoice());
  Object.assign(view, { choice: {}, state: null, execution: null, figure: null, step: null, rollback: null }, found);
  if (canStep() && /^\d+$/.test(fields.step)) view.step = Math.min(Number(fields.step), lastStep());
}

export function isShown(arc) {
  if (view.step === null || view.step === lastStep()) return arc.last === null;
  return arc.step <= view.step && view.step <= (arc.last ?? Infinity);
}
