// Shows one step at a time. With scripts off, and in print, all the steps stand in order.
const pages = [...document.querySelectorAll(".whole-step")];
const slider = document.getElementById("slider");
let current = 1;

function turnTo(number) {
  current = Math.min(Math.max(number || 1, 1), pages.length);
  pages.forEach((page, k) => page.classList.toggle("away", k + 1 !== current));
  slider.value = current;
  document.getElementById("position").textContent = `${current} / ${pages.length}`;
}

document.getElementById("previous").onclick = () => turnTo(current - 1);
document.getElementById("next").onclick = () => turnTo(current + 1);
slider.oninput = () => turnTo(Number(slider.value));
document.onkeydown = (event) => {
  const by = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -pages.length, End: pages.length }[event.key];
  if (!by || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  turnTo(current + by);
};
document.querySelector(".turning").hidden = false;
turnTo(1);
