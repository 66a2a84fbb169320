// Opens, creates and saves the ruleset that the editor holds.

import {call, Refusal} from "./api.js";
import {act, byId, fill, h} from "./dom.js";
import {insert, select, setText} from "./editor.js";
import {addition, heading} from "./starter.js";
import {announce, isUnsaved, on, refreshProject, state} from "./state.js";
import {showView} from "./tabs.js";

/** @import {Field, TextFile, Type} from "./types.js" */

const picker = byId("ruleset", HTMLSelectElement);

function listRulesets() {
  const paths = new Set(state.project.rulesets);
  if (state.file) paths.add(state.file.path);
  fill(picker,
    h("option", {value: "", disabled: true}, paths.size ? "Choose…" : "None yet"),
    ...[...paths].map((path) => h("option", {value: path}, path)));
  picker.value = state.file?.path ?? "";
}

function showFile() {
  fill(byId("file-name"), state.file?.path ?? "No ruleset is open");
  const saved = !state.file ? "" : isUnsaved() ? "Not saved" : "Saved";
  if (byId("saved").textContent !== saved) fill(byId("saved"), saved);
  byId("save", HTMLButtonElement).disabled = !state.file;
}

/** @param {TextFile} file */
function edit(file) {
  Object.assign(state, {file, rule: ""});
  byId("conflict").hidden = true;
  setText(file.text);
  announce("file");
}

/** @param {string} path */
export async function openRuleset(path) {
  edit(await call("file", {query: {path}, channel: "file"}));
}

/** Follows a change on disk, unless there are unsaved changes here. */
export async function refreshRuleset() {
  const before = state.file;
  if (!before || isUnsaved()) return;
  /** @type {TextFile} */
  const now = await call("file", {query: {path: before.path}});
  if (state.file === before && !isUnsaved() && now.version !== before.version) edit(now);
}

const mayLeave = () => !isUnsaved() || confirm(`Drop the unsaved changes to ${state.file?.path}?`);

/** Asks for a name, and returns the path that it stands for, or "". @param {string} suggestion @returns {Promise<string>} */
function askPath(suggestion) {
  const dialog = byId("naming", HTMLDialogElement), name = byId("name", HTMLInputElement);
  const path = () => `rulesets/${name.value}.yaml`;
  const check = () => name.setCustomValidity(
    state.project.rulesets.some((other) => other.toLowerCase() === path().toLowerCase()) ? "A ruleset of that name exists already." : "");
  Object.assign(name, {value: suggestion, oninput: check});
  check();
  dialog.returnValue = "";
  dialog.showModal();
  name.select();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue && path())));
}

/** Starts a ruleset without rules, and reports whether the user went through with it. */
async function create() {
  const path = mayLeave() && await askPath("");
  if (path) edit({path, text: heading(path), version: ""});
  return !!path;
}

/** Adds a first draft of a rule on a field to the open ruleset, or to a new one. @param {Type} [type] @param {Field} [field] */
export async function startRule(type, field) {
  if (!state.file && !await create()) return;
  showView("rule");
  const {at, text} = addition(state.text, type?.name ?? "Door", field);
  insert(at, at, text);
  select(at + text.length - 1);
}

/** @type {Promise<unknown>} */
let saving = Promise.resolve();

/** Saves what is unsaved. Saves take turns, since each needs the version that the last one left. */
export function save() {
  saving = saving.catch(() => {}).then(async () => {
    if (state.file && isUnsaved()) await write(state.file);
  });
  return saving;
}

/** @param {TextFile} target */
async function write(target) {
  const open = state.file;
  try {
    const saved = await call("file", {method: "PUT", body: {...target, text: state.text}});
    if (state.file === open) state.file = saved;
  } catch (error) {
    if (error instanceof Refusal && error.status === 409) {
      fill(byId("conflict-text"), `${error.message}. Your text is still here.`);
      byId("conflict").hidden = false;
    }
    throw error;
  }
  byId("conflict").hidden = true;
  announce("file");
  await refreshProject();
}

/** Saves from the editor, where a conflict has a box of its own. */
const saveNow = () => act(() => save().catch((error) => {
  if (byId("conflict").hidden || error.status !== 409) throw error;
  showView("rule");
}));

export function startRulesets() {
  on(["project", "file"], listRulesets);
  on(["file", "text"], showFile);
  showFile();
  picker.onchange = () => act(async () => mayLeave() && openRuleset(picker.value)).then(listRulesets);
  byId("new").onclick = () => act(async () => await create() && startRule(state.model?.types[0]));
  byId("save").onclick = saveNow;
  byId("reload").onclick = () => act(() => openRuleset(picker.value));
  byId("save-copy").onclick = () => act(async () => {
    const path = await askPath("my-copy");
    if (path) await write({path, text: "", version: ""});
  });
  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    saveNow();
  });
  window.onbeforeunload = (event) => {
    if (isUnsaved()) event.preventDefault();
  };
}
