// The editor. Its state is the text of the case file: a click or a form changes that, and all else is drawn from it.

import { Refusal, ask } from "./api.js";
import { cover, drawCover } from "./cover.js";
import { Chosen, assignmentForm, entryForm, newForm } from "./entries.js";
import { CaseFile } from "./file.js";
import { Form } from "./form.js";
import { Model } from "./model.js";
import { $, button, choices, fill, h, notify, t, words } from "./page.js";
import { Results } from "./results.js";
import { drawProblems, drawText, reveal } from "./text.js";
import { drawTree, isAbout } from "./tree.js";
import { Viewer, discard } from "./viewer.js";

const TYPING = 250,
  SLOW = 400,
  POLL = 700; // milliseconds

const [start, opened] = await Promise.all([ask("start"), ask("file")]);
const file = new CaseFile(opened, changed);
const results = new Results(draw, attempt);
const regions = new Chosen(chosen),
  parts = new Chosen(chosen);
const picks = new Map(); // by name: the regions that clicks have made, and that the text does not have yet
const hidden = new Set();
let view = { problems: [], warnings: [] }; // the server's, of the text with the form's edits
let model,
  scene,
  stamp,
  viewer,
  form,
  pointed = [],
  lastPart,
  isOnResults = false;

async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    if (error.conflict) file.warn();
    else notify(error.message);
    if (!(error instanceof Refusal)) reportError(error);
  }
}

// What was chosen had names that the new text may use for something else.
function changed(isTyped) {
  regions.names = [];
  picks.clear();
  drawBar();
  drawText(file.text, file.saved, []);
  refresh(isTyped ? TYPING : 0);
}

// Asking for the view

// Meanwhile the lists are those of an earlier text, and a form opened from one would write its values back.
function setBusy(isBusy) {
  document.body.ariaBusy = String(isBusy);
  for (const id of ["tree", "selection", "part-list"]) $(id).inert = isBusy && !form;
}

let timer,
  queue = Promise.resolve(),
  asked = 0;

function refresh(delay = 0) {
  const turn = ++asked;
  setBusy(true);
  clearTimeout(timer);
  const load = () => (queue = queue.then(() => turn === asked && attempt(() => loadView(turn))));
  return delay ? (timer = setTimeout(load, delay)) : load();
}

// Gives the text with the form's edits, unless they cannot be made.
async function loadView(turn) {
  const slow = setTimeout(() => cover(h("progress"), h("p", { id: "doing" })), SLOW);
  try {
    const question = {
      text: file.text,
      edits: edits(),
      scene,
      load_case: $("load-case").value,
      focus: form?.entry.key,
    };
    const answer = await ask("view", question);
    if (answer.drawing) {
      discard(model?.group);
      [model, scene] = [new Model(answer.drawing), answer.scene];
      picks.forEach((pick) => (pick.targets = []));
    }
    if (turn !== asked) return;
    view = answer;
    model?.mark(view.symbols ?? [], view.up ?? [0, 0, 1]);
    form?.report(view.problems.filter((problem) => isAbout(problem, form.entry.key)).map(({ words }) => words));
    return view.text;
  } catch (error) {
    if (!form || error.isGone || !(error instanceof Refusal)) throw error;
    form.report([error.message]);
  } finally {
    clearTimeout(slow);
    if (turn === asked) {
      setBusy(false);
      draw();
    }
  }
}

function edits() {
  const own = form?.edits() ?? [],
    fresh = own.length && form.takes === "regions" ? regions.names.filter((name) => picks.has(name)) : [];
  return [
    ...fresh.map((name) => ({ key: ["regions", name], value: picks.get(name).region, comment: picks.get(name).note })),
    ...own,
  ];
}

// Choosing on the model

const targetsOf = (names) =>
  names.flatMap(
    (name) => picks.get(name)?.targets ?? (Object.hasOwn(view.regions ?? {}, name) ? view.regions[name] : []),
  );

function chosen() {
  form?.update();
  if (form) refresh();
  draw();
}

function clicked(hit) {
  if (isOnResults || !view.scene) return;
  if (!hit) return form || forget();
  lastPart = hit.part;
  if (form?.takes === "parts") return hit.part && parts.toggle(hit.part);
  if (form && !form.takes) return;
  queue = queue.then(() =>
    attempt(async () => {
      const known = regions.names.find((name) => targetsOf([name]).includes(hit.target));
      const pick = known
        ? { name: known }
        : await ask("pick", { text: file.text, scene, target: hit.target, at: hit.at, taken: regions.names });
      if (pick.region) picks.set(pick.name, pick);
      else if (!known) picks.delete(pick.name);
      regions.toggle(pick.name);
    }),
  );
}

function lengths(values, between) {
  const { factor, unit } = view.length ?? { factor: 1, unit: "mm" };
  return `${values.map((each) => Number((each * factor).toFixed(2))).join(between)} ${unit}`;
}

function hovered(hit) {
  const place = hit && lengths(hit.at, ", ");
  const help = isOnResults
    ? t("Point at the model to read a value.")
    : t("Click to choose. Drag to turn, right-drag to move, scroll to zoom.");
  $("hint").textContent = hit ? [hit.reading, hit.name ?? hit.part, place].filter(Boolean).join(" · ") : help;
  if (!isOnResults && model)
    point(!hit ? [] : form?.takes === "parts" ? [...model.targetsOf(hit.part)] : model.whole(hit.target));
}

function point(targets) {
  if (String(targets) !== String(pointed)) paint((pointed = targets));
}

function paint() {
  const painted = Object.fromEntries(
    Object.entries(view.painted ?? {}).map(([role, names]) => [role, targetsOf(names)]),
  );
  const own =
    form?.takes === "parts"
      ? parts.names.flatMap((part) => [...(model?.targetsOf(part) ?? [])])
      : form && !form.takes
        ? []
        : targetsOf(regions.names);
  model?.paint({ ...painted, chosen: own, pointed: pointed.filter((target) => !own.includes(target)) });
  viewer?.draw();
}

function forget() {
  regions.names = [];
  parts.names = [];
  picks.clear();
  draw();
}

// Forms

function open({ chosen, ...settings }) {
  if (chosen) (picks.clear(), ([regions.names, parts.names] = [chosen.regions, chosen.parts]));
  const materials = [...view.entries.materials.map((entry) => entry.key[1]), ...start.forms.library];
  const regionNames = () => Object.keys(view.regions ?? {}),
    partNames = () => model?.drawing.partNames ?? [];
  const weight = (viewer?.camera.up.toArray() ?? [0, 0, 1]).map(
    (share) => share && `${Number((-9.81 * share).toFixed(3))} m/s^2`,
  );
  const context = {
    units: view.units ?? "SI",
    usual: { acceleration: weight },
    materials,
    regions,
    parts,
    regionNames,
    partNames,
  };
  form = new Form({
    ...settings,
    context,
    onChange: () => (form.report([]), refresh(TYPING)),
    onApply: apply,
    onCancel: () => close(file.text),
  });
  form.report([]);
  if (settings.entry.line) reveal(settings.entry.line);
  pointed = [];
  draw();
  refresh();
}

async function apply() {
  const own = form,
    text = await refresh();
  if (form === own && typeof text === "string" && !form.missing.length) close(text);
}

function close(text) {
  form = null;
  forget();
  file.set(text);
}

const actions = {
  add: (table) => open(newForm(start.forms, view, table, regions.names.length > 0)),
  open: (entry) => open(entryForm(start.forms, entry)),
  assign: (part) => form || (turnTo(false), open(assignmentForm(view, part))),
  choose: (name) => regions.toggle(name),
  point: ({ regions, part }) => point(part === undefined ? targetsOf(regions ?? []) : [...model.targetsOf(part)]),
  remove: (entry) =>
    attempt(async () => {
      const { text } = file;
      const answer = await ask("view", { text, scene, edits: [{ key: entry.key }] });
      if (text === file.text) ((pointed = []), close(answer.text));
    }),
  hide(part) {
    if (part === undefined) hidden.clear();
    else if (!hidden.delete(part)) hidden.add(part);
    draw();
  },
};

// Drawing the page

function drawBar() {
  $("unsaved").hidden = !file.isUnsaved;
  $("undo").disabled = form || !file.past.length;
  $("redo").disabled = form || !file.future.length;
  $("save").disabled =
    $("run").disabled =
    $("language").disabled =
    $("to-results").disabled =
    $("text").readOnly =
      Boolean(form);
  $("run").hidden = results.isRunning;
  $("stop").hidden = !results.isRunning;
}

function drawSelection() {
  const add = (table, words) => button(words, () => actions.add(table), { className: "main" });
  const described = (name) => (picks.get(name)?.note ? `${name} (${picks.get(name).note})` : name);
  $("selection").hidden = form || isOnResults || !regions.names.length;
  fill(
    $("selection"),
    h("p", {}, regions.names.map(described).join("; ")),
    [add("support", t("Add a support")), add("load", t("Add a load")), add("joint", t("Add a joint"))],
    lastPart && model?.parts.length > 1 && button(t("Hide the part"), () => (hidden.add(lastPart), forget())),
    button(t("Clear"), forget),
  );
}

function draw() {
  drawBar();
  if (document.body.ariaBusy !== "true") drawCover(view, viewer, allow);
  drawSelection();
  drawText(form ? view.text : file.text, file.saved, view.problems);
  drawProblems(view.problems, [...view.warnings, ...start.notes.map((words) => ({ words }))]);
  if (view.text !== undefined) drawTree(view, model?.drawing.partNames ?? [], hidden, actions);
  results.draw(file, stamp);
  for (const [id, isShown] of Object.entries({ tree: !form && !isOnResults, form: form, results: isOnResults }))
    $(id).hidden = !isShown;
  $("to-model").className = isOnResults ? "" : "chosen";
  $("to-results").className = isOnResults ? "chosen" : "";
  const field = isOnResults && results.field,
    loadCases = view.loadCases ?? [];
  if (view.scene) choices($("load-case"), loadCases, view.loadCase);
  $("load-case-label").hidden = field || loadCases.length < 2;
  $("legend").hidden = !field;
  if (field) field.drawLegend();
  const body = field || (view.bare || view.script ? null : model);
  body?.hide(hidden);
  $("size").textContent = body && model ? lengths(model.extent.toArray(), " × ") : "";
  viewer?.show(body, view.up);
  paint();
}

function speak(language) {
  document.documentElement.lang = $("language").value = words.language = language;
  for (const element of document.querySelectorAll("[data-words]")) element.textContent = t(element.dataset.words);
  viewer?.addButtons();
  hovered(null);
}

function turnTo(onResults) {
  isOnResults = onResults;
  hovered(null);
  draw();
}

// Saving and running

const allow = (script) => attempt(() => ask("allow", { text: file.text, script }).then(() => refresh()));

async function save() {
  await file.save();
  notify();
  draw();
}

async function run() {
  await save();
  const { run } = await ask("run", { version: file.version, quick: $("quick").checked });
  await results.follow(run);
  turnTo(true);
}

async function poll() {
  const { saves } = file;
  try {
    const status = await ask("status");
    if ($("doing")) $("doing").textContent = status.doing;
    if (stamp !== (stamp = status.stamp)) refresh(); // as when the CAD file has been exported again
    if (!form) await file.follow(status.version, saves);
    await results.follow(status.run);
    drawBar();
    results.draw(file, stamp);
  } catch (error) {
    notify(error.message);
    if (error.isGone) return;
    if (!(error instanceof Refusal)) reportError(error);
  }
  setTimeout(poll, POLL);
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return form ? close(file.text) : forget();
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  const id = { s: "save", y: "redo", z: event.shiftKey ? "redo" : "undo" }[key];
  if (!id || (form && id !== "save")) return;
  event.preventDefault();
  $(id).click();
});
addEventListener("beforeunload", (event) => file.text !== file.saved && event.preventDefault());
$("text").oninput = () => file.set($("text").value, true);
$("undo").onclick = () => file.undo();
$("redo").onclick = () => file.redo();
$("save").onclick = () => attempt(save);
$("run").onclick = () => attempt(run);
$("stop").onclick = () => attempt(async () => (await results.follow((await ask("stop", {})).run), draw()));
$("to-model").onclick = () => turnTo(false);
$("to-results").onclick = () => turnTo(true);
$("load-case").onchange = () => refresh();
$("language").onchange = () => (
  speak($("language").value),
  refresh(),
  results.summary && attempt(() => results.load())
);

words.spanish = new Map(Object.entries(start.spanish));
document.title = `${($("name").textContent = start.name)} · machine-fea`;
try {
  viewer = new Viewer({ onClick: clicked, onHover: hovered });
} catch {
  viewer = null;
}
speak(start.language ?? (navigator.language.startsWith("es") ? "es" : "en"));
drawText(file.text, file.saved, []);
drawBar();
refresh();
poll();
