// The grid of an answer takes the arrows, and a block pasted from a spreadsheet.

import "./moving.js";

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  const table = event.target.closest?.(".entry");
  if (!table || !/[\t\n; ]/.test(text.trim())) return;
  event.preventDefault();
  const boxes = [...table.querySelectorAll("input")];
  const [start, width] = [boxes.indexOf(event.target), Number(table.dataset.width)];
  const lines = text.split(/\r?\n/).map((line) => (/[\t;]/.test(text) ? line.split(/[\t;]/) : line.trim().split(/ +/)));
  for (const [i, line] of (boxes.length === width ? [lines.flat()] : lines).entries()) {
    for (const [j, cell] of line.slice(0, width - (start % width)).entries()) {
      if (start + i * width + j < boxes.length) boxes[start + i * width + j].value = cell.trim();
    }
  }
});
