const VERDICTS = ["never", "sometimes", "always"];
const collator = new Intl.Collator("en", { numeric: true });

const rows = data.tests.map((test) => {
  const name = test.folder
    ? make("a", { href: `${encodeURIComponent(test.folder)}/report.html` }, test.test)
    : test.test;
  const count = (value) => (value === undefined ? "" : number(value));
  const element = make("tr", {},
    make("td", {}, name, make("div", { class: "hint" }, test.description ?? "")),
    make("td", {}, verdictBadge(test.verdict)),
    make("td", {}, test.model ?? ""),
    make("td", { class: "count" }, count(test.graphs)),
    make("td", { class: "count wide" }, count(test.states)),
    make("td", { class: "mono wide" }, test.file ?? ""));
  const text = [test.test, test.description, test.file, test.model, test.verdict].join(" ");
  return { test, element, text: text.toLowerCase() };
});

/** The three plain verdicts sort from never to always, and all others after them. */
function sortKey(test, key) {
  const rank = key === "verdict" ? VERDICTS.indexOf(test.verdict) : -1;
  return rank >= 0 ? String(rank) : test[key] ?? "";
}

function sortBy(button) {
  const heading = button.parentElement;
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const key = button.dataset.key;
  rows.sort((a, b) => sign * collator.compare(sortKey(a.test, key), sortKey(b.test, key)));
  show();
}

function show() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const matching = rows.filter((row) => words.every((word) => row.text.includes(word)));
  const body = document.createDocumentFragment();
  for (const row of matching) body.append(row.element);
  byId("tests").replaceChildren(body);
  byId("shown").textContent = `${number(matching.length)} of ${number(rows.length)}`;
}

const tally = new Map();
for (const test of data.tests) tally.set(test.verdict, (tally.get(test.verdict) ?? 0) + 1);
document.title = "stoat reports";
byId("summary").textContent =
  `${counted(rows.length, "test")}: ${[...tally].map(([verdict, count]) => `${number(count)} ${verdict}`).join(", ")}`;
byId("search").addEventListener("input", show);
for (const button of document.querySelectorAll("th button")) button.addEventListener("click", () => sortBy(button));
sortBy(document.querySelector("th button"));
