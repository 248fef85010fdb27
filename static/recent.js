// This browser's recent problems. A solution's page adds its own, and the home page lists them.

const KEY = "tableaux.recent.1";
const MOST = 8;

// Storage may be switched off, full, or hold anything.
function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY)).filter((entry) => /^\/[^/\\]/.test(entry.path));
  } catch {
    return [];
  }
}

function store(entries) {
  try {
    localStorage.setItem(KEY, JSON.stringify(entries.slice(0, MOST)));
  } catch {}
}

const shown = document.querySelector("[data-recent]");
if (shown) {
  const entry = { ...JSON.parse(shown.dataset.recent), path: location.pathname, time: Date.now() };
  store([entry, ...stored().filter((other) => other.path !== entry.path)]);
}

function list(section) {
  const language = document.documentElement.lang;
  const when = new Intl.DateTimeFormat(language, { month: "short", day: "numeric", hour: "numeric", minute: "numeric" });
  const items = stored().map((entry) => {
    const item = section.querySelector("template").content.cloneNode(true);
    const link = item.querySelector("a");
    link.textContent = entry.title;
    link.href = `${entry.path}?${new URLSearchParams({ ...entry.query, lang: language })}`;
    item.querySelector("span").textContent = `${entry.size} · ${when.format(Number(entry.time) || 0)}`;
    return item;
  });
  section.querySelector("ul").replaceChildren(...items);
  section.hidden = !items.length;
}

const section = document.getElementById("recent");
if (section) {
  addEventListener("pageshow", () => list(section));
  list(section);
  section.querySelector("button").addEventListener("click", () => {
    store([]);
    list(section);
  });
}
