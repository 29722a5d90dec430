// Which form each thing in the case gets.

import { Refusal } from "./api.js";
import { t } from "./page.js";
import { namesIn } from "./tree.js";

// What a click has chosen, by name.
export class Chosen {
  constructor(onChange) {
    Object.assign(this, { names: [], onChange });
  }

  toggle(name) {
    this.names = this.names.includes(name) ? this.names.filter((each) => each !== name) : [...this.names, name];
    this.onChange();
  }
}

export function entryForm(forms, entry) {
  const [table, name] = entry.key;
  const titles = { support: t("Support"), load: t("Load"), joint: t("Joint"), analysis: t("Analysis") };
  const chosen = { regions: namesIn(entry.values.on), parts: namesIn(entry.values.between) };
  return { title: titles[table] ?? `${t("Material")}: ${name}`, kinds: forms.tables[table], entry, chosen };
}

// A joint on places that are chosen already is most likely a bolt.
export function newForm(forms, view, table, hasPlaces) {
  if (table === "materials") return newMaterial(forms, view);
  const names = view.entries[table].map((entry) => entry.values.name);
  let count = 1;
  while (names.includes(`joint_${count}`)) count++;
  const values = table === "joint" ? { type: hasPlaces ? "bolt" : "contact", name: `joint_${count}` } : {};
  return { ...entryForm(forms, { key: [table, names.length], values }), chosen: null };
}

function newMaterial(forms, view) {
  const [kind] = forms.tables.materials,
    name = { key: "name", kind: "text", required: true };
  const edit = ({ name, ...value }) => {
    if (view.entries.materials.some((entry) => entry.key[1] === name))
      throw new Refusal(t("The case has a material of this name already."));
    return { key: ["materials", name], value };
  };
  return {
    title: t("Material"),
    kinds: [{ ...kind, fields: [name, ...kind.fields] }],
    entry: { key: ["materials"], values: {} },
    edit,
  };
}

// Of one part, or with none, of all.
export function assignmentForm(view, part) {
  const key = part === undefined ? ["geometry", "material"] : ["geometry", "materials", part];
  const material =
    part === undefined ? view.geometry.material : new Map(Object.entries(view.geometry.materials ?? {})).get(part);
  const field = {
    key: "material",
    kind: "material",
    required: part === undefined,
    none: part === undefined ? "" : t("as the other parts"),
  };
  return {
    title: part === undefined ? t("Material") : t("Material of {part}", { part }),
    kinds: [{ fields: [field] }],
    entry: { key, values: material ? { material } : {} },
    edit: (values) => ({ key, value: values.material ?? null }),
  };
}
