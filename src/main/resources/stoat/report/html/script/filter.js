// The filter: each word is a value such as A:r1=0, or a part of a name.
import { byId, data } from "./dom.js";

const filterWords = () => byId("filter").value.toLowerCase().replace(/\s*=\s*/g, "=").split(/[\s,]+|\/\\/).filter(Boolean);

/** A state's values and, for an execution, each Load with its value and with its source. */
function facts(state, execution) {
  const loads = (execution?.nodes ?? []).filter((node) => node.source !== undefined);
  return [
    ...state.split(" "),
    ...loads.flatMap((load) => [`${load.name}=${load.value.split(" = ")[1]}`, `${load.name}=${execution.nodes[load.source].name}`]),
  ].map((fact) => fact.toLowerCase());
}

/** x=1 must not find x=12, and r1=0 should find A:r1=0. */
const holds = (fact, word) => (/=./.test(word) ? fact === word || fact.endsWith(`:${word}`) : fact.includes(word));

function passes(state, execution) {
  const words = filterWords();
  const known = words.length ? facts(state, execution) : [];
  return words.every((word) => known.some((fact) => holds(fact, word)));
}

export const passingGraphs = (state) => state.graphs.filter((index) => passes(state.text, data.graphs[index]));
export const statePasses = (state) => passes(state.text) || passingGraphs(state).length > 0;
export const violationPasses = (violation) => passes(violation.state, violation);
