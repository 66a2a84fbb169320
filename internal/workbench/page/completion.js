// The list of suggestions at the caret.

import {byId, code, fill, h, small} from "./dom.js";
import {caret, insert, source, stretch} from "./editor.js";
import {offer} from "./suggest.js";

const list = byId("suggestions");

/** @type {import("./suggest.js").Offer} */
let offered = {typed: "", options: []};
let active = 0;
/** Counts the changes at the caret, so that a late offer is dropped. */
let turn = 0;

function close() {
  turn++;
  list.hidden = true;
  source.removeAttribute("aria-activedescendant");
}

/** @param {number} i */
function activate(i) {
  active = (i + offered.options.length) % offered.options.length;
  [...list.children].forEach((item, n) => (item.ariaSelected = String(n === active)));
  list.children[active].scrollIntoView({block: "nearest"});
  source.setAttribute("aria-activedescendant", list.children[active].id);
}

/** @param {number} i */
function accept(i) {
  insert(source.selectionStart - offered.typed.length, source.selectionEnd, offered.options[i].text);
  close();
}

function place() {
  const {line, before} = caret();
  const at = stretch(line, before.length - offered.typed.length, before.length).getBoundingClientRect();
  const fitsBelow = at.bottom + list.offsetHeight < innerHeight;
  list.style.left = `${Math.max(Math.min(at.left - 12, innerWidth - list.offsetWidth - 8), 8)}px`;
  list.style.top = `${fitsBelow ? at.bottom + 4 : at.top - list.offsetHeight - 4}px`;
}

/** @param {boolean} asked */
async function open(asked) {
  close();
  const own = turn;
  // A model that cannot be read says so in the result; here it only has nothing to offer.
  const found = await offer(source.value, source.selectionStart, asked).catch(() => undefined);
  if (own !== turn || !found?.options.length) return;
  offered = found;
  fill(list, ...found.options.map(({text, detail}, i) =>
    h("li", {id: `suggestion-${i}`, role: "option", onclick: () => accept(i)}, code(text), small(detail))));
  list.hidden = false;
  place();
  activate(0);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.isComposing || event.key === "Shift") return;
  const action = event.ctrlKey && event.key === " " ? () => open(true) : list.hidden ? undefined : {
    ArrowDown: () => activate(active + 1),
    ArrowUp: () => activate(active - 1),
    Enter: () => accept(active),
    Tab: () => accept(active),
    Escape: close,
  }[event.key];
  if (!action) return close();
  event.preventDefault();
  action();
}

export function startCompletion() {
  source.addEventListener("keydown", onKey);
  source.addEventListener("input", (event) => event instanceof InputEvent && event.data?.length === 1 ? open(false) : close());
  source.addEventListener("blur", close);
  source.addEventListener("pointerdown", close);
  byId("editor").addEventListener("scroll", () => list.hidden || place());
  list.onmousedown = (event) => event.preventDefault(); // the editor keeps the focus
}
