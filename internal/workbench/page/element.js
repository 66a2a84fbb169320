// The panel of one element: its explanation, its record, and the buttons that
// write a negative test for it.

import {call} from "./api.js";
import {attempt, byId, code, count, fill, h, note, preview, small, table} from "./dom.js";
import {explanation} from "./explanation.js";
import {save} from "./rulesets.js";
import {announce, draft, state} from "./state.js";

/** @import {Explanation, Marked} from "./types.js" */

const panel = byId("element", HTMLDialogElement);
const mostValues = 500;

/** The element that the panel shows, and the rule that it is explained for. */
let subject = {element: "", rule: ""};
let status = "";

/** The statuses that meet each expectation. */
const meets = new Map(Object.entries({fails: ["fail"], passes: ["pass", "skipped"], ignores: ["outOfScope", "skipped"], unknown: ["unknown"]}));

/** Returns the values in a record with their paths. @param {unknown} value @returns {[string, unknown][]} */
export function leaves(value, path = "") {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return [[path, value]];
  return Object.entries(value).flatMap(([key, part]) => leaves(part, (path && `${path}.`) + (/^[A-Za-z_]\w*$/.test(key) ? key : `\`${key}\``)));
}

/**
 * Returns a table row that opens an element: by a click anywhere, or by the button
 * that cells is to place.
 * @param {string} id @param {string} name @param {(opener: HTMLElement) => HTMLElement[]} cells
 */
export function elementRow(id, name, cells) {
  const opener = h("button", {className: "link", value: id}, name ? `${name} (${id})` : `Element ${id}`);
  return h("tr", {className: "opens", onclick: () => openElement(id)}, ...cells(opener));
}

/** @param {string} element its id or key */
export function openElement(element) {
  const rule = state.rule;
  fill(byId("element-title"), `Element ${element}`);
  for (const id of ["element-facts", "explanation", "marked", "record"]) fill(byId(id));
  byId("marking").hidden = true;
  panel.showModal();
  attempt(byId("explanation"), async () => {
    /** @type {Explanation} */
    const answer = await call("explain", {body: rule ? {...draft(), rule, element} : {model: state.model?.model, element}, channel: "explain"});
    subject = {element: answer.elementId, rule};
    status = answer.rules[0]?.status;
    show(answer);
  });
}

/** @param {Explanation} answer */
function show({elementId, elementType, elementName, key, line, rules: [rule], record}) {
  const values = leaves(record);
  fill(byId("element-title"), elementName || `Element ${elementId}`);
  fill(byId("element-facts"), [elementType, `id ${elementId}`, key && key !== elementId && `key ${key}`, line && `line ${line}`].filter(Boolean).join(" · "));
  fill(byId("explanation"), ...(rule ? explanation(rule) : [note("With a rule that runs, you see here what it makes of this element.")]));
  byId("marking").hidden = !rule || rule.status === "measure";
  fill(byId("record"),
    table(["Field", "Value"], values.slice(0, mostValues).map(([path, value]) => h("tr", {}, h("td", {}, code(path)), h("td", {}, code(preview(value, 400)))))),
    small(values.length > mostValues && `These are the first ${mostValues} of ${values.length} values.`));
}

/** @param {HTMLButtonElement} button */
function mark(button) {
  const box = byId("marked"), asked = subject;
  fill(box, note("Writing the test…"));
  attempt(box, async () => {
    await save();
    /** @type {Marked} */
    const {test, fixture, extracted, alsoListed} = await call("mark", {
      body: {...asked, model: state.model?.model, ruleset: state.file?.path, expect: button.value},
    });
    announce("tests");
    if (asked !== subject) return;
    fill(box, note(`Saved in ${test}: element ${asked.element} ${button.textContent?.toLowerCase()}.`,
      small(!meets.get(button.value)?.includes(status) && "The rule does otherwise today, so Verify fails until you change the rule."),
      small(!!extracted && `Its fixture is ${fixture}, an extract of ${count(extracted ?? 0, "record")}.`),
      small(alsoListed && `A test must name every element that does not pass, so these were added with their present result: ${alsoListed.join(", ")}. Mark any that you disagree with.`)));
  });
}

export function startElement() {
  byId("close").onclick = () => panel.close();
  panel.onclick = (event) => event.target === panel && event.offsetX < 0 && panel.close();
  for (const button of byId("marking").querySelectorAll("button")) button.onclick = () => mark(button);
}
