// Live previews, and the boxes that follow the choice of redundants. The page works without this.

import { enhanceDiagram } from "./answer_boxes_diagram.js";

const PAUSE_MS = 200;

async function post(url, form, extra = {}) {
  const body = new URLSearchParams(new FormData(form));
  for (const [name, value] of Object.entries(extra)) body.set(name, value);
  const response = await fetch(url, { method: "POST", body, redirect: "error" });
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

function showReadout(input, { html, unreadable, value }) {
  const line = document.getElementById(`read-${input.name}`);
  line.innerHTML = html; // escaped by the server
  line.classList.toggle("box-unreadable", unreadable);
  input.setAttribute("aria-invalid", unreadable);
  input.dispatchEvent(new CustomEvent("read", { bubbles: true, detail: value }));
}

const pending = new WeakMap();

function previewSoon(root, input) {
  clearTimeout(pending.get(input));
  const ask = async () => {
    const typed = input.value;
    let readout = { html: "", unreadable: false };
    try {
      const response = await post(root.dataset.previewUrl, input.form, { preview: input.name });
      readout = await response.json();
    } catch {
      // With no answer from the server, an empty line is better than an old one.
    }
    if (input.isConnected && input.value === typed) showReadout(input, readout);
  };
  if (root.dataset.previewUrl) pending.set(input, setTimeout(ask, PAUSE_MS));
}

function swapIn(root, old, fresh) {
  const focused = old.contains(document.activeElement) && document.activeElement.id;
  const typed = new Map([...old.querySelectorAll("[name]")].map((each) => [each.name, each.value]));
  old.replaceWith(fresh);
  for (const input of fresh.querySelectorAll("input, select")) {
    if (!typed.has(input.name) || typed.get(input.name) === input.value) continue;
    input.value = typed.get(input.name); // typed while the boxes were on their way
    if (input.type === "text") previewSoon(root, input);
  }
  fresh.querySelectorAll(".diagram").forEach(enhanceDiagram);
  if (focused) document.getElementById(focused)?.focus();
}

async function followChoice(root, radio) {
  const status = root.querySelector("[data-choice-status]");
  try {
    const markup = await (await post(root.dataset.boxesUrl, radio.form)).text();
    if (!radio.checked) return;
    const page = new DOMParser().parseFromString(markup, "text/html");
    for (const old of root.querySelectorAll("[data-follows-choice]")) {
      swapIn(root, old, page.getElementById(old.id));
    }
    status.textContent = "The figure and the steps below are for this choice.";
    status.classList.remove("box-unreadable");
  } catch {
    status.textContent = "The steps for this choice did not load. Reload the page before you go on.";
    status.classList.add("box-unreadable");
  }
}

// "None of these" and the other boxes exclude each other.
function untickRivals(box, ticked) {
  for (const other of box.querySelectorAll("[type=checkbox]")) {
    if ((other.value === "none") !== (ticked.value === "none")) other.checked = false;
  }
}

function offerClearing(button) {
  const box = button.closest(".box");
  const update = () => (button.hidden = !box.querySelector(":checked"));
  box.addEventListener("change", update);
  button.addEventListener("click", () => {
    const radio = box.querySelector(":checked");
    radio.checked = false;
    radio.focus();
    for (const type of ["input", "change"]) radio.dispatchEvent(new Event(type, { bubbles: true }));
  });
  update();
}

for (const root of document.querySelectorAll(".answer-boxes")) {
  root.addEventListener("input", ({ target }) => {
    const box = target.closest(".box");
    box?.classList.add("box-outdated");
    if (target.type === "text") previewSoon(root, target);
    if (target.type === "checkbox" && target.checked) untickRivals(box, target);
  });
  root.addEventListener("change", ({ target }) => {
    const chosen = target.checked && target.closest(".box-redundant");
    if (chosen && root.dataset.boxesUrl) followChoice(root, target);
  });
  root.querySelectorAll(".diagram").forEach(enhanceDiagram);
  root.querySelectorAll("[data-clear]").forEach(offerClearing);
}
