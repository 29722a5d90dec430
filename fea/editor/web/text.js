// The text of the case file, beside the model, with its changed and faulty lines marked.

import { $, fill, h, t } from "./page.js";

const LINE = 18; // pixels, as in the style sheet
const box = $("text");
box.addEventListener("scroll", () => ($("lines").style.top = `${-box.scrollTop}px`));

// The numbers of the lines that `before` lacks, in any order.
function added(text, before) {
  const left = new Map(),
    lines = text.split("\n"),
    old = before.split("\n");
  let [first, last] = [0, 1];
  while (first < lines.length && lines[first] === old[first]) first++;
  while (last <= Math.min(lines.length, old.length) - first && lines.at(-last) === old.at(-last)) last++;
  for (const line of old.slice(first, old.length - last + 1)) left.set(line, (left.get(line) ?? 0) + 1);
  const isNew = (line) => line.trim() && !(left.get(line) > 0 && left.set(line, left.get(line) - 1));
  return lines.slice(first, lines.length - last + 1).flatMap((line, at) => (isNew(line) ? [first + at + 1] : []));
}

export function reveal(line) {
  const top = LINE * (line - 1);
  if (top < box.scrollTop || top > box.scrollTop + box.clientHeight - 6 * LINE)
    box.scrollTop = top - box.clientHeight / 3;
}

export function drawText(text, saved, problems) {
  if (box.value !== text) {
    const [changed, { scrollTop, selectionStart }] = [box.value && added(text, box.value).at(-1), box];
    Object.assign(box, { value: text, selectionStart, selectionEnd: selectionStart, scrollTop });
    if (changed) reveal(changed);
  }
  const marks = new Map([
    ...added(text, saved).map((line) => [line, "changed"]),
    ...problems.map(({ line }) => [line, "faulty"]),
  ]);
  const rows = document.createDocumentFragment();
  text.split("\n").forEach((_, at) => rows.append(h("div", { className: marks.get(at + 1) ?? "" }, String(at + 1))));
  fill($("lines"), rows);
}

export function drawProblems(problems, warnings) {
  const item =
    (className) =>
    ({ line, words }) =>
      h(
        "li",
        { className, onclick: () => line && reveal(line) },
        line > 0 && h("b", {}, `${t("Line {line}", { line })}: `),
        words,
      );
  fill($("problems"), problems.map(item("fault")), warnings.map(item("warning")));
}
