// The script by which the morning's table of stations is searched and sorted. The view is kept in the address, so that
// it survives Back and a reload, and can be bookmarked.
import { Markup } from "../markup.js";

export const TABLE_SCRIPT = new Markup(`{
const table = document.getElementById("subjects");
const rows = [...table.tBodies[0].rows];
const headings = [...table.tHead.rows[0].cells];
const controls = { find: document.getElementById("search"), show: document.getElementById("situation"), sort: document.getElementById("sort") };
const wordsIn = (text) => text.normalize("NFD").toLowerCase().replace(/[\\p{M}'.]/gu, "").split(/[^\\p{L}\\d]+/u).filter(Boolean);
const stateCodes = table.dataset.states.toLowerCase().split(" ");

// A state's code alone finds only that state. Any other word may begin a call sign or a word of the town, or be an id.
function matches({ call, town, id, state, stateName }, words) {
  const whole = words.join(" ");
  if (stateCodes.includes(whole)) return state.toLowerCase() === whole;
  if (wordsIn(stateName).join(" ").startsWith(whole)) return true;
  const names = [wordsIn(call).join(""), wordsIn(call).join("").replace(/^d+/, ""), ...wordsIn(call), ...wordsIn(town)];
  if (words.length > 1) names.push(state.toLowerCase(), ...wordsIn(stateName));
  return words.every((word) => word === id || names.some((name) => name.startsWith(word)));
}

function draw() {
  const words = wordsIn(controls.find.value), show = controls.show.value;
  for (const row of rows) row.hidden = !matches(row.dataset, words) || !(show === "" || row.dataset.kinds.split(" ").includes(show));
  document.getElementById("shown").textContent = rows.filter((row) => !row.hidden).length + " of " + rows.length + " shown";
  document.body.classList.toggle("finding", words.length > 0 || show !== "");

  const [name, direction] = controls.sort.value.split(":");
  const sorted = headings.find(({ dataset }) => dataset.name === name);
  for (const heading of headings) heading === sorted ? heading.setAttribute("aria-sort", direction) : heading.removeAttribute("aria-sort");
  if (!sorted) return table.tBodies[0].append(...rows);
  const keyOf = (row) => row.cells[sorted.cellIndex].dataset.sort ?? row.cells[sorted.cellIndex].textContent;
  const compare = "numeric" in sorted.dataset ? (a, b) => a - b : (a, b) => a.localeCompare(b);
  // Blanks go last in either direction.
  const order = (a, b) => (a === "") - (b === "") || (direction === "ascending" ? 1 : -1) * compare(a, b);
  table.tBodies[0].append(...[...rows].sort((a, b) => order(keyOf(a), keyOf(b))));
}

function save() {
  const view = new URLSearchParams(Object.entries(controls).map(([name, { value }]) => [name, value]).filter(([, value]) => value));
  history.replaceState(null, "", "#" + view);
  draw();
}

function restore() {
  // A link to a heading of this page replaces the address, and must not clear the view.
  if (/^#[^=]+$/.test(location.hash)) return Object.values(controls).some(({ value }) => value) ? save() : draw();
  const view = new URLSearchParams(location.hash.slice(1));
  for (const [name, control] of Object.entries(controls)) control.value = view.get(name) ?? "";
  draw();
}

for (const control of Object.values(controls)) control.addEventListener("input", save);
for (const heading of headings) heading.addEventListener("click", () => {
  controls.sort.value = heading.dataset.name + (heading.getAttribute("aria-sort") === "ascending" ? ":descending" : ":ascending");
  save();
});
addEventListener("pageshow", restore);
addEventListener("hashchange", restore);
restore();
}`);
