// Makes each move of practice without reloading the page. The address always holds the session and what is typed.

import { oneStopPerTable } from "./moving.js";

const practice = document.getElementById("practice");
const turn = () => document.getElementById("turn");

async function show(address, remember) {
  const last = document.activeElement;
  await htmx.ajax("GET", address, { source: practice, target: practice, swap: "innerHTML" });
  if (remember) history.pushState(null, "", turn().dataset.address);
  document.getElementById("spoken").textContent = [...turn().querySelectorAll("#asked, #hints li:last-child")].map((part) => part.innerText).join(" ");
  for (const link of document.querySelectorAll("a.language")) link.href = changed({ lang: link.hreflang });
  settle(last);
}

function changed(parameters) {
  const address = new URL(location);
  for (const [name, value] of Object.entries(parameters)) address.searchParams.set(name, value);
  return address;
}

// The focus goes to what must be done next, as near as it can to where it was.
function settle(last) {
  oneStopPerTable();
  const same = last?.name === "pick" && [...turn().querySelectorAll("[name=pick]")].find((other) => other.value === last.value);
  const kept = last?.id === "hint" && document.getElementById("hint");
  const wanted = [".blank[aria-invalid]", ".blank", ".board [name=pick]", "[name=pick]", ".primary"].map((kind) => turn().querySelector(kind));
  const target = kept || same || wanted.find(Boolean);
  target?.focus({ preventScroll: true });
  target?.select?.();
  document.getElementById("asked").scrollIntoView({ block: "nearest" });
}

practice.addEventListener("submit", (event) => {
  event.preventDefault();
  show(`?${new URLSearchParams(new FormData(turn(), event.submitter))}`, true);
});

practice.addEventListener("input", (event) => {
  event.target.removeAttribute("aria-invalid");
  const address = changed({ [event.target.name]: event.target.value });
  address.searchParams.delete("said");
  history.replaceState(null, "", address);
});

addEventListener("popstate", () => show(location.href, false));
for (const failure of ["htmx:error", "htmx:response:error"]) practice.addEventListener(failure, () => location.reload());
oneStopPerTable();
