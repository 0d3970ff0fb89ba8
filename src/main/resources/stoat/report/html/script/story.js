// The text beside the picture: a step, a violation's cycle, or how an execution comes about.
import { data, hint, make } from "./dom.js";
import { lastStep, nodeName, nodeNames, reads, view } from "./model.js";
import { markEdge, pointable, seekNode } from "./pointing.js";

const edgeList = (tag, edges) =>
  make(tag, {}, ...edges.map((edge) => pointable(make("li", {}, edge.text), () => markEdge(edge))));

function stepStory(now) {
  const added = now.edges.length
    ? [make("p", {}, data.table ? "The rules add:" : "That orders:"), edgeList("ul", now.edges)]
    : [make("p", {}, data.table ? "The rules add no edge." : "")];
  if (view.step === 0) return [make("h3", {}, "No Load is resolved yet"), ...added];
  const speculates = now.candidates.includes(now.source) ? "" : ` ${nodeName(now.source)} is not among them.`;
  return [
    make("h3", {}, reads(view.execution, now.load)),
    make("p", {}, `Candidate Stores (dashed): ${nodeNames(now.candidates) || "none"}.${speculates}`),
    ...added,
  ];
}

function violationStory(violation, figure) {
  const blame = violation.blame.map((id) => reads(violation, id)).join(", ");
  return [
    ...(blame ? [make("p", {}, make("strong", {}, "To blame: "), `${blame}.`)] : []),
    ...(figure.cycle.length ? [make("h3", {}, "The cycle"), edgeList("ol", figure.cycle)] : []),
    ...(figure.support.length ? [make("h3", {}, "It rests on"), edgeList("ul", figure.support)] : []),
  ];
}

function passage({ heading, ordered, lines }) {
  const items = lines.map(({ node, text, note }) => {
    const item = make("li", {}, text, note && " ", hint(note));
    return node === null ? item : pointable(item, () => seekNode(node));
  });
  return [make("h3", {}, heading), make(ordered ? "ol" : "ul", {}, ...items)];
}

function graphStory(graph) {
  const loads = graph.nodes.flatMap((node, id) =>
    (node.source === undefined ? [] : [{ node: id, text: reads(graph, id), note: node.value }]));
  return loads.length ? passage({ heading: "What each Load reads", lines: loads }) : [make("p", {}, "It has no Load.")];
}

export function story() {
  const { execution, figure, step } = view;
  if (!figure) return [];
  if (step !== null && step < lastStep()) return stepStory(execution.steps[step]);
  const start = [step === null ? "" : make("h3", {}, "The whole graph"), make("p", {}, figure.note)];
  if (execution.cases) return [...start, ...violationStory(execution, figure)];
  return [...start, ...(execution.passages?.flatMap(passage) ?? graphStory(execution))];
}
