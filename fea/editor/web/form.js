// The form of one entry. It turns what is typed into edits of the case file, and leaves judging them to the server.

import { CONTROLS } from "./fields.js";
import { $, button, choices, fill, h, t, term } from "./page.js";

export class Form {
  // `kinds` are the types that the entry may have, each with its fields. `entry` has `key`, `values` and `written`.
  // `edit(values)` makes the edit of the file, where that is not just to put them at the key.
  constructor({ title, kinds, entry, context, edit, onChange, onApply, onCancel }) {
    Object.assign(this, {
      title,
      kinds,
      entry,
      onChange,
      onApply,
      onCancel,
      context: { ...context, written: entry.written ?? {} },
    });
    this.edit = edit ?? ((value) => ({ key: entry.key, value }));
    this.faults = h("div");
    this.build(kinds.find((kind) => kind.type === entry.values.type) ?? kinds[0], entry.values);
  }

  build(kind, values) {
    this.kind = kind;
    this.controls = kind.fields.map((field) => ({
      field,
      ...CONTROLS[field.kind](field, values[field.key], this.context),
    }));
    const row = ({ field, element }) => {
      const words = h(
        "span",
        {},
        field.label ?? term(field.key),
        !field.required && field.kind !== "flag" && h("small", {}, ` ${t("optional")}`),
      );
      return field.kind === "flag"
        ? h("label", { className: "field" }, element, " ", words)
        : h("div", { className: "field" }, words, element);
    };
    const type = choices(
      h("select", { name: "type" }),
      this.kinds.map((each) => [each.type, term(each.type)]),
      kind.type,
    );
    type.onchange = () => {
      const emptied = Object.fromEntries(kind.fields.map(({ key }) => [key, undefined]));
      this.typed = { ...this.typed, ...emptied, ...this.values() }; // for a change back
      this.build(this.kinds[type.selectedIndex], { ...this.context.usual, ...this.typed });
    };
    const seldom = this.controls.filter(({ field }) => field.seldom),
      open = seldom.some(({ field }) => values[field.key] !== undefined);
    this.apply = h("button", { className: "main", type: "submit" }, t("Apply"));
    const form = h(
      "form",
      {
        oninput: (event) => event.target !== type && this.onChange(),
        onsubmit: (event) => (event.preventDefault(), this.onApply()),
      },
      h("h2", {}, this.title),
      kind.type && h("label", { className: "field" }, h("span", {}, t("Type")), type),
      kind.about &&
        h(
          "p",
          { className: "note" },
          t(kind.about)
            .split("`")
            .map((words, at) => (at % 2 ? h("i", {}, words) : words)),
        ),
      this.controls.filter(({ field }) => !field.seldom).map(row),
      seldom.length > 0 && h("details", { open }, h("summary", {}, t("More")), seldom.map(row)),
      this.faults,
      h("div", { className: "buttons" }, this.apply, button(t("Cancel"), this.onCancel)),
    );
    fill($("form"), form);
    if (values !== this.entry.values) this.onChange();
  }

  // A key that this type lacks stays in an entry that had it, to be named as a fault and not to vanish unseen.
  values() {
    const isSame = !this.kind.type || this.kind.type === this.entry.values.type;
    const values = { ...(isSame ? this.entry.values : {}), ...(this.kind.type && { type: this.kind.type }) };
    for (const { field, read } of this.controls) values[field.key] = read();
    return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  }

  get missing() {
    const values = this.values();
    return this.kind.fields.filter((field) => field.required && !(field.key in values));
  }

  // What a click on the model adds to: "regions", "parts" or nothing.
  get takes() {
    return this.kind.fields.find((field) => ["regions", "parts"].includes(field.kind))?.kind;
  }

  // None until every required field is filled.
  edits() {
    const values = this.values(),
      typed = this.controls.filter(({ field, isTyped }) => isTyped?.() && field.key in values);
    const asTyped = Object.fromEntries(typed.map(({ field }) => [field.key, values[field.key]]));
    return this.missing.length ? [] : [{ ...this.edit(values), typed: asTyped }];
  }

  update() {
    for (const control of this.controls) control.update?.();
  }

  report(faults) {
    const keys = this.missing.map((field) => (field.label ?? term(field.key)).toLowerCase()).join(", ");
    this.apply.disabled = Boolean(keys);
    fill(
      this.faults,
      keys && h("p", { className: "note" }, t("Still to give: {keys}.", { keys })),
      faults.map((words) => h("p", { className: "fault" }, words)),
    );
  }
}
