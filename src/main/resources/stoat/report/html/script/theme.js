// The theme is the system's until the reader chooses. A choice holds for all pages, and goes into the address.
import { amendAddress, readAddress } from "./address.js";
import { byId } from "./dom.js";

const THEME_KEY = "stoat-theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
let chosenTheme;

function storedTheme(theme) {
  try {
    if (theme) localStorage.setItem(THEME_KEY, theme);
    return localStorage.getItem(THEME_KEY);
  } catch {
    return theme; // A browser may deny storage to a file; the address still has the theme.
  }
}

function applyTheme(theme) {
  chosenTheme = ["light", "dark"].includes(theme) ? theme : undefined;
  const dark = chosenTheme ? chosenTheme === "dark" : prefersDark.matches;
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  byId("theme").textContent = dark ? "Light theme" : "Dark theme";
  if (chosenTheme) amendAddress({ theme: chosenTheme });
}

export function startTheme() {
  // An address that was sent has its say, but not one from before the reader's last choice.
  const returning = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  applyTheme((returning && storedTheme()) || readAddress().theme || storedTheme());
  prefersDark.addEventListener("change", () => applyTheme(chosenTheme));
  addEventListener("popstate", () => applyTheme(chosenTheme ?? readAddress().theme));
  addEventListener("pageshow", (event) => event.persisted && applyTheme(storedTheme() ?? chosenTheme));
  byId("theme").addEventListener("click", () =>
    applyTheme(storedTheme(document.documentElement.dataset.theme === "dark" ? "light" : "dark")));
}
