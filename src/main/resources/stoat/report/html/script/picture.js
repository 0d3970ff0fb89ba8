// A figure as an SVG element, and as a file.
import { byId, data, make } from "./dom.js";
import { boxOf, view } from "./model.js";

export const nodeElement = (id) => byId("figure").querySelector(`[data-node="${boxOf(id)}"]`);
export const arcElement = (index) => byId("figure").querySelector(`[data-arc="${index}"]`);

/** The finished graph. The SVG comes from stoat's own writer, which escapes all text. */
export function picture(figure) {
  const svg = new DOMParser().parseFromString(figure.svg.join("\n"), "image/svg+xml").documentElement;
  for (const arc of svg.querySelectorAll("[data-arc]")) {
    arc.classList.toggle("absent", figure.arcs[arc.dataset.arc].last !== null);
  }
  for (const node of svg.querySelectorAll(".passing")) node.classList.add("absent");
  return document.adoptNode(svg);
}

/** Saves what is on the stage, in the colours of paper whatever the theme. */
export function savePicture() {
  const svg = byId("figure").firstChild.cloneNode(true);
  svg.removeAttribute("style");
  for (const element of svg.querySelectorAll(".absent, .halo")) element.remove();
  for (const face of svg.querySelectorAll(".shaded .face")) face.setAttribute("fill", data.shade);
  for (const face of svg.querySelectorAll(".candidate .face")) face.setAttribute("stroke-dasharray", "4 4");
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  const link = make("a", { href: URL.createObjectURL(file), download: `${data.test}-${view.figure.name}.svg` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
