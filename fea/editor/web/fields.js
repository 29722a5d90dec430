// One control for each kind of field. Each gives `element`, and `read()`: its value, or undefined if it is empty.
// A value that has not been touched is given back as the file has it.

import { button, choices, fill, h, t, term } from "./page.js";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const ARITHMETIC = /^([-+−*/^().,\s\d]|(?<=\d)e(?=[-+]?\d))+$/i;
const input = (value, properties) =>
  h("input", { type: "text", value: String(value ?? ""), autocomplete: "off", ...properties });

// Numbers beside one choice of unit. What has a name or a unit of its own in it stands as it is typed.
function measures(field, given, labels, context) {
  const units = [...(field.units?.[context.units] ?? [])];
  const pieces = labels.map((_, at) => {
    const [, number, unit] = /^([^\s]+)\s+(.+)$/.exec(given[at] ?? "") ?? [];
    if (NUMBER.test(number) && units.includes(unit)) return { number, unit };
    const isBare = given[at] && ARITHMETIC.test(given[at]);
    return isBare ? { number: String(given[at]), unit: field.bare ?? "" } : {};
  });
  const first = pieces.find((piece) => typeof piece.unit === "string")?.unit ?? units[0];
  if (first === "" && units.length) units.push(""); // as for a fraction, or the share of a table's column
  const select = choices(h("select", { name: `${field.key} unit`, ariaLabel: t("Unit") }), units, first);
  const inputs = labels.map((label, at) => {
    const { number, unit } = pieces[at],
      text = unit === first ? number : unit ? `${number} ${unit}` : given[at];
    const name = `${field.key} ${label}`.trim();
    return input(text, { name, ariaLabel: `${term(field.key)} ${label}`, placeholder: label || field.default || "" });
  });
  const before = inputs.map((each) => each.value);
  const one = (each, at) => {
    const text = each.value.trim();
    if (each.value === before[at] && select.value === (first ?? "")) return given[at];
    if (!text) return undefined;
    if (NUMBER.test(text) && (!select.value || select.value === field.bare || Number(text) === 0)) return Number(text);
    if (!select.value || !ARITHMETIC.test(text)) return text;
    const isOne = NUMBER.test(text.replace(",", ".")) || /^-?\d+ \d+\/\d+$/.test(text); // as in 1 1/2
    return `${isOne ? text : `(${text}) * 1`} ${select.value}`;
  };
  const oninput = () => {
    const texts = inputs.map((each) => each.value.trim()).filter((text) => text && text !== "0");
    select.disabled = texts.length > 0 && !texts.some((text) => ARITHMETIC.test(text));
  };
  oninput();
  return {
    element: h("span", { className: "inputs", oninput }, inputs, units.length > 0 && select),
    read: () => inputs.map(one),
  };
}

function triple(field, given, context) {
  const { element, read } = measures(field, Array.isArray(given) ? given : [given, given, given], [..."xyz"], context);
  return {
    element,
    read() {
      const values = read();
      if (values.every((each) => each === given)) return given;
      return values.some((each) => each !== undefined) ? values.map((each) => each ?? 0) : undefined;
    },
  };
}

function oneOf(field, given, options, none = "") {
  const known = options.some((option) => [option].flat()[0] === given) || given === undefined ? [] : [String(given)];
  const element = choices(h("select", { name: field.key }), [["", none], ...known, ...options], String(given ?? ""));
  return { element, read: () => (element.value === String(given) ? given : element.value || undefined) };
}

// Names that come and go by clicks on the model, or from a list. `chosen` is the page's own, and outlives the form.
function clicked(field, given, chosen, options, prompt) {
  const element = h("span");
  const update = () => {
    const chip = (name) => button(`${name} ×`, () => chosen.toggle(name), { title: t("Take it out") });
    const others = options().filter((name) => !chosen.names.includes(name));
    const list = choices(h("select", { name: field.key }), [["", t("or choose by name")], ...others]);
    list.onchange = () => chosen.toggle(list.value);
    fill(
      element,
      h("span", { className: "chips" }, chosen.names.map(chip)),
      h("small", {}, prompt, " "),
      others.length > 0 && list,
    );
  };
  update();
  const read = () => (chosen.names.length === 1 && !Array.isArray(given) ? chosen.names[0] : [...chosen.names]);
  return { element, update, read: () => (chosen.names.length ? read() : undefined) };
}

export const CONTROLS = {
  measure(field, given, context) {
    const { element, read } = measures(field, [given], [""], context);
    return { element, read: () => read()[0] };
  },
  vector: triple,
  direction(field, given, context) {
    const numbers = triple(field, Array.isArray(given) ? given : undefined, context);
    const axis = oneOf(field, Array.isArray(given) ? "xyz" : given, [...field.choices, ["xyz", t("other")]]);
    (axis.element.onchange = () => (numbers.element.hidden = axis.read() !== "xyz"))();
    return {
      element: [axis.element, numbers.element],
      read: () => (axis.read() === "xyz" ? numbers.read() : axis.read()),
    };
  },
  choice: (field, given) =>
    oneOf(
      field,
      given,
      field.choices.map((each) => [each, term(each)]),
      t("by default: {value}", { value: term(field.default) }),
    ),
  material: (field, given, context) =>
    oneOf(field, given, [...new Set([...(field.likely ?? []), ...context.materials])], field.none),
  flag(field, given) {
    const element = h("input", { type: "checkbox", name: field.key, checked: given ?? field.default });
    return {
      element,
      read: () => (element.checked === field.default && given !== field.default ? undefined : element.checked),
    };
  },
  text(field, given) {
    const element = input(given, { name: field.key });
    return { element, read: () => (element.value === String(given) ? given : element.value.trim() || undefined) };
  },
  names(field, given) {
    const before = [given ?? []].flat().join(", "),
      element = input(before, { name: field.key, placeholder: t("names, with commas between") });
    const names = () =>
      element.value
        .split(",")
        .map((name) => name.trim())
        .filter(Boolean);
    return { element, read: () => (element.value === before ? given : names().length ? names() : undefined) };
  },
  toml(field, given, context) {
    const isText = typeof given === "string"; // as typed for another type
    const before = isText ? null : (context.written[field.key] ?? "");
    const element = input(isText ? given : before, { name: field.key, placeholder: t("as in the case file") });
    return {
      element,
      read: () => (element.value === before ? given : element.value.trim() || undefined),
      isTyped: () => element.value !== before,
    };
  },
  regions: (field, given, context) =>
    clicked(field, given, context.regions, context.regionNames, t("Click on the model,")),
  parts: (field, given, context) => clicked(field, given, context.parts, context.partNames, t("Click two parts,")),
};
