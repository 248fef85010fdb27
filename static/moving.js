// The arrows move between the buttons and boxes of a table, and only one button of each table is a stop for Tab.

const PLACES = ".board [name=pick], .board .blank, .entry input";
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function centre(element) {
  const { left, top, width, height } = (element.closest("td, th") ?? element).getBoundingClientRect();
  return [left + width / 2, top + height / 2];
}

function nearest(from, [dx, dy]) {
  const [x, y] = centre(from);
  const ahead = [...from.closest("table").querySelectorAll(PLACES)].map((other) => {
    const [u, v] = centre(other);
    return { other, along: (u - x) * dx + (v - y) * dy, aside: Math.abs((u - x) * dy + (v - y) * dx) };
  });
  return ahead.filter(({ along }) => along > 4).sort((a, b) => a.along + 4 * a.aside - (b.along + 4 * b.aside))[0]?.other;
}

export function oneStopPerTable() {
  for (const table of document.querySelectorAll(".board")) {
    [...table.querySelectorAll("[name=pick]")].forEach((button, k) => (button.tabIndex = k ? -1 : 0));
  }
}

document.addEventListener("keydown", (event) => {
  const from = event.target;
  const direction = DIRECTIONS[event.key];
  if (!direction || !from.matches(PLACES) || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
  const inside = from.value && from.selectionStart === from.selectionEnd && from.matches("input");
  if (inside && direction[0] && from.selectionStart !== (direction[0] < 0 ? 0 : from.value.length)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const target = nearest(from, direction);
  target?.focus();
  target?.select?.();
});
