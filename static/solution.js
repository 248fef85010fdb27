// Moves through a solution without reloading the page. Every move is also a plain link or form.

import { enlargeNext, fillScreen, fit } from "./lecture.js";

const solution = document.getElementById("solution");
const part = (id) => document.getElementById(id);

// Where the reader is heading. It runs ahead of the page, so that quick presses add up.
let wanted = new URL(location);
let latest = 0;

const count = () => Number(part("steps").dataset.count);
const step = () => Math.min(Math.max(Number(wanted.searchParams.get("step") ?? 1), 1), count());
const sections = () => part("steps").dataset.sections.split(" ").map((first) => Number(first) + 1);

const moves = {
  first: () => 1,
  previous: () => step() - 1,
  next: () => step() + 1,
  last: count,
  previousSection: () => sections().findLast((first) => first < step()) ?? 1,
  nextSection: () => sections().find((first) => first > step()) ?? count(),
};

const keys = {
  Home: "first",
  ArrowLeft: "previous",
  PageUp: "previous",
  ArrowRight: "next",
  PageDown: "next",
  End: "last",
  ArrowUp: "previousSection",
  ArrowDown: "nextSection",
};

async function show(address, remember = "pushState") {
  const ticket = ++latest;
  wanted = new URL(address, location);
  await htmx.ajax("GET", wanted.href, { source: solution, target: solution, swap: "innerMorph" });
  if (ticket !== latest) return;
  const landed = solution.querySelector("[data-address]")?.dataset.address;
  if (wanted.searchParams.has("pick") && landed) wanted = new URL(landed, location);
  if (remember && wanted.href !== location.href) history[remember](null, "", wanted);
  if (part("slider")) part("slider").value = step();
  reveal();
  fetchAhead();
  for (const link of document.querySelectorAll("a.language")) {
    link.href = changed({ lang: link.hreflang });
  }
}

// The browser's own cache then holds the next step, so that a click shows it at once.
function fetchAhead() {
  if (step() === count()) return;
  fetch(changed({ step: step() + 1 }), { headers: { "HX-Request": "true" }, priority: "low" })
    .then((reply) => reply.text())
    .catch(() => {});
}

// On a small screen, bring the number asked about, or else the mark in play, into view.
function reveal() {
  fit();
  for (const asked of solution.querySelectorAll(".origin, .blackboard [aria-current]")) asked.scrollIntoView({ block: "nearest" });
  for (const sheet of solution.querySelectorAll(".blackboard .sheet")) {
    const mark = sheet.querySelector("[aria-current]") ?? sheet.querySelector(".pivot, .entering, .chosen, .margin.changed, .node-current") ?? sheet.querySelector(".node-best");
    if (!mark) continue;
    const [inner, outer] = [mark.getBoundingClientRect(), sheet.getBoundingClientRect()];
    sheet.scrollLeft += Math.max(inner.right - outer.right + 4, 0) + Math.min(inner.left - outer.left, 0);
    sheet.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

function changed(parameters) {
  const address = new URL(wanted);
  address.hash = "";
  for (const name of ["cell", "do", "pick", "shown", "qr"]) address.searchParams.delete(name);
  for (const [name, value] of Object.entries(parameters)) address.searchParams.set(name, value);
  return address;
}

// In a lecture, going on from a question first shows its answer.
function move(name) {
  const held = solution.querySelector("[data-held]") && part("steps").dataset.step === String(step()) && !wanted.searchParams.has("shown");
  if (name === "next" && held) show(changed({ shown: step() }));
  else goTo(moves[name]());
}

function follow(link) {
  if (link.dataset.key === "l") fillScreen(!solution.querySelector(".slide"));
  show(link.href);
}

// Keys go by their place, so that they work in a Russian layout too. Remotes send a full stop to blank, and F5 to start.
function lectureKey(event) {
  const slide = solution.querySelector(".slide");
  const blanked = document.body.classList.contains("blanked");
  const link = solution.querySelector(`[data-key="${event.code === "Escape" && slide ? "l" : event.code.replace("Key", "").toLowerCase()}"]`);
  if (blanked || (slide && ["KeyB", "Period"].includes(event.code))) document.body.classList.toggle("blanked");
  else if (slide && event.code === "KeyZ") enlargeNext();
  else if (slide && event.code === "F5") fillScreen(true);
  else if (slide && event.code === "Space" && !event.target.matches(".screen button")) move("next");
  else if (link) follow(link);
  else return false;
  event.preventDefault();
  return true;
}

async function copy(link) {
  try {
    await navigator.clipboard.writeText(await (await fetch(link.href)).text());
    link.dataset.copied = "";
  } catch {
    open(link.href); // A page served without HTTPS has no clipboard.
  }
}

function goTo(number, remember) {
  if (number >= 1 && number <= count() && number !== step()) show(changed({ step: number }), remember);
}

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.target.matches("select, textarea, input:not([type=range])")) return;
  if (lectureKey(event)) return;
  if (event.key === "Escape") return solution.querySelector(".origin .close")?.click();
  const scrollsSideways = event.target.matches(".sheet, .scrolls") && event.target.scrollWidth > event.target.clientWidth;
  if (!(event.key in keys) || (scrollsSideways && event.target.matches(":focus-visible"))) return;
  event.preventDefault();
  move(keys[event.key]);
});

solution.addEventListener("click", (event) => {
  if (event.target.id === "enlarge") return enlargeNext();
  const link = event.target.closest("a[data-swap], a[data-move], a[data-copy]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (link.dataset.move) move(link.dataset.move);
  else if ("copy" in link.dataset) copy(link);
  else follow(link);
});

solution.addEventListener("submit", (event) => {
  const { name, value } = event.submitter ?? {};
  if (name !== "cell" && name !== "pick") return;
  event.preventDefault();
  show(changed({ step: part("steps").dataset.step, [name]: value }), "replaceState");
});

// A drag of the slider is one entry in the history, however many steps it passes.
let dragged = false;
solution.addEventListener("input", (event) => {
  if (event.target.id !== "slider") return;
  if (!dragged) history.pushState(null, "", location);
  dragged = true;
  goTo(Number(event.target.value), "replaceState");
});
solution.addEventListener("change", (event) => {
  dragged = false;
  if (event.target.form?.id === "notation") show(changed({ [event.target.name]: event.target.value }));
});

reveal();
fetchAhead();

addEventListener("click", () => document.body.classList.remove("blanked"));
addEventListener("popstate", () => show(location.href, null));

// If a fragment cannot be had, let the browser ask for the whole page and show what is wrong.
for (const failure of ["htmx:error", "htmx:response:error"]) {
  solution.addEventListener(failure, () => location.assign(wanted));
}
