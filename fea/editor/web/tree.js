// The list of what the case has: its supports, loads, joints, materials, parts and regions.

import { $, button, fill, h, t, term } from "./page.js";

const MOST_OPEN = 12; // rows of a list that starts unfolded
const unfolded = new Map();
export const keyText = (key) =>
  key
    .map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${part}`))
    .join("")
    .slice(1);
export const isAbout = (problem, key) => [".", ":", "["].some((next) => problem.words.startsWith(keyText(key) + next));
export const namesIn = (value) => [value ?? []].flat().map(String);

// `actions` has add, open, remove, point, assign, hide and choose.
export function drawTree(view, partNames, hidden, actions) {
  if (!view.entries)
    return fill($("tree"), h("p", { className: "fault" }, t("Mend the text of the case file to go on.")));
  const heading = (words, list) =>
    h(
      "h2",
      {},
      words,
      button(t("Add"), () => actions.add(list), { id: `add-${list}` }),
    );
  const pointing = (what) => ({ onpointerenter: () => actions.point(what), onpointerleave: () => actions.point({}) });

  function row(entry, words, detail, regions, onclick = () => actions.open(entry)) {
    const isFaulty = view.problems.some((problem) => isAbout(problem, entry.key));
    return h(
      "div",
      { className: `row ${isFaulty ? "faulty" : entry.key[0]}`, ...pointing({ regions }) },
      button([words, h("small", {}, detail)], onclick, { className: "plain entry" }),
      // The second click of two would meet the next entry's button.
      button("×", (event) => event.detail < 2 && actions.remove(entry), {
        className: "plain",
        title: t("Delete"),
        ariaLabel: t("Delete"),
      }),
    );
  }

  const placed = (list) =>
    view.entries[list].map((entry, at) => {
      const { type, name, on, between, cases } = entry.values,
        where = namesIn(on ?? between).join(", ");
      const words = [name && `${name}: `, term(type ?? "?"), where && ` · ${where}`];
      const detail = [view.settings?.[list][at], cases && `[${namesIn(cases).join(", ")}]`].filter(Boolean).join(" ");
      return row(entry, words, detail, namesIn(on));
    });

  function folded(name, title, rows) {
    const open = unfolded.get(name) ?? rows.length <= MOST_OPEN;
    const summary = h(
      "summary",
      { onclick: (event) => unfolded.set(name, !event.target.parentNode.open) },
      `${title} (${rows.length})`,
    );
    return rows.length > 0 && h("details", { open, id: name }, summary, rows);
  }

  const own = new Map(Object.entries(view.geometry.materials ?? {}));
  const parts = partNames.map((part) =>
    h(
      "div",
      { className: "row", ...pointing({ part }) },
      h(
        "label",
        {},
        h("input", { type: "checkbox", checked: !hidden.has(part), onchange: () => actions.hide(part) }),
        " ",
        part,
      ),
      button(h("small", {}, String(own.get(part) ?? view.geometry.material ?? "?")), () => actions.assign(part), {
        className: "plain",
      }),
    ),
  );
  const showAll = hidden.size > 0 && button(t("Show all parts"), () => actions.hide());
  fill($("part-list"), folded("parts", t("Parts"), parts), showAll);
  const regions = view.entries.regions.map((entry) =>
    row(entry, entry.key[1], "", [entry.key[1]], () => actions.choose(entry.key[1])),
  );
  const whole = (words, detail, onclick, id) =>
    h("div", { className: "row" }, button([words, h("small", {}, detail)], onclick, { className: "plain entry", id }));
  const required = t("Required safety factor: {value}", { value: view.analysis.values.required_safety_factor ?? 1 });
  fill(
    $("tree"),
    !view.bare && [
      [heading(t("Supports"), "support"), placed("support"), heading(t("Loads"), "load"), placed("load")],
      [heading(t("Joints"), "joint"), placed("joint")],
    ],
    heading(t("Materials"), "materials"),
    !view.bare &&
      whole(
        String(view.geometry.material ?? "?"),
        t("of every part that has none of its own"),
        () => actions.assign(),
        "material",
      ),
    view.entries.materials.map((entry) => row(entry, entry.key[1], t("defined in this case"), [])),
    !view.bare && [
      h("h2", {}, t("Analysis")),
      whole(required, t("criterion, modes, buckling, tolerance"), () => actions.open(view.analysis), "analysis"),
    ],
    folded("regions", t("Regions"), regions),
  );
}
