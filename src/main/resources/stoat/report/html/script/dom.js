// What both pages need to put their data on the screen.

export const data = JSON.parse(document.getElementById("data").textContent);
export const byId = (id) => document.getElementById(id);

/** A new element. Strings among the children become text, never markup. */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const hint = (text) => make("span", { class: "hint" }, text);
export const number = (count) => Number(count).toLocaleString("en");
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
export const verdictBadge = (verdict) => (verdict ? make("span", { class: "verdict", "data-verdict": verdict }, verdict) : "");

export function button(action, ...children) {
  const element = make("button", { type: "button" }, ...children);
  element.addEventListener("click", action);
  return element;
}

export function clearClasses(...names) {
  for (const name of names) {
    for (const element of document.querySelectorAll(`.${name}`)) element.classList.remove(name);
  }
}

/** Scrolls a panel, and never the page, so that nothing moves away under the mouse. */
export function reveal(panel, element) {
  const outer = panel.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    panel.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right)) {
    panel.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
