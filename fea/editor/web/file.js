// The text being edited, its earlier states, and its file, which another program may change.

import { ask } from "./api.js";
import { button, notify, t } from "./page.js";

const PAUSE = 1500; // milliseconds between two keystrokes that undo takes apart

export class CaseFile {
  constructor({ text, version }, onChange) {
    Object.assign(this, { text, saved: text, version, onChange, past: [], future: [], typedAt: 0, saves: 0 });
  }

  // A file that is not there has no version.
  get isUnsaved() {
    return this.text !== this.saved || !this.version;
  }

  set(text, isTyped = false) {
    if (text !== this.text) {
      if (!isTyped || Date.now() - this.typedAt > PAUSE) this.past.push(this.text);
      Object.assign(this, { text, future: [], typedAt: isTyped ? Date.now() : 0 });
    }
    this.onChange(isTyped);
  }

  undo(from = this.past, to = this.future) {
    if (!from.length) return;
    to.push(this.text);
    Object.assign(this, { text: from.pop(), typedAt: 0 }).onChange();
  }

  redo() {
    this.undo(this.future, this.past);
  }

  async save() {
    const { text } = this;
    this.saves += 1;
    try {
      const { version } = await ask("save", { text, version: this.version });
      Object.assign(this, { saved: text, version });
    } finally {
      this.saves += 1;
    }
  }

  // `version` is the file's, as it was when `saves` had this count. An odd count is a save under way.
  async follow(version, saves) {
    if (version === this.version || saves !== this.saves || saves % 2) return;
    if (this.text !== this.saved) {
      if (this.warnedOf !== (this.warnedOf = version)) this.warn();
    } else if (version) await this.reload(this.text);
  }

  warn() {
    const copy = () =>
      Object.assign(document.createElement("a"), {
        href: URL.createObjectURL(new Blob([this.text])),
        download: "unsaved.toml",
      }).click();
    notify(
      t(
        "The file has been changed in another program, and this page has changes that are not saved. Neither has been overwritten.",
      ),
      button(t("Download my text"), copy),
      button(t("Load the file's text"), () =>
        this.reload().then(
          () => notify(),
          (error) => notify(error.message),
        ),
      ),
    );
  }

  // With `expected`, not if something has been typed meanwhile.
  async reload(expected) {
    const { text, version } = await ask("file");
    if (expected === undefined || expected === this.text)
      Object.assign(this, { saved: text, version }).set(version ? text : this.text);
  }
}
