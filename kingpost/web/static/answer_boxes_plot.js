// Draws one strip of a diagram from the student's own values. No key is known here.

const HEIGHT = 230;
const MARGIN = { top: 18, bottom: 36, left: 58, right: 22 };
const BULGE = 24; // pixels from the chord, at the middle of a long curved segment
const LEAST_BULGE = 3;
const SIGNS = { straight: 0, "bulges +": 1, "bulges -": -1 };

export const printed = (value) => String(Number(value.toPrecision(4))).replace("-", "−");

// Converts between a strip's positions and values, and pixels.
export function frame(width, length, reach, positiveUp) {
  const half = (HEIGHT - MARGIN.top - MARGIN.bottom) / 2;
  const baseline = MARGIN.top + half;
  const down = positiveUp ? -1 : 1;
  return {
    width,
    reach,
    down,
    x: (position) => MARGIN.left + (position / length) * (width - MARGIN.left - MARGIN.right),
    y: (value) => baseline + down * half * Math.max(-1.15, Math.min(1.15, value / reach)),
    value: (y) => (down * (y - baseline) * reach) / half,
  };
}

// Where a segment starts and ends, and the middle of its curve.
export function span(view, from, to, shape) {
  const [x0, y0] = [view.x(from.position), view.y(from.values.at(-1))];
  const [x1, y1] = [view.x(to.position), view.y(to.values[0])];
  let size = Math.min(BULGE, Math.max(BULGE / 3, (x1 - x0) / 8));
  // Towards the axis from an end at zero, as on an overhang, any more would cross it.
  const ends = [from.values.at(-1), to.values[0]];
  if (ends.includes(0) && SIGNS[shape] * (ends[0] + ends[1]) < 0) {
    size = Math.min(size, Math.max(LEAST_BULGE, Math.abs(y1 - y0) / 4));
  }
  const lift = view.down * SIGNS[shape] * size;
  return { x0, y0, x1, y1, x: (x0 + x1) / 2, y: (y0 + y1) / 2 + lift, lift };
}

function element(name, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.textContent = text;
  return node;
}

function axis(view) {
  return [-1, -0.5, 0, 0.5, 1].flatMap((share) => {
    const y = view.y(share * view.reach);
    const line = { x1: MARGIN.left, x2: view.width - MARGIN.right, y1: y, y2: y };
    const label = (share > 0 ? "+" : "") + printed(share * view.reach);
    return [
      element("line", { ...line, class: share ? "plot-grid" : "plot-baseline" }),
      element("text", { x: MARGIN.left - 12, y: y + 4, "text-anchor": "end" }, label),
    ];
  });
}

function stations(view, points) {
  let [previousEnd, row] = [-Infinity, 0];
  return points.flatMap(({ position, name }) => {
    const x = view.x(position);
    const halfWidth = 3.5 * name.length;
    const centre = Math.min(x, view.width - halfWidth);
    row = centre - halfWidth < previousEnd + 4 ? 1 - row : 0; // close names take turns in two rows
    previousEnd = centre + halfWidth;
    const label = { x: centre, y: HEIGHT - 18 + 14 * row, "text-anchor": "middle" };
    return [
      element("line", { x1: x, x2: x, y1: MARGIN.top, y2: HEIGHT - MARGIN.bottom, class: "plot-grid" }),
      element("text", { ...label, class: "plot-station" }, name),
    ];
  });
}

function curve(view, points, shapes) {
  const pieces = shapes.map((shape, index) => {
    const { x0, y0, x1, y1, x, y, lift } = span(view, points[index], points[index + 1], shape);
    return `L${x0},${y0} Q${x},${y + lift} ${x1},${y1}`;
  });
  const [start, end] = [points[0], points.at(-1)].map((point) => view.x(point.position));
  const d = `M${start},${view.y(0)} ${pieces.join(" ")} L${end},${view.y(0)}`;
  return element("path", { d, class: "plot-curve" });
}

export function plot(view, points, shapes) {
  const svg = element("svg", { width: view.width, height: HEIGHT, "aria-hidden": "true" });
  svg.append(...axis(view), ...stations(view, points), curve(view, points, shapes));
  return svg;
}
