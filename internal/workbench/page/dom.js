// Builds elements. Text only ever becomes text nodes, never markup.

import {isStale} from "./api.js";

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag @param {Partial<HTMLElementTagNameMap[T]>} properties @param {Child[]} children
 */
export function h(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/**
 * Returns an element of index.html.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id @param {new () => T} [kind]
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) throw new Error(`the page lacks #${id}`);
  return /** @type {T} */ (element);
}

/** @param {string} text */
export const code = (text) => h("code", {}, text);

/** @param {string | false | undefined} text */
export const small = (text) => !!text && h("small", {}, text);

/** @param {number} n */
export const number = (n) => n.toLocaleString("en");

/** @param {number} n @param {string} noun */
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

/** Returns the start of a value as JSON, so that null, "" and missing look different. @param {unknown} value */
export function preview(value, length = 60) {
  const text = JSON.stringify(value) ?? "missing";
  return text.length > length ? text.slice(0, length) + "…" : text;
}

/** The look and the word of each status. Any other is neutral, never a pass. */
const statuses = new Map(Object.entries({
  pass: ["pass", "pass"], proven: ["pass", "proven"], caught: ["pass", "caught"],
  fail: ["fail", "fail"], unproven: ["fail", "unproven"], hidden: ["fail", "hidden"], missed: ["fail", "missed"],
  unknown: ["unknown", "unknown"], empty: ["empty", "empty"], error: ["error", "error"],
  met: ["met", "met"], unmet: ["empty", "not met"], outOfScope: ["empty", "left out"],
}));

/** @param {string} status */
export function badge(status) {
  const [look, word] = statuses.get(status) ?? ["neutral", status];
  return h("span", {className: `status ${look}`}, word);
}

/** Returns a box that leads with a status. @param {string} status @param {string} text @param {Child[]} more */
export function verdict(status, text, ...more) {
  return h("div", {className: `note ${statuses.get(status)?.[0] ?? "neutral"}`}, h("p", {}, badge(status), text), ...more);
}

/** Returns a box that says nothing of passing or failing. @param {string} text @param {Child[]} more */
export const note = (text, ...more) => h("div", {className: "note"}, h("p", {}, text), ...more);

/** Returns an item for lines. @param {string} status @param {Child[]} content */
export const line = (status, ...content) => h("li", {}, badge(status), h("div", {}, ...content));

/** @param {HTMLElement[]} items */
export const lines = (items) => items.length > 0 && h("ul", {className: "lines"}, ...items);

/** @param {Child[]} headings @param {HTMLElement[]} rows */
export function table(headings, rows) {
  const head = h("tr", {}, ...headings.map((heading) => h("th", {scope: "col"}, heading)));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...rows));
}

/**
 * Shows where a page lies, between buttons that turn it. They outlive the page, so
 * that they keep the focus.
 * @param {HTMLElement} box @param {import("./types.js").Page | undefined} page @param {(offset: number) => void} turn
 */
export function pager(box, page, turn) {
  if (!page || page.total <= page.pageSize) return fill(box);
  if (!box.firstChild) fill(box, h("span", {className: "quiet"}), h("button", {}, "Previous"), h("button", {}, "Next"));
  const {total, offset, pageSize} = page;
  fill(box.children[0], `${number(offset + 1)}–${number(Math.min(offset + pageSize, total))} of ${number(total)}`);
  box.querySelectorAll("button").forEach((button, i) => {
    const to = i === 0 ? offset - pageSize : offset + pageSize;
    const possible = to >= 0 && to < total;
    button.ariaDisabled = String(!possible);
    button.onclick = () => possible && turn(to);
  });
}

/** Does some work, and shows in box why it failed. @param {HTMLElement} box @param {() => Promise<unknown>} work */
export async function attempt(box, work) {
  try {
    await work();
  } catch (error) {
    if (!isStale(error)) fill(box, verdict("error", error instanceof Error ? error.message : String(error)));
  }
}

/** Is attempt for what the user has just asked for, with the box at the top of the page. @param {() => Promise<unknown>} work */
export function act(work) {
  fill(byId("alert"));
  return attempt(byId("alert"), work);
}
