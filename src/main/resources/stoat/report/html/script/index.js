// The index of a folder of reports.
import { amendAddress, readAddress } from "./address.js";
import { byId, counted, data, make, number, verdictBadge } from "./dom.js";
import { startTheme } from "./theme.js";

const VERDICTS = ["never", "sometimes", "always"];
const collator = new Intl.Collator("en", { numeric: true });

const rows = data.tests.map((test) => {
  const name = test.folder
    ? make("a", { href: `${encodeURIComponent(test.folder)}/report.html` }, test.test)
    : test.test;
  const count = (value) => (value === undefined ? "" : number(value));
  const element = make("tr", {},
    make("td", {}, name, make("div", { class: test.reason ? "reason" : "hint" }, test.reason ?? test.description ?? "")),
    make("td", {}, verdictBadge(test.verdict)),
    make("td", {}, test.model ?? ""),
    make("td", { class: "count" }, count(test.graphs)),
    make("td", { class: "count wide" }, count(test.states)),
    make("td", { class: "mono wide" }, test.file ?? ""));
  // Not the description: one that says "always" may belong to a test that is never.
  return { test, element, text: [test.test, test.file, test.model, test.verdict].join(" ").toLowerCase() };
});

/** The three plain verdicts sort from never to always, and all others after them. */
function sortKey(test, key) {
  const rank = key === "verdict" ? VERDICTS.indexOf(test.verdict) : -1;
  return rank >= 0 ? String(rank) : test[key] ?? "";
}

function show() {
  const { search = "", sort = "test", order = "ascending" } = readAddress();
  const sign = order === "descending" ? -1 : 1;
  for (const heading of document.querySelectorAll("th[data-key]")) {
    if (heading.dataset.key === sort) heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    else heading.removeAttribute("aria-sort");
  }
  const words = search.toLowerCase().split(/\s+/);
  const matching = rows
    .filter((row) => words.every((word) => row.text.includes(word)))
    .sort((a, b) => sign * collator.compare(sortKey(a.test, sort), sortKey(b.test, sort)));
  const body = document.createDocumentFragment();
  for (const row of matching) body.append(row.element);
  byId("tests").replaceChildren(body);
  byId("search").value = search;
  byId("shown").textContent = `${number(matching.length)} of ${number(rows.length)}`;
}

function change(fields) {
  amendAddress(fields);
  show();
}

const tally = new Map();
for (const { verdict } of data.tests) tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
const shares = [...tally].map(([verdict, count]) => `${number(count)} ${verdict || "without a condition"}`);
document.title = "stoat reports";
byId("summary").textContent = `${counted(rows.length, "test")}: ${shares.join(", ")}`;
byId("search").addEventListener("input", () => change({ search: byId("search").value }));
for (const heading of document.querySelectorAll("th[data-key]")) {
  heading.addEventListener("click", () =>
    change({ sort: heading.dataset.key, order: heading.getAttribute("aria-sort") === "ascending" ? "descending" : "" }));
}
addEventListener("popstate", show);
startTheme();
show();
