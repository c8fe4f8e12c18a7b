// Saves answers as they are typed. Until the server has them, this browser keeps a copy, which it
// hands to the server the next time that the same numbers are opened.

import { stored } from "./storage.js";

const PAUSE_MS = 800;
const RETRY_MS = 10000;

const form = document.querySelector("form[data-draft]");
const status = document.querySelector("[data-draft-status]");
const key = form && `kingpost draft ${form.dataset.draft} ${form.elements.variant.value}`;
let timer;
let queue = Promise.resolve();

function typed() {
  const fields = [...new FormData(form)].map(([name, value]) => [name, value.trim()]);
  const answers = fields.filter(([name, value]) => value && name !== "csrf_token");
  return JSON.stringify({ attempts: form.dataset.attempts, answers });
}

async function send(fields) {
  const body = new URLSearchParams([...JSON.parse(fields).answers, ["csrf_token", form.elements.csrf_token.value]]);
  const request = { method: "POST", body, headers: { "X-Kingpost": "draft" }, keepalive: true };
  const response = await fetch(form.dataset.draft, request).catch(() => null);
  if (response?.status === 204 && stored((store) => store.getItem(key)) === fields) {
    stored((store) => store.removeItem(key));
  }
  return response?.status;
}

function save() {
  timer = null;
  const fields = typed();
  queue = queue.then(async () => {
    const outcome = await send(fields);
    if (outcome === 204) {
      status.textContent = timer ? "" : "Draft saved, not yet submitted";
    } else if (outcome === 400 || outcome === 401) {
      status.textContent = "Your sign-in has ended. Reload the page: this browser has kept your answers.";
    } else if (outcome === 404 || outcome === 422) {
      status.textContent = "Not saved: this problem has changed. Reload the page.";
    } else {
      status.textContent = "Not saved yet. This browser has kept your answers, and will try again.";
      timer ??= setTimeout(save, RETRY_MS);
    }
  });
}

function changed() {
  stored((store) => store.setItem(key, typed()));
  status.textContent = "";
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE_MS);
}

async function start() {
  form.addEventListener("input", changed);
  form.addEventListener("change", changed);
  form.addEventListener("submit", () => {
    clearTimeout(timer);
    timer = null;
  });
  // Enter is too easily pressed between boxes to be allowed to cost an attempt.
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
  });
  addEventListener("pagehide", () => timer && send(typed()));
  const unsent = stored((store) => store.getItem(key));
  if (!unsent) return;
  const submittedSince = JSON.parse(unsent).attempts !== form.dataset.attempts;
  if (submittedSince || unsent === typed()) stored((store) => store.removeItem(key));
  else if ((await send(unsent)) === 204) location.replace(location.pathname);
}

if (form) start();
