// The diagram editor. The table holds the answer; the handles only write into it.

import { frame, plot, printed, span } from "./answer_boxes_plot.js";

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)?$/i;
const BULGES = ["bulges -", "straight", "bulges +"];
const SIDE_OFFSET = 12; // pixels, so that both sides of a jump can be grasped
const SLACK = 3; // pixels that a click may move without being a drag
const STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 };

// The least of 1, 2, 5, 10... that is at least this size.
function roundUp(size) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * [1, 2, 5, 10].find((multiple) => multiple * decade >= size * (1 - 1e-9));
}

const valueOf = (input) => (input.dataset.value === "" ? null : Number(input.dataset.value));

function write(field, text) {
  if (field.value === text) return;
  field.value = text;
  for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
}

// Calls move with the pointer's height in the plot, then done on release.
function draggable(handle, move, done) {
  // Otherwise a quick drag counts as a fling, and Chromium spends the next tap on stopping it.
  handle.addEventListener("touchmove", (touch) => touch.preventDefault(), { passive: false });
  handle.addEventListener("pointerdown", (press) => {
    const grip = press.clientY - handle.parentNode.getBoundingClientRect().top - handle.offsetTop;
    const stop = new AbortController();
    const options = { signal: stop.signal };
    let moved = false;
    const follow = ({ clientY }) => {
      moved ||= Math.abs(clientY - press.clientY) > SLACK;
      if (moved) move(clientY - grip - handle.parentNode.getBoundingClientRect().top);
    };
    const release = () => {
      stop.abort();
      done(moved);
    };
    handle.setPointerCapture(press.pointerId);
    handle.addEventListener("pointermove", follow, options);
    handle.addEventListener("lostpointercapture", release, options);
  });
}

function place(handle, x, y, state) {
  handle.style.left = `${x}px`;
  handle.style.top = `${y}px`;
  for (const [name, value] of Object.entries(state)) handle.setAttribute(`aria-value${name}`, value);
}

class Strip {
  constructor(diagram, element) {
    this.diagram = diagram;
    this.length = Number(element.dataset.length);
    this.area = element.querySelector(".diagram-plot");
    this.selects = [...element.querySelectorAll("select")];
    this.points = [...element.querySelectorAll("[data-position]")].map((row) => ({
      name: row.cells[0].textContent,
      position: Number(row.dataset.position),
      inputs: [...row.querySelectorAll("input")],
    }));
    this.handles = new Map();
    this.area.append(document.createElement("span")); // replaced by the drawing
    this.area.hidden = false;
    if (diagram.locked) return;
    this.points.forEach((point, index) => {
      point.inputs.forEach((input, side) => this.addOrdinateHandle(point, input, side));
      if (this.selects[index]) this.addShapeHandle(index);
    });
  }

  addHandle(field, kind, onStep) {
    const handle = document.createElement("div");
    handle.className = `plot-handle plot-handle-${kind}`;
    handle.tabIndex = 0;
    handle.setAttribute("role", "slider");
    handle.setAttribute("aria-orientation", "vertical");
    handle.setAttribute("aria-label", `Handle: ${field.getAttribute("aria-label")}`);
    handle.addEventListener("keydown", (event) => {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      // The arrows move the handle up and down the page, whichever side is positive.
      onStep(-this.view.down * STEPS[event.key]);
    });
    this.area.append(handle);
    this.handles.set(field, handle);
    return handle;
  }

  addOrdinateHandle(point, input, side) {
    const { diagram } = this;
    const handle = this.addHandle(input, "ordinate", (steps) => {
      diagram.set(input, point.values[side] + steps * diagram.step);
      diagram.rescale(false);
    });
    const done = (moved) => {
      if (!moved && input.value === "") diagram.set(input, point.values[side]);
      diagram.rescale(false);
    };
    draggable(handle, (y) => diagram.set(input, this.view.value(y)), done);
  }

  addShapeHandle(index) {
    const select = this.selects[index];
    const current = () => BULGES.indexOf(select.value);
    const handle = this.addHandle(select, "shape", (steps) =>
      write(select, BULGES[current() + Math.sign(steps)] ?? select.value),
    );
    const bend = (y) => {
      const chord = span(this.view, this.points[index], this.points[index + 1], "straight");
      const lift = this.view.down * (y - chord.y);
      write(select, BULGES[Math.abs(lift) < 2 * SLACK ? 1 : 1 + Math.sign(lift)]);
    };
    draggable(handle, bend, (moved) => moved || write(select, BULGES[(current() + 1) % 3]));
  }

  draw() {
    const { reach, positiveUp } = this.diagram;
    this.view = frame(this.area.clientWidth, this.length, reach, positiveUp);
    for (const point of this.points) {
      const typed = point.inputs.map(valueOf);
      point.values = typed.map((value) => value ?? typed[0] ?? typed.at(-1) ?? 0);
    }
    const shapes = this.selects.map((select) => select.value);
    this.area.firstChild.replaceWith(plot(this.view, this.points, shapes));
    if (!this.diagram.locked) this.placeHandles();
  }

  placeHandles() {
    const { view } = this;
    this.points.forEach((point, index) => {
      point.inputs.forEach((input, side) => {
        const [handle, now] = [this.handles.get(input), point.values[side]];
        const offset = point.inputs.length > 1 ? SIDE_OFFSET * (2 * side - 1) : 0;
        const text = `${printed(now)} ${this.diagram.unit}`;
        const state = { min: -view.reach, max: view.reach, now, text };
        place(handle, view.x(point.position) + offset, view.y(now), state);
        handle.classList.toggle("plot-handle-blank", valueOf(input) === null);
      });
      const select = this.selects[index];
      if (!select) return;
      const { x, y, x0, x1 } = span(view, point, this.points[index + 1], select.value);
      const now = BULGES.indexOf(select.value) - 1;
      const handle = this.handles.get(select);
      place(handle, x, y, { min: -1, max: 1, now, text: select.selectedOptions[0].text });
      handle.hidden = x1 - x0 < 5 * SIDE_OFFSET; // no room: the table still sets this shape
    });
  }
}

class Diagram {
  constructor(element) {
    this.unit = element.dataset.unit;
    this.positiveUp = "positiveUp" in element.dataset;
    this.locked = "locked" in element.dataset;
    this.inputs = [...element.querySelectorAll("input")];
    this.reach = Number(element.dataset.reach);
    this.strips = [...element.querySelectorAll(".diagram-strip")].map((s) => new Strip(this, s));
    for (const each of element.querySelectorAll("[data-with-script]")) each.hidden = false;
    for (const button of element.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", () => this.zoom(Number(button.dataset.zoom)));
    }
    element.addEventListener("input", ({ target }) => this.typed(target));
    element.addEventListener("read", ({ target, detail }) => this.read(target, detail));
    this.rescale(true);
    new ResizeObserver(() => this.draw()).observe(element);
  }

  get step() {
    return roundUp(this.reach / 100);
  }

  set(input, value) {
    this.byHandle = true;
    write(input, String(Number((Math.round(value / this.step) * this.step).toPrecision(6))));
    this.byHandle = false;
  }

  typed(field) {
    const text = field.value.trim().replace("−", "-");
    if (field.type === "text" && (text === "" || PLAIN_NUMBER.test(text))) field.dataset.value = text;
    if (this.byHandle || field.type !== "text") this.draw();
    else this.rescale(true);
  }

  // The server has read a cell, which may hold arithmetic or a unit.
  read(input, value) {
    if (value === undefined || value === valueOf(input)) return;
    input.dataset.value = value ?? "";
    this.rescale(true);
  }

  zoom(factor) {
    this.reach = roundUp(0.8 * factor * this.reach); // the next of 1, 2, 5, 10 either way
    this.rescale(false);
  }

  rescale(mayShrink) {
    const largest = Math.max(...this.inputs.map((input) => Math.abs(valueOf(input) ?? 0)));
    const needed = largest > 1e-100 ? roundUp(largest) : this.reach;
    this.reach = mayShrink ? needed : Math.max(needed, this.reach);
    this.draw();
  }

  draw() {
    for (const strip of this.strips) strip.draw();
  }
}

export function enhanceDiagram(element) {
  return new Diagram(element);
}
