// Line numbers and fault marks, drawn on a copy of the text behind the text box.

export function numberLines(box) {
  const backdrop = box.previousElementSibling;
  const rows = backdrop.children;
  box.closest(".source").classList.add("numbered-lines");

  function draw() {
    const lines = box.value.split("\n");
    while (rows.length > lines.length) backdrop.lastChild.remove();
    lines.forEach((line, index) => {
      const row = rows[index] ?? backdrop.appendChild(document.createElement("div"));
      if (row.textContent !== line) row.textContent = line;
    });
    box.scrollTop = 0;
  }

  function mark(numbers) {
    for (const row of backdrop.querySelectorAll(".faulty")) row.classList.remove("faulty");
    for (const number of numbers) rows[number - 1]?.classList.add("faulty");
  }

  function goTo(number) {
    const start = box.value.split("\n", number - 1).reduce((sum, line) => sum + line.length + 1, 0);
    box.focus({ preventScroll: true });
    box.setSelectionRange(start, start);
    rows[number - 1]?.scrollIntoView({ block: "center" });
  }

  box.addEventListener("input", draw);
  draw();
  return { draw, mark, goTo };
}
