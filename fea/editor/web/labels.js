// Labels over the 3-D view, each clear of the others, and the axes in its corner.

import { $, fill, h } from "./page.js";
import * as three from "./vendor/three.js";

const AXIS = 32; // pixels
const STEPS = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((far) => [
  [1, -far],
  [-1, -far],
  [1, far],
  [-1, far],
]);

function svg(tag, attributes, ...children) {
  const element = document.createElementNS($("leaders").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// A label has `at`, `words` and `colour`. One that `isMinor` has no leader, and gives way where there is no room.
// None covers a point of `clear`.
export function drawLabels(labels, clear, camera, width, height) {
  const spans = labels.map((label) => h("span", { className: label.isMinor ? "node" : "" }, label.words));
  fill($("labels"), spans);
  const sizes = spans.map((span) => [span.offsetWidth, span.offsetHeight]);
  const marks = axes(camera, height),
    taken = [[0, height - 90, 90, 90]];
  const onScreen = (at) => {
    const seen = at.clone().project(camera);
    return [((seen.x + 1) * width) / 2, ((1 - seen.y) * height) / 2];
  };
  for (const [x, y] of clear.map(onScreen)) taken.push([x - 6, y - 6, 12, 12]);
  const isFree = ([x, y, wide, high]) =>
    x >= 0 &&
    y >= 0 &&
    x + wide <= width &&
    y + high <= height &&
    taken.every(([a, b, c, d]) => x > a + c || a > x + wide || y > b + d || b > y + high);
  labels.forEach((label, number) => {
    const [x, y] = onScreen(label.at),
      [wide, high] = sizes[number];
    const [steps, gap] = label.isMinor
      ? [
          [
            [1, -0.6],
            [-1, -0.6],
            [1, 0.6],
          ],
          5,
        ]
      : [STEPS, 26];
    const boxes = steps.map(([side, up]) => [
      x + (side > 0 ? gap : -gap - wide),
      y + up * (high + 3) - high / 2,
      wide,
      high,
    ]);
    const box = x >= 0 && x <= width && y >= 0 && y <= height && boxes.find(isFree);
    if (!box) return spans[number].remove();
    taken.push(box);
    Object.assign(spans[number].style, { left: `${box[0]}px`, top: `${box[1]}px`, color: label.colour });
    if (label.isMinor) return;
    const end = { x2: box[0] + (box[0] < x ? wide : 0), y2: box[1] + high / 2 };
    marks.push(svg("line", { x1: x, y1: y, ...end, stroke: label.colour }));
    marks.push(svg("circle", { cx: x, cy: y, r: 2.5, fill: label.colour }));
  });
  fill($("leaders"), marks);
}

function axes(camera, height) {
  const [x1, y1] = [48, height - 48];
  return ["#c0392b", "#1e8449", "#1f5fa8"].flatMap((colour, axis) => {
    const way = new three.Vector3().setComponent(axis, 1).transformDirection(camera.matrixWorldInverse);
    const line = svg("line", {
      x1,
      y1,
      x2: x1 + AXIS * way.x,
      y2: y1 - AXIS * way.y,
      stroke: colour,
      "stroke-width": 2,
    });
    const at = { x: x1 + (AXIS + 8) * way.x - 4, y: y1 - (AXIS + 8) * way.y + 4 };
    return [line, svg("text", { ...at, fill: colour, "font-weight": 600 }, "xyz"[axis])];
  });
}
