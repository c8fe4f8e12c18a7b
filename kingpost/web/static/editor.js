// Previews the template as it is typed, and keeps the text in this browser until it is saved.

import { numberLines } from "./editor_lines.js";
import { stored } from "./storage.js";

const PAUSE_MS = 600;
const DRAFTS = "kingpost template ";

const form = document.querySelector("form.editor");
const { source, seed, units, version } = form.elements;
const name = form.elements.namedItem("name");
const address = form.getAttribute("action");
const status = document.getElementById("editor-status");
const region = (id) => document.getElementById(id);
const lines = numberLines(source);
const key = DRAFTS + address;
let timer;
let running = false;
let waiting = null;

function keep() {
  const draft = { source: source.value, name: name?.value, version: version.value };
  stored((store) => store.setItem(key, JSON.stringify(draft)));
}

function restore() {
  if ("stored" in form.dataset) stored(forgetSaved);
  if ("posted" in form.dataset) return keep();
  const draft = stored((store) => JSON.parse(store.getItem(key)));
  if (!draft || draft.source === source.value) return;
  source.value = draft.source;
  version.value = draft.version;
  if (name) name.value = draft.name;
  lines.draw();
  const notice = document.querySelector("[data-restored]");
  notice.hidden = false;
  notice.querySelector("button").addEventListener("click", () => {
    stored((store) => store.removeItem(key));
    location.replace(address);
  });
}

// A new template was typed at another address than the one at which it is now saved.
function forgetSaved(store) {
  for (const each of Object.keys(store).filter((each) => each.startsWith(DRAFTS))) {
    if (JSON.parse(store.getItem(each)).source === source.defaultValue) store.removeItem(each);
  }
}

// One request at a time, so that a slow template holds only one of the server's workers.
async function ask(action) {
  clearTimeout(timer);
  if (running) {
    if (waiting !== "check") waiting = action;
    return;
  }
  running = true;
  status.textContent = action === "check" ? "Checking, which takes up to a minute…" : "Drawing…";
  const body = new FormData(form);
  const sent = source.value;
  body.set("action", action);
  body.delete("file");
  const response = await fetch(address, { method: "POST", body, headers: { "X-Kingpost": "editor" } }).catch(() => null);
  const html = response?.ok && (await response.text().catch(() => null));
  status.textContent = html ? show(html, action, sent !== source.value) : trouble(response?.status);
  running = false;
  const next = waiting;
  waiting = null;
  if (next) ask(next);
}

function show(html, action, changedSince) {
  const parsed = document.createElement("template");
  parsed.innerHTML = html;
  for (const fresh of [...parsed.content.children]) {
    if (fresh.id !== "faults" && !fresh.childElementCount) continue;
    fresh.classList.toggle("stale", changedSince && fresh.id === "check");
    region(fresh.id).replaceWith(fresh);
  }
  const faults = markFaults();
  if (action === "check") {
    region(faults ? "faults" : "check").scrollIntoView({ block: "nearest" });
    return faults || `${region("check").querySelector("h2").textContent}.`;
  }
  region("preview").classList.toggle("stale", parsed.content.getElementById("preview") !== null);
  return faults || "No faults in these numbers.";
}

function markFaults() {
  const faults = region("faults");
  const numbers = [...faults.querySelectorAll("[data-line]")].map((each) => each.dataset.line);
  lines.mark(numbers);
  if (!faults.childElementCount) return "";
  const places = [...new Set(numbers)];
  const where = places.length ? `, at line${places.length > 1 ? "s" : ""} ${places.join(", ")}` : "";
  return `${faults.querySelector("h2").textContent}${where}.`;
}

function trouble(code) {
  if (code === 400 || code === 401) return "Your sign-in has ended. Reload the page: this browser has kept your text.";
  if (code === 413) return "The template is over the limit of 1 MB.";
  return "The server did not answer. This browser has kept your text.";
}

source.addEventListener("input", () => {
  keep();
  region("check").classList.add("stale");
  clearTimeout(timer);
  timer = setTimeout(ask, PAUSE_MS, "preview");
});
name?.addEventListener("input", keep);
units.addEventListener("change", () => ask("preview"));

form.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.dataset.line) lines.goTo(Number(button.dataset.line));
  if (!["preview", "new-numbers", "check"].includes(button?.value)) return;
  event.preventDefault();
  if (button.value === "new-numbers") seed.value = Number(seed.value) + 1;
  ask(button.value === "check" ? "check" : "preview");
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.querySelector("[value=save]").click();
});

restore();
status.textContent = markFaults();
if (!status.textContent && !region("preview").childElementCount) ask("preview");
