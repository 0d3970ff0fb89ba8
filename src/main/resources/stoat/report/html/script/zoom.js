// Zoom and pan. A picture opens as large as fits, but never so small that its text cannot be read.
import { byId } from "./dom.js";

const LARGEST_AT_FIRST = 1.25;
const READABLE = 0.96;

/** Text this small is the lesser evil if the whole width then fits. */
const JUST_READABLE = 0.8;
const ZOOM_STEP = 1.25;

/** The scale that the reader chose, "fit", or null. It carries over to the next picture. */
let chosenScale = null;
let scale = 1;

function fittingScale() {
  const frame = byId("figure");
  const { width, height } = frame.firstChild.viewBox.baseVal;
  return Math.min((frame.offsetWidth - 4) / width, (frame.offsetHeight - 4) / height, LARGEST_AT_FIRST);
}

function firstScale() {
  const frame = byId("figure");
  const across = (frame.offsetWidth - 20) / frame.firstChild.viewBox.baseVal.width;
  return Math.max(fittingScale(), across >= JUST_READABLE ? Math.min(across, READABLE) : READABLE);
}

export function applyZoom() {
  const svg = byId("figure").firstChild;
  if (!svg) return;
  scale = chosenScale === "fit" ? fittingScale() : chosenScale ?? firstScale();
  svg.style.width = `${svg.viewBox.baseVal.width * scale}px`;
  svg.style.height = `${svg.viewBox.baseVal.height * scale}px`;
  byId("fit").setAttribute("aria-pressed", chosenScale === "fit");
}

/** The point of the picture under `at`, or else in the middle, stays where it is. */
export function zoomBy(steps, at) {
  const frame = byId("figure");
  if (!frame.firstChild) return;
  const outer = frame.getBoundingClientRect();
  const { x, y } = at ?? { x: outer.x + outer.width / 2, y: outer.y + outer.height / 2 };
  const before = frame.firstChild.getBoundingClientRect();
  chosenScale = Math.max(0.1, Math.min(5, scale * ZOOM_STEP ** steps));
  applyZoom();
  const after = frame.firstChild.getBoundingClientRect();
  frame.scrollLeft += after.x + ((x - before.x) * after.width) / before.width - x;
  frame.scrollTop += after.y + ((y - before.y) * after.height) / before.height - y;
}

export function startZoom() {
  const frame = byId("figure");
  let grip = null;
  byId("zoom-in").addEventListener("click", () => zoomBy(1));
  byId("zoom-out").addEventListener("click", () => zoomBy(-1));
  byId("fit").addEventListener("click", () => {
    chosenScale = chosenScale === "fit" ? null : "fit";
    applyZoom();
  });
  frame.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(-Math.max(-1, Math.min(1, event.deltaY / 40)), event);
  }, { passive: false });
  // A finger scrolls by itself, and a press on a scroll bar is the bar's.
  frame.addEventListener("pointerdown", (event) => {
    const drags = event.pointerType === "mouse" && event.button === 0 && event.target !== frame;
    grip = drags ? { x: event.x + frame.scrollLeft, y: event.y + frame.scrollTop } : null;
  });
  addEventListener("pointermove", (event) => grip && event.buttons && frame.scrollTo(grip.x - event.x, grip.y - event.y));
  addEventListener("pointerup", () => { grip = null; });
  addEventListener("resize", applyZoom);
}
