// A file that is chosen, or dropped anywhere on the page, is read at once.

const LARGEST = 1024 * 1024;
const part = (id) => document.getElementById(id);

function send() {
  const input = part("file");
  const tooLarge = input.files[0]?.size > LARGEST;
  input.closest("details")?.setAttribute("open", "");
  input.setCustomValidity(tooLarge ? input.closest(".box").dataset.tooLarge : "");
  if (input.files.length && input.reportValidity()) input.form.requestSubmit(part("read"));
}

function forgetFile() {
  part("file").value = "";
  part("file").setCustomValidity("");
}

const carriesFile = (event) => event.dataTransfer.types.includes("Files");
const showDropping = (on) => document.body.classList.toggle("dropping", on);

document.addEventListener("change", (event) => event.target.id === "file" && send());
document.addEventListener("input", (event) => event.target.id !== "file" && forgetFile());
addEventListener("pageshow", forgetFile);

document.addEventListener("dragover", (event) => {
  if (!carriesFile(event)) return;
  event.preventDefault();
  showDropping(true);
});
document.addEventListener("dragleave", () => showDropping(false));
document.addEventListener("drop", (event) => {
  showDropping(false);
  if (!carriesFile(event)) return;
  event.preventDefault();
  part("file").files = event.dataTransfer.files;
  send();
});

document.addEventListener("keydown", (event) => {
  if (event.target.id === "text" && event.key === "Enter" && (event.ctrlKey || event.metaKey)) part("read").click();
});
