// Each card fetches its statement and figure when it nears the screen, and again for new numbers.

async function show(sample, seed) {
  const response = await fetch(`${sample.dataset.sample}&seed=${seed}`).catch(() => null);
  if (response?.ok) sample.innerHTML = await response.text();
  else sample.textContent = "This sample could not be loaded. Reload the page.";
}

const watcher = new IntersectionObserver(
  (entries) => {
    for (const entry of entries.filter((each) => each.isIntersecting)) {
      watcher.unobserve(entry.target);
      show(entry.target, 1);
    }
  },
  { rootMargin: "300px" },
);

for (const sample of document.querySelectorAll("[data-sample]")) {
  const button = sample.parentElement.querySelector("[data-new-numbers]");
  let seed = 1;
  button.hidden = false;
  button.addEventListener("click", () => show(sample, ++seed));
  watcher.observe(sample);
}
