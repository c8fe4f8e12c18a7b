// Conveniences on every page. Each page works without them.

import { stored } from "./storage.js";

const DOUBLE_CLICK_MS = 1000;
const lastSent = new WeakMap();

document.addEventListener("submit", (event) => {
  const form = event.target;
  const repeated = event.timeStamp - (lastSent.get(form) ?? -Infinity) < DOUBLE_CLICK_MS;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (repeated || (question && !confirm(question))) {
    event.preventDefault();
    return;
  }
  lastSent.set(form, event.timeStamp);
  // Unsaved answers must not wait on a shared computer for the next student.
  if ("signOut" in form.dataset) stored((store) => store.clear());
  const working = event.submitter?.parentElement.querySelector("[data-working]");
  if (working) working.hidden = false;
});

// The Back button restores a page as it was left.
addEventListener("pageshow", () => {
  for (const working of document.querySelectorAll("[data-working]")) working.hidden = true;
});

for (const button of document.querySelectorAll("[data-copy]")) {
  const field = document.getElementById(button.dataset.copy);
  button.hidden = !navigator.clipboard;
  field.addEventListener("focus", () => field.select());
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(field.value);
    button.textContent = "Copied";
  });
}

for (const field of document.querySelectorAll("[data-guess-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...field.list.options].some((option) => option.value === zone)) field.value = zone;
}
