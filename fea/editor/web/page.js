// Elements and words. A string only ever becomes a text node, so a name cannot become markup.

export const $ = (id) => document.getElementById(id);

export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

export const fill = (element, ...children) => element.replaceChildren(...present(children));
const present = (children) => children.flat(Infinity).filter((child) => child);

export const button = (words, onclick, properties = {}) =>
  h("button", { type: "button", onclick, ...properties }, words);

// `options` are values, or pairs of a value and its words.
export function choices(select, options, value) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  fill(
    select,
    pairs.map(([value, words]) => h("option", { value }, words)),
  );
  select.selectedIndex = Math.max(
    pairs.findIndex(([each]) => each === value),
    0,
  );
  return select;
}

export const words = { language: "en", spanish: new Map() };

export function t(english, values = {}) {
  const text = (words.language === "es" && words.spanish.get(english)) || english;
  return text.replace(/\{(\w+)\}/g, (blank, name) => values[name] ?? blank);
}

// A key or a type of the case file, in words.
export function term(key) {
  const text = t(String(key).replaceAll("_", " "));
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function notify(message, ...buttons) {
  const close = button(t("Close"), () => notify());
  $("notice").hidden = !message;
  fill($("notice"), h("p", {}, message), buttons.length ? buttons : close);
}
