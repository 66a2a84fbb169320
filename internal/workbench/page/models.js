// Opens a model: one of the project, or a file that is chosen or dropped.

import {call, isStale} from "./api.js";
import {act, byId, fill, h, note, number, verdict} from "./dom.js";
import {announce, on, refreshProject, state} from "./state.js";

/** @import {Model} from "./types.js" */

const picker = byId("model", HTMLSelectElement);
const chooser = byId("upload", HTMLInputElement);

/** @param {string} model */
const title = (model) => model.replace(/^upload:(.*)/, "$1 (in memory)");

function listModels() {
  const {models, truncated} = state.project;
  fill(picker,
    h("option", {value: "", disabled: true}, models.length ? "Choose…" : "None in the project"),
    ...models.map((model) => h("option", {value: model}, title(model))),
    truncated && h("option", {disabled: true}, "The folder has too many files to list them all"));
  picker.value = state.model?.model ?? "";
}

/** Says what the reader met, above every view. */
function showNotes() {
  const notes = state.model?.notes;
  const list = h("ul", {className: "quiet"}, ...(notes ?? []).map((text) => h("li", {}, text)));
  fill(byId("reading"), state.model?.lostData
    ? verdict("error", "Part of this model could not be read, so no rule can pass on it.", list)
    : notes && h("details", {className: "note"}, h("summary", {}, "Notes from reading this model"), list));
}

/** @param {string} name @param {Promise<Model>} answer */
async function open(name, answer) {
  fill(byId("reading"), note(`Reading ${name}…`));
  try {
    state.model = await answer;
  } catch (error) {
    if (!isStale(error)) {
      showNotes();
      listModels();
    }
    throw error;
  }
  showNotes();
  announce("model");
  await refreshProject();
}

/** Shows the open model anew if its file has changed. */
export async function refreshModel() {
  const before = state.model;
  if (!before) return;
  /** @type {Model} */
  const now = await call("model", {query: {model: before.model}});
  if (state.model === before && now.version !== before.version) await open(title(now.model), Promise.resolve(now));
}

/** @param {File} file */
async function upload(file) {
  const limit = state.project.maxUpload;
  if (file.size > limit) {
    throw new Error(`${file.name} is larger than the limit of ${number(limit / 2 ** 20)} MB. Put it in the project folder, and choose it from the list of models.`);
  }
  await open(file.name, call("upload", {query: {name: file.name}, body: file, channel: "model"}));
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  const files = [...event.dataTransfer.files];
  if (event.type !== "drop") return;
  act(async () => {
    if (files.length !== 1) throw new Error("Drop one model at a time.");
    await upload(files[0]);
  });
}

export function startModels() {
  on(["project", "model"], listModels);
  picker.onchange = () => act(() => open(title(picker.value), call("model", {query: {model: picker.value}, channel: "model"})));
  byId("browse").onclick = () => chooser.click();
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    chooser.value = ""; // or the same file could not be chosen again after a new export
    if (file) act(() => upload(file));
  };
  document.ondragover = document.ondragleave = document.ondrop = onDrag;
}
