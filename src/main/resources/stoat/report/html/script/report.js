// The report of one test. Every choice goes through the address, and the page shows what that says.
import { amendAddress, pushAddress, readAddress } from "./address.js";
import { byId } from "./dom.js";
import { buildLists, showLists } from "./lists.js";
import { canStep, lastStep, resolveView, view } from "./model.js";
import { buildHeader, buildTable, fitTable } from "./panels.js";
import { savePicture } from "./picture.js";
import { showStage } from "./stage.js";
import { startTheme } from "./theme.js";
import { startZoom, zoomBy } from "./zoom.js";

/** A picture wider than this, and flat, gets the whole width, with the other panels below it. */
const WIDE_PIXELS = 680;

function show() {
  const fields = readAddress();
  byId("filter").value = fields.filter ?? "";
  document.querySelector("main").classList.toggle("large", fields.large !== undefined);
  byId("large").setAttribute("aria-pressed", fields.large !== undefined);
  resolveView(fields);
  showLists(go);
  showStage(go);
}

function go(choice) {
  const { filter, large, theme } = readAddress();
  pushAddress({ ...choice, filter, large, theme });
  show();
}

function move(by) {
  if (!canStep()) return;
  const from = view.step ?? (by > 0 ? -1 : lastStep());
  go({ ...view.choice, step: Math.max(0, Math.min(lastStep(), from + by)) });
}

function onKey(event) {
  const action = {
    ArrowLeft: () => move(-1), ArrowRight: () => move(1), "+": () => zoomBy(1), "-": () => zoomBy(-1),
  }[event.key];
  const wanted = event.target.matches("input, #source, #table") || event.altKey || event.ctrlKey || event.metaKey;
  if (action && !wanted) {
    event.preventDefault();
    action();
  }
}

/** Decided by the first view, whatever the address, so that the panels never move. */
function arrangePanels() {
  resolveView({});
  const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(view.figure?.svg[0]) ?? [];
  document.querySelector("main").classList.toggle("wide", width > WIDE_PIXELS && width > 1.7 * height);
}

startTheme();
startZoom();
buildHeader();
buildTable();
buildLists(go);
arrangePanels();
fitTable();
byId("start").addEventListener("click", () => go({ ...view.choice, step: view.step === null ? 0 : undefined }));
byId("back").addEventListener("click", () => move(-1));
byId("next").addEventListener("click", () => move(1));
byId("large").addEventListener("click", () => {
  amendAddress({ large: readAddress().large ? "" : "yes" });
  show();
});
byId("save").addEventListener("click", savePicture);
byId("filter").addEventListener("input", () => {
  amendAddress({ filter: byId("filter").value });
  showLists(go);
});
addEventListener("keydown", onKey);
addEventListener("popstate", show);
show();
