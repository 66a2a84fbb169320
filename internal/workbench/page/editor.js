// The editor: a textarea, over a coloured copy of its text that carries the marks.

import {byId, fill, h} from "./dom.js";
import {colour} from "./highlight.js";
import {announce, state} from "./state.js";

/** @import {Problem} from "./types.js" */

export const source = byId("source", HTMLTextAreaElement);
const mirror = byId("mirror");

/** The lines that the mirror shows. @type {string[]} */
let painted = [];

/** Replaces only the lines that changed, so that typing in a long file stays quick. */
function paint() {
  const lines = source.value.split("\n");
  let start = 0, tail = 0;
  const shorter = Math.min(lines.length, painted.length);
  while (start < shorter && lines[start] === painted[start]) start++;
  while (start + tail < shorter && lines.at(-1 - tail) === painted.at(-1 - tail)) tail++;
  for (const old of [...mirror.children].slice(start, painted.length - tail)) old.remove();
  const fresh = document.createDocumentFragment();
  for (const line of lines.slice(start, lines.length - tail)) fresh.append(h("div", {}, ...colour(line)));
  mirror.insertBefore(fresh, mirror.children[start] ?? null);
  painted = lines;
  source.scrollTop = 0; // the sheet has grown to hold the text
}

function changed() {
  state.text = source.value;
  paint();
  announce("text");
}

/** @param {string} text */
export function setText(text) {
  Object.assign(source, {value: text, disabled: false, placeholder: ""});
  source.setSelectionRange(0, 0);
  const editor = byId("editor");
  editor.parentNode?.insertBefore(editor, editor.nextSibling); // scrolls it to the top, even while its view is hidden
  changed();
}

/** Replaces a stretch of the text as typing would, so that Ctrl+Z undoes it. @param {number} from @param {number} to @param {string} text */
export function insert(from, to, text) {
  source.focus({preventScroll: true});
  source.setSelectionRange(from, to);
  if (!document.execCommand("insertText", false, text)) {
    source.setRangeText(text, from, to, "end");
    changed();
  }
}

/** Returns the line of the caret, from 1, and the text before the caret on it. */
export function caret() {
  const lines = source.value.slice(0, source.selectionStart).split("\n");
  return {line: lines.length, before: lines[lines.length - 1]};
}

/** Puts the caret at an offset, and brings it into view. @param {number} offset */
export function select(offset, focus = true) {
  if (focus) source.focus({preventScroll: true});
  source.setSelectionRange(offset, offset);
  const line = mirror.children[caret().line - 1], editor = byId("editor");
  if (line instanceof HTMLElement) editor.scrollTop = line.offsetTop - editor.clientHeight / 3;
}

/** Turns a column, which counts characters from 1, into an index of the line's string. @param {number} line @param {number} column */
const indexOf = (line, column) => [...painted[line - 1] ?? ""].slice(0, column - 1).join("").length;

/** @param {number} line @param {number} column */
export const offsetOf = (line, column) => painted.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, indexOf(line, column));

/** Returns a stretch of one line of the mirror. @param {number} line @param {number} from @param {number} to */
export function stretch(line, from, to) {
  const range = new Range(), row = mirror.children[line - 1];
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  range.selectNode(row);
  for (let at = 0, node; (node = walker.nextNode());) {
    const end = at + (node.nodeValue ?? "").length;
    if (at <= from && from <= end) range.setStart(node, from - at);
    if (at <= to && to <= end) range.setEnd(node, to - at);
    at = end;
  }
  return range;
}

/** @param {number} line @param {number} column */
function wordAt(line, column) {
  const text = painted[line - 1], from = Math.max(Math.min(indexOf(line, column), text.length - 1), 0);
  return stretch(line, from, from + (text.slice(from).match(/^[\w$]+|^./u)?.[0].length ?? 0));
}

/** Marks each problem at its place, and lists them under the editor. @param {Problem[]} problems */
export function showProblems(problems) {
  for (const row of mirror.querySelectorAll(".faulty, .linted")) row.className = "";
  /** @type {Range[]} */
  const words = [];
  fill(byId("problems"), ...problems.map(({file, line, column, message, lint}) => {
    const item = (/** @type {Node | string} */ place) => h("li", {className: `note ${lint ? "unknown" : "fail"}`}, place, lint ? `Warning: ${message} (${lint})` : message);
    if (file !== state.file?.path) return item(file ? `${file}${line ? `, line ${line}` : ""}: ` : "");
    if (!line) return item("");
    const at = Math.min(line, painted.length);
    mirror.children[at - 1].className ||= lint ? "linted" : "faulty";
    if (column && !lint) words.push(wordAt(at, column));
    return item(h("button", {className: "link", onclick: () => select(offsetOf(at, column ?? 1))}, `Line ${at}`));
  }));
  source.ariaInvalid = String(problems.some((problem) => !problem.lint));
  if ("highlights" in CSS) CSS.highlights.set("problem", new Highlight(...words));
}

/** Starts a new line at the indentation that YAML will need. @param {InputEvent} event */
function indent(event) {
  if (event.inputType !== "insertLineBreak") return;
  const {before} = caret();
  const depth = (before.match(/^ *(- +)?/)?.[0].length ?? 0) + (/(:|: [|>]-?|[{([])$/.test(before.trimEnd()) ? 2 : 0);
  event.preventDefault();
  insert(source.selectionStart, source.selectionEnd, "\n" + " ".repeat(depth));
}

export function startEditor() {
  Object.assign(source, {disabled: true, placeholder: "Choose a ruleset at the top, start a new one, or choose “Write a rule” beside a field of the model."});
  source.addEventListener("input", changed);
  source.addEventListener("beforeinput", indent);
}
