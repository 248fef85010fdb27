// Asks for batch after batch until all the variants are made.

const results = document.getElementById("results");
const method = document.getElementById("method");
method.addEventListener("change", () => method.submit());
method.addEventListener("formdata", ({ formData }) => {
  for (const name of ["count", "seed"]) formData.set(name, document.getElementById("recipe").elements[name].value);
});

while (document.getElementById("more")) {
  const form = document.getElementById("made");
  const reply = await fetch(form.getAttribute("action"), {
    method: "POST",
    headers: { "HX-Request": "true" },
    body: new URLSearchParams([...new FormData(form), ["action", "more"]]),
  }).catch(() => null);
  if (!reply || reply.status >= 500) await new Promise((done) => setTimeout(done, 1000 * (reply?.headers.get("Retry-After") ?? 5)));
  else results.innerHTML = await reply.text();
}
