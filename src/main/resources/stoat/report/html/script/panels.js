// The parts that never change: the header, the program and the table.
import { byId, data, make, reveal, verdictBadge } from "./dom.js";

/** The element of each cell, by its row and column. */
const cells = new Map();

export function buildHeader() {
  document.title = `${data.test} under ${data.model}`;
  byId("index").hidden = !data.indexed;
  byId("test").textContent = data.test;
  byId("description").textContent = data.description;
  byId("answer").append(
    verdictBadge(data.verdict), data.verdict ? " under " : "Under ", make("strong", {}, data.model),
    `: ${data.tally}`,
    data.question && " · ", make("code", {}, data.question), data.claim && ` · ${data.claim}`);
  byId("caveats").append(...data.caveats.map((caveat) => make("p", {}, caveat)));
  byId("file").textContent = data.file;
  for (const [line, text] of Object.entries(data.source)) byId("source").append(make("div", { "data-line": line }, text));
}

/** Headings without tags make a grid. As in a table's file, each cell with a tag is a line below it. */
export function buildTable() {
  const { table } = data;
  byId("table-card").hidden = !table;
  if (!table) return;
  byId("table-name").textContent = table.name;
  byId("table-name").title = table.description;
  const plain = (heading) => !heading.includes(".");
  const words = (row, column) => table.cells[table.rows.indexOf(row)][table.columns.indexOf(column)].join(" ");
  const cell = (row, column) => cells.set(`${row}/${column}`, make("td", {}, words(row, column))).get(`${row}/${column}`);
  const columns = table.columns.filter(plain);
  const head = make("tr", {}, make("td"), ...columns.map((column) => make("th", { scope: "col" }, column)));
  const grid = table.rows.filter(plain).map((row) =>
    make("tr", {}, make("th", { scope: "row" }, row), ...columns.map((column) => cell(row, column))));
  const lines = table.rows.flatMap((row) => table.columns
    .filter((column) => !(plain(row) && plain(column)) && words(row, column))
    .map((column) => make("tr", {}, make("th", { scope: "row" }, `${row} / ${column}`), cell(row, column))));
  byId("table").append(
    make("table", {}, make("thead", {}, head), make("tbody", {}, ...grid)),
    lines.length ? make("table", {}, make("tbody", {}, ...lines)) : "");
}

/** A table with long words gets smaller type, down to a limit, so that its last column shows. */
export function fitTable() {
  const panel = byId("table");
  for (let pixels = 10.5; pixels >= 8.5 && panel.scrollWidth > panel.clientWidth; pixels -= 0.5) {
    for (const part of panel.children) part.style.fontSize = `${pixels}px`;
  }
}

/** Returns whether the table has the cell. */
export function markCell(row, column) {
  const cell = cells.get(`${row}/${column}`);
  cell?.classList.add("marked");
  if (cell) reveal(byId("table"), cell);
  return cell !== undefined;
}

export function markLine(node) {
  const line = byId("source").querySelector(`[data-line="${node.line}"]`);
  if (!line) return;
  line.classList.add("marked");
  // A line of a .litmus file holds an instruction of every thread.
  const text = line.textContent;
  const start = text.indexOf(node.text, node.column - 1);
  if (node.text && start >= 0 && !line.querySelector("mark")) {
    line.replaceChildren(text.slice(0, start), make("mark", {}, node.text), text.slice(start + node.text.length));
  }
  reveal(byId("source"), line.querySelector("mark") ?? line);
}
