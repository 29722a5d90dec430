// A run while it lasts, and then its results: the verdict, the checks, and the field that the viewer shows.

import { ask } from "./api.js";
import { Field } from "./field.js";
import { $, choices, fill, h, t } from "./page.js";
import { discard } from "./viewer.js";

function table({ header, align, rows }) {
  const cells = (tag) => (row) =>
    h(
      "tr",
      {},
      row.map((cell, at) => h(tag, { className: align[at] }, cell)),
    );
  return h("div", { className: "table" }, h("table", {}, cells("th")(header), rows.map(cells("td"))));
}

export class Results {
  // `onField` is called when `field` has changed, and `attempt` reports the faults of what it runs.
  constructor(onField, attempt) {
    Object.assign(this, { onField, attempt, run: null, summary: null, field: null, choice: { isMoved: false } });
  }

  get isRunning() {
    return this.run?.state === "running";
  }

  async follow(run) {
    if (!run || run.number < this.run?.number || (run.number === this.run?.number && !this.isRunning)) return;
    if (run.number !== this.run?.number) this.showField(null, null);
    this.run = run;
    if (run.state === "finished") await this.load();
  }

  async load() {
    const summary = await ask("results", {}),
      { choice } = this;
    this.surface = summary.states.length ? await ask("surface", {}) : null;
    const state = summary.states.find(({ key }) => key === choice.state) ?? summary.states[0];
    await this.choose(summary, state);
  }

  async choose(summary, state) {
    const { choice } = this,
      turn = (this.turn = {});
    if (!state) return this.showField(summary, null);
    const field = (state.fields.find(([key]) => key === choice.field) ?? state.fields[0])?.[0] ?? "";
    Object.assign(choice, { state: state.key, field });
    const layer = await ask("layer", { load_case: state.key, field });
    if (turn === this.turn)
      this.showField(summary, new Field(this.surface, layer, layer.isShape || choice.isMoved ? layer.scale : 0));
  }

  showField(summary, field) {
    discard(this.field?.group);
    Object.assign(this, { summary, field }).onField();
  }

  // `stamp` is that of the files that the case names.
  draw(file, stamp) {
    const { run, summary } = this,
      isStale = file.text !== file.saved || file.version !== run?.version || stamp !== run?.stamp;
    const key = [summary, this.field, isStale, t("Results"), summary ? "" : JSON.stringify(run)];
    if (this.drawn?.every((each, at) => each === key[at])) return; // a list that is open would close
    this.drawn = key;
    if (summary) {
      const stale =
        isStale && h("p", { className: "warning" }, t("The case has changed since this run. Run it again."));
      return fill($("results"), stale, h("div", { className: isStale ? "stale" : "" }, this.outcome(summary)));
    }
    if (!run) return fill($("results"), h("p", { className: "note" }, t("Run the case to see its results here.")));
    const titles = { failed: t("The run failed"), stopped: t("The run was stopped") };
    fill(
      $("results"),
      h("h2", {}, titles[run.state] ?? t("Running, {seconds} s so far", { seconds: run.seconds })),
      !(run.state in titles) && h("progress"),
      run.state === "failed" && h("p", { className: "fault" }, run.said.join("\n")),
      h(
        "ol",
        { className: "steps" },
        run.steps.map((step) => h("li", {}, step)),
      ),
    );
  }

  outcome(summary) {
    const { factor } = summary,
      note = (words) => h("p", { className: "warning" }, words);
    const check = ([name, outcome, detail], at) =>
      h(
        "p",
        { className: "check" },
        h("b", {}, `${name}: `, h("span", { className: summary.outcomes[at] }, outcome)),
        h("br"),
        detail,
      );
    return [
      h("div", { className: `verdict ${summary.verdict}` }, h("strong", {}, summary.outcome), summary.reason),
      factor && [h("h2", {}, factor.label), h("b", { id: "factor" }, factor.value)],
      factor &&
        h(
          "p",
          {},
          h("span", { id: "band" }, factor.band),
          factor.status && ` (${factor.status})`,
          `. ${factor.required}`,
        ),
      summary.unjudged && note(summary.unjudged),
      h(
        "p",
        { className: "field" },
        h("a", { href: "report", target: "_blank", rel: "noopener" }, t("Open the report")),
      ),
      this.field && this.controls(summary),
      summary.checks.map(check),
      summary.warnings.map(note),
      [...(summary.states.find(({ key }) => key === this.choice.state)?.tables ?? []), ...summary.general].map(table),
    ];
  }

  controls(summary) {
    const { choice } = this,
      { layer } = this.field,
      stateOf = () => summary.states.find(({ key }) => key === choice.state);
    const sets = (key, property) => (event) => {
      choice[key] = event.target[property];
      this.attempt(() => this.choose(summary, stateOf()));
    };
    const list = (key, options) =>
      options.length > 0 &&
      h(
        "div",
        { className: "field" },
        choices(h("select", { id: key, onchange: sets(key, "value") }), options, choice[key]),
      );
    const moved = h("input", {
      type: "checkbox",
      id: "moved",
      checked: choice.isMoved,
      onchange: sets("isMoved", "checked"),
    });
    return [
      list(
        "state",
        summary.states.map(({ key, title }) => [key, title]),
      ),
      list("field", stateOf().fields),
      !layer.isShape &&
        h("label", { className: "field" }, moved, " ", t("Deformed, {scale} times as much", { scale: layer.scale })),
    ];
  }
}
