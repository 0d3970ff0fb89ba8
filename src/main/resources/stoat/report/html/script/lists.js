// The lists to choose from: exhibits, violations and final states, and the strip of a state's graphs.
import { button, byId, counted, data, hint, make, number, reveal } from "./dom.js";
import { passingGraphs, statePasses, violationPasses } from "./filter.js";
import { choiceOf, isOutcome, reads, view } from "./model.js";
import { picture } from "./picture.js";

/** Each entry of the lists: its button, what it stands for, and whether the filter lets it through. */
const entries = [];
let strip = [];

const stateText = (text) => make("span", { class: "mono" }, text || "no place shown");

/** What is to blame and, among violations with the same blame, the sources that set this one apart. */
function cause(violation) {
  const blame = (one) => one.blame.map((id) => reads(one, id)).join(", ") || one.cases[0].note || one.cases[0].heading;
  const sources = (one) => one.nodes.flatMap((node, id) => (node.source === undefined ? [] : [reads(one, id)]));
  const alike = data.violations.filter((other) => other.state === violation.state && blame(other) === blame(violation));
  const apart = sources(violation).filter((source) => !alike.every((other) => sources(other).includes(source)));
  return blame(violation) + (apart.length ? `; also ${apart.join(", ")}` : "");
}

export function buildLists(go) {
  const add = (list, subject, choice, passes, ...content) => {
    const element = button(() => go(choice()), ...content);
    byId(list).append(element);
    entries.push({ element, subject, passes });
  };
  for (const exhibit of data.exhibits) {
    add("exhibits", exhibit, () => ({ show: exhibit.name }), () => true, make("span", {}, exhibit.heading));
  }
  data.violations.forEach((violation, index) => {
    add("violations", violation, () => ({ violation: index + 1 }), () => violationPasses(violation),
      hint(`${index + 1}.`), make("span", {}, make("span", { class: "cause" }, cause(violation)), violation.state && stateText(violation.state)));
  });
  const [sign, meaning] = data.forall ? ["!", "breaks the condition"] : ["★", "satisfies the condition"];
  for (const state of data.states) {
    const mark = isOutcome(state) ? make("span", { class: "outcome", role: "img", "aria-label": meaning }, sign) : "";
    add("states", state, () => choiceOf(state, passingGraphs(state)[0]), () => statePasses(state),
      stateText(state.text), mark, hint(`×${number(state.count)}`));
    entries.at(-1).element.classList.toggle("undrawn", state.graphs.length === 0);
  }
  const unlisted = data.stateCount - data.states.length;
  byId("states-note").textContent = [
    data.states.length ? "×2 means 2 graphs." : "There is none.",
    data.states.some(isOutcome) ? `${sign} ${meaning}.` : "",
    unlisted > 0 ? `${number(unlisted)} more are not listed.` : "",
  ].join(" ");
  byId("state-list").hidden = byId("filter").hidden = !data.hasStates;
  byId("exhibits").hidden = data.exhibits.length === 0;
  byId("violation-list").hidden = data.violations.length === 0;
  byId("more-violations").hidden = !data.moreViolations;
}

function showStrip(go) {
  const { state, execution, choice } = view;
  const variants = state
    ? passingGraphs(state).map((index) => [data.graphs[index], choiceOf(state, index)])
    : (execution?.cases ?? []).map((figure, index) => [figure, { violation: choice.violation, case: index || undefined }]);
  const group = byId("variants");
  group.hidden = variants.length < 2;
  if (variants.length !== strip.length || variants.some(([figure], index) => figure !== strip[index][0])) {
    group.replaceChildren(...(group.hidden ? [] : variants).map(([figure, target]) => {
      const thumbnail = picture(figure);
      thumbnail.setAttribute("aria-hidden", true);
      return button(() => go(target), thumbnail, figure.heading.replace(/, (?!case).*/, ""));
    }));
  }
  strip = variants;
  [...group.children].forEach((element, index) => {
    element.setAttribute("aria-pressed", variants[index][0] === view.figure);
    if (variants[index][0] === view.figure) reveal(group, element);
  });
}

function showHeading() {
  const { state, execution, figure, choice } = view;
  const place = figure && state?.count > 1 ? `${state.graphs.indexOf(choice.graph - 1) + 1} of ${number(state.count)} in this state` : "";
  const name = figure?.heading ?? (state ? counted(state.count, "graph") : "No graph");
  byId("heading").replaceChildren(name, " ", make("code", {}, state?.text ?? execution?.state ?? ""), " ", hint(place));
  byId("undrawn").textContent = state?.graphs.length < state?.count
    ? `This report draws ${state.graphs.length || "none"} of this state's graphs; --limit or --outcome draws more.` : "";
}

export function showLists(go) {
  for (const { element, subject, passes } of entries) {
    element.hidden = !passes();
    element.setAttribute("aria-pressed", subject === (view.state ?? view.execution));
  }
  const shown = byId("states").querySelectorAll("button:not([hidden])").length;
  byId("states-shown").textContent = shown < data.states.length ? `${number(shown)} of ${number(data.states.length)}` : "";
  const chosen = document.querySelector("nav [aria-pressed=true]:not([hidden])");
  if (chosen) reveal(chosen.parentElement, chosen);
  showHeading();
  showStrip(go);
}
