// Makes the editor's grid behave like a spreadsheet. The server does all the reading and resizing.

const form = () => document.getElementById("editor");
const at = (row, column) => form().querySelector(`[data-at="${row} ${column}"]`);

const fields = () => Object.fromEntries([...new FormData(form())].filter(([name]) => name !== "file"));

// The grid as it stood before each paste, removal, resize or clearing.
const earlier = [];

async function post(values) {
  if (/^(paste|remove|resize|clear|drop)/.test(values.action)) earlier.push(fields());
  if (document.getElementById("conventions")?.open) values.unfolded = "yes";
  await htmx.ajax("POST", form().getAttribute("action"), { source: form(), target: form(), swap: "outerHTML", values });
  refresh();
  remember();
}

// Back and Reload bring the page as it was first served, so the history entry keeps what has been typed since.
function remember() {
  history.replaceState(fields(), "");
}

// A box that was not ticked then sends nothing, so the present ticks must not come along.
function restore(saved) {
  for (const box of form().querySelectorAll("[type=checkbox]")) box.checked = false;
  post({ ...saved, action: "keep" });
}

let previewTimer;
function showPreview() {
  clearTimeout(previewTimer);
  previewTimer = setTimeout(() => {
    const preview = document.getElementById("preview");
    const values = { action: "preview" };
    if (preview) htmx.ajax("POST", form().getAttribute("action"), { source: preview, target: preview, values });
  }, 200);
}

function refresh() {
  document.getElementById("undo").hidden = !earlier.length;
  // Tab runs through the numbers alone; the arrows reach the labels, bounds and remove buttons.
  for (const extra of form().querySelectorAll(".name input, .extra input, .entry [type=checkbox], .remove")) extra.tabIndex = -1;
  showOptions();
  showTotals();
}

function showOptions() {
  const method = document.getElementById("method")?.value;
  for (const field of form().querySelectorAll("[data-methods]")) {
    field.hidden = method !== "" && !field.dataset.methods.split(" ").includes(method);
  }
}

// A preview only, so floating point will do.
function amount(text) {
  const [numerator, denominator = 1] = text.replace(/\s/g, "").replace(",", ".").split("/");
  return Number(numerator) / Number(denominator);
}

function showTotals() {
  const totals = document.getElementById("totals");
  if (!totals) return;
  const [supply, demand] = [".supply", ".demand"].map((side) =>
    [...form().querySelectorAll(`${side} input`)].reduce((sum, input) => sum + amount(input.value), 0),
  );
  const gap = Math.abs(supply - demand) > 1e-12 * supply ? supply - demand : 0;
  const words = totals.dataset;
  const verdict = gap > 0 ? words.surplus : gap < 0 ? words.shortage : words.balanced;
  const numbers = { supply, demand, gap: Math.abs(gap) };
  const format = new Intl.NumberFormat(document.documentElement.lang, { useGrouping: false, maximumFractionDigits: 6 });
  const text = `${words.totals} ${verdict}`.replace(/\{(\w+)\}/g, (_, name) => format.format(numbers[name]));
  totals.textContent = Number.isFinite(supply + demand) && supply + demand > 0 ? text : "";
}

function neighbour(cell, event) {
  const [row, column] = cell.dataset.at.split(" ").map(Number);
  const typing = cell.matches("input:not([type=checkbox])");
  if (cell.matches("select") && !/Left|Right/.test(event.key)) return null;
  const whole = !typing || cell.selectionEnd - cell.selectionStart === cell.value.length;
  switch (event.key) {
    case "ArrowUp":
      return at(row - 1, column);
    case "ArrowDown":
      return at(row + 1, column);
    case "ArrowLeft":
      return whole || cell.selectionEnd === 0 ? at(row, column - 1) : null;
    case "ArrowRight":
      return whole || cell.selectionStart === cell.value.length ? at(row, column + 1) : null;
    case "Enter": {
      const following = [at(row + 1, column), at(row - (row % 100) + 1, column + 1)].find((other) => other?.matches("input"));
      return typing ? (following ?? document.getElementById("solve")) : null;
    }
  }
}

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.key === "Enter" && event.target.matches(".size input")) {
    event.preventDefault();
    return post({ action: "resize" });
  }
  const target = event.target.dataset.at && neighbour(event.target, event);
  if (!target) return;
  event.preventDefault();
  target.focus();
  target.select?.();
});

document.addEventListener("paste", (event) => {
  const pasted = event.clipboardData.getData("text/plain");
  const oneNumber = /^\d{1,3}(\s\d{3})+([.,]\d+)?$/.test(pasted.trim()) && /[\u00a0\u202f]/.test(pasted);
  const separators = event.target.closest?.(".name, .formula") ? /[\t\n]/ : /[\s;]|,.*,/;
  if (!event.target.matches("input[data-at]") || oneNumber || !separators.test(pasted.trim())) return;
  event.preventDefault();
  post({ action: "paste", pasted, "pasted-at": event.target.name });
});

document.addEventListener("submit", (event) => {
  if (!event.submitter?.hasAttribute("data-swap")) return remember();
  event.preventDefault();
  post({ action: event.submitter.value });
});

document.addEventListener("input", (event) => {
  event.target.removeAttribute("aria-invalid");
  showPreview();
  if (event.target.id === "method") showOptions();
  if (event.target.closest(".amount")) showTotals();
  if (event.target.closest("#conventions")) {
    for (const preset of form().querySelectorAll("[aria-pressed]")) preset.ariaPressed = "false";
  }
});

document.addEventListener("change", remember);
document.addEventListener("click", (event) => event.target.id === "undo" && restore(earlier.pop()));

refresh();
if (history.state && performance.getEntriesByType("navigation")[0].type !== "navigate") restore(history.state);
