// Sets a slide's tables as large as the screen allows, side by side, in pairs or one above another.

// The smallest size so far for each set of tables, so that they stay still from step to step.
const sizes = new Map();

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
    const found = tables.children.length ? largestSize(tables, room) : 20;
    if (found > size * 1.1) [size, best] = [found, layout];
  }
  tables.dataset.layout = best;
  const key = [innerWidth, innerHeight, buttons, ...[...tables.children].map((part) => part.querySelector("table")?.dataset.table)].join();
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
