"use strict";

// A click on a heading sorts by that column, and a second click turns the order round. Empty cells come last.
function sortBy(heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.children) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const words = new Intl.Collator(undefined, { numeric: true });
  const order = (one, two) => {
    if (!one.textContent || !two.textContent) return !one.textContent - !two.textContent;
    return sign * (one.dataset.key ? one.dataset.key - two.dataset.key : words.compare(one.textContent, two.textContent));
  };
  const body = heading.closest("table").tBodies[0];
  const cells = Array.from(body.rows, (row) => row.cells[heading.cellIndex]);
  for (const cell of cells.sort(order)) body.append(cell.parentElement);
}

for (const heading of document.querySelectorAll("th")) heading.addEventListener("click", () => sortBy(heading));

document.querySelector("#problems input")?.addEventListener("input", (event) => {
  const wanted = event.target.value.toLowerCase();
  for (const row of document.querySelectorAll("#problems tbody tr")) {
    row.hidden = !row.textContent.toLowerCase().includes(wanted);
  }
});

const menu = document.querySelector("#pairs select");
const showChosenPair = () => {
  document.querySelectorAll("#pairs .figures").forEach((pair, index) => (pair.hidden = index !== menu.selectedIndex));
};
menu?.addEventListener("change", showChosenPair);
showChosenPair();
