// Sets a slide's tables as large as the screen allows, side by side, in pairs or one above another.

// The smallest size so far for each set of tables, so that they stay still from step to step.
const sizes = new Map();

// The name of the table, tree or plot that has the slide to itself. It stays enlarged from step to step.
let enlarged;

const nameOf = (part) => part.querySelector("[data-table]")?.dataset.table ?? part.getAttribute("class");
const partsOf = (tables) => [...tables.querySelectorAll(":scope > :not(.waiting)")];

// A question shows everything, since its answer may lie in any table.
function showParts(tables) {
  const parts = partsOf(tables);
  const button = document.getElementById("enlarge");
  button.disabled = parts.length < 2 || Boolean(tables.closest("[data-held]"));
  const alone = !button.disabled && parts.some((part) => nameOf(part) === enlarged);
  button.setAttribute("aria-pressed", alone);
  for (const part of parts) part.toggleAttribute("hidden", alone && nameOf(part) !== enlarged);
  return parts.filter((part) => !part.hasAttribute("hidden"));
}

// Each part in turn, and then all of them again.
export function enlargeNext() {
  if (document.getElementById("enlarge").disabled) return;
  const names = [...new Set(partsOf(document.querySelector(".screen .tables")).map(nameOf))];
  enlarged = names[names.indexOf(enlarged) + 1];
  fit();
}

function largestSize(tables, room) {
  let size = 20;
  for (let round = 0; round < 4; round++) {
    tables.style.fontSize = `${size}px`;
    const { width, height } = tables.getBoundingClientRect();
    size *= Math.min(room.width / width, room.height / height) * (round < 3 ? 1 : 0.985);
  }
  return Math.min(size, 64);
}

export function fit() {
  const screen = document.querySelector(".screen");
  const tables = screen?.querySelector(".tables");
  if (!tables) return;
  const shown = showParts(tables);
  const said = document.querySelector(".slide > header");
  said.style.fontSize = "";
  for (let size = parseFloat(getComputedStyle(said).fontSize); said.scrollHeight > said.clientHeight + 1 && size > 10; size--) {
    said.style.fontSize = `${size}px`;
  }
  const buttons = screen.querySelector(":scope > .buttons")?.offsetHeight ?? 0;
  const room = { width: screen.clientWidth, height: screen.clientHeight - buttons * 1.3 };
  let [size, best] = [0];
  for (const layout of ["beside", "paired", "stacked"]) {
    tables.dataset.layout = layout;
    const found = shown.length ? largestSize(tables, room) : 20;
    if (found > size * 1.1) [size, best] = [found, layout];
  }
  tables.dataset.layout = best;
  const key = [innerWidth, innerHeight, buttons, ...shown.map(nameOf)].join();
  const kept = sizes.get(key);
  sizes.set(key, kept < size && kept > size * 0.85 ? kept : size);
  tables.style.fontSize = `${sizes.get(key)}px`;
}

export function fillScreen(on) {
  if (on) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

addEventListener("resize", fit);
document.fonts.addEventListener("loadingdone", fit);
