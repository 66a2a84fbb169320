// What the views share, and word of its changes.

import {call} from "./api.js";

/** @import {Model, Project, TextFile, Type} from "./types.js" */

export const state = {
  /** @type {Project} */
  project: {name: "", models: [], rulesets: [], maxUpload: 0, variables: [], keys: []},
  /** @type {Model | undefined} */
  model: undefined,
  /** The open ruleset as it was read or last saved. @type {TextFile | undefined} */
  file: undefined,
  /** The open ruleset as it stands in the editor. */
  text: "",
  /** The id of the rule whose result is shown. */
  rule: "",
};

/** @typedef {"project" | "model" | "file" | "text" | "tests"} Topic */

const changes = new EventTarget();

/** @param {Topic} topic */
export const announce = (topic) => changes.dispatchEvent(new Event(topic));

/** @param {Topic[]} topics @param {() => unknown} listener */
export function on(topics, listener) {
  for (const topic of topics) changes.addEventListener(topic, () => listener());
}

export const isUnsaved = () => !!state.file && (state.text !== state.file.text || !state.file.version);

/** Returns the part of a request that names the model and holds the edited ruleset. */
export const draft = () => ({model: state.model?.model, ruleset: state.file?.path, text: state.text});

export async function refreshProject() {
  const project = await call("project");
  if (JSON.stringify(project) === JSON.stringify(state.project)) return; // a list that is redrawn closes
  state.project = project;
  announce("project");
}

/** @type {WeakMap<Type, Promise<Type>>} */
const described = new WeakMap();

/** Returns a type of the open model with its fields. @param {Type} type @returns {Promise<Type>} */
export function describe(type) {
  const answer = described.get(type) ?? call("type", {query: {model: state.model?.model ?? "", type: type.name}});
  described.set(type, answer);
  answer.catch(() => described.delete(type));
  return answer;
}
