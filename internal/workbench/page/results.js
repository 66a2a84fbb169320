// Runs the rule at the caret as it is typed, and shows its rows.

import {call, cancel, isStale} from "./api.js";
import {attempt, badge, byId, code, count, fill, h, note, number, pager, small, table, verdict} from "./dom.js";
import {caret, offsetOf, select, showProblems, source} from "./editor.js";
import {elementRow, openElement} from "./element.js";
import {draft, on, state} from "./state.js";

/** @import {ListedRule, Readiness, Result, Row, Run} from "./types.js" */

/** The milliseconds without a key press after which the rule runs. */
const pause = 120;
const picker = byId("rule", HTMLSelectElement);

/** @type {ListedRule[]} */
let rules = [];
let timer = 0;
/** The status of the rows that are listed; "" for all. */
let show = "";
/** A rule that was chosen from the list. It holds until the caret moves. */
let pinned = "";

/** Takes the result away, so that an old one is never read as that of the present text. @param {Node} [reason] */
function clear(reason) {
  state.rule = "";
  for (const id of ["brief", "hints", "shows", "rows", "row-pages"]) fill(byId(id));
  fill(byId("verdict"), reason);
  byId("why").hidden = true;
}

function schedule() {
  cancel("run");
  cancel("hints");
  clearTimeout(timer);
  byId("rows").ariaBusy = "true";
  timer = setTimeout(run, pause);
}

async function run(offset = 0) {
  if (!state.file) return clear(note("Open or start a ruleset to see its rows."));
  const slow = setTimeout(() => ["verdict", "brief"].forEach((id) => fill(byId(id), note("Running…"))), 400);
  await attempt(byId("verdict"), async () => {
    /** @type {Run} */
    const answer = await call("run", {body: {...draft(), rule: pinned, line: caret().line, show, offset}, channel: "run"})
      .catch((error) => {
        if (!isStale(error)) clear();
        throw error;
      }).finally(() => clearTimeout(slow));
    byId("rows").ariaBusy = "false";
    showProblems(answer.problems ?? []);
    if (!answer.rules) return clear(verdict("error", "The ruleset has a mistake, so it cannot run.", small(answer.problems?.[0].message)));
    rules = answer.rules;
    fill(picker, ...rules.map((rule) => h("option", {value: rule.id}, rule.id)));
    if (!answer.result) return clear(note("Choose a model to see the rows of this rule."));
    picker.value = state.rule = answer.result.rule;
    showResult(answer.result);
  });
}

/** @param {Result} result */
function summary({status, message, checked, passed, failed, unknown, skipped}) {
  if (status === "empty") return `Nothing was checked: ${message}.`;
  if (message) return message;
  const parts = Object.entries({failed, unknown, passed, "skipped by a condition": skipped}).filter(([, n]) => n > 0);
  return `${count(checked, "row")}: ${parts.map(([word, n]) => `${number(n)} ${word}`).join(", ")}`;
}

/** @param {Result} result */
function showResult(result) {
  const rows = result.rows ?? [];
  const keys = [...new Set(rows.flatMap((row) => row.cells?.map((cell) => cell.key) ?? []))].slice(0, 8);
  fill(byId("verdict"), verdict(result.status, summary(result), small(rules.find((rule) => rule.id === result.rule)?.title)));
  fill(byId("brief"), verdict(result.status, summary(result))); // a narrow window has the rows out of sight
  fill(byId("rows"), rows.length > 0
    ? table(["Status", "Element", ...keys], rows.map((row) => rowOf(row, keys)))
    : small(result.checked > 0 && "No row has that status."));
  byId("rows").scrollTop = 0;
  byId("why").hidden = false;
  showCounts(result);
  pager(byId("row-pages"), result, run);
  showHints(result);
}

/** @param {Row} row @param {string[]} keys */
function rowOf(row, keys) {
  return elementRow(row.elementId, row.name ?? "", (opener) => [
    h("td", {}, badge(row.status)),
    h("td", {}, opener, ...(row.messages ?? []).map(small)),
    ...keys.map((key) => {
      const cell = row.cells?.find((cell) => cell.key === key);
      return h("td", {}, cell?.text ? code(cell.text) : cell && h("i", {className: "quiet"}, "missing"));
    }),
  ]);
}

/** @param {Result} result */
function showCounts({checked, failed, unknown, passed, skipped}) {
  const box = byId("shows"), focused = box.contains(document.activeElement);
  const choices = Object.entries({"": checked, fail: failed, unknown, pass: passed, skipped});
  fill(box, ...choices.filter(([status, n]) => checked > 0 && (n > 0 || status === show)).map(([status, n]) =>
    h("button", {id: `show-${status}`, ariaPressed: String(status === show), onclick: () => {
      show = status;
      run();
    }}, `${status || "all"} ${number(n)}`)));
  if (focused) document.getElementById(`show-${show}`)?.focus();
}

/** Where no row passes, says what the rule asks for that the model lacks. @param {Result} result */
function showHints(result) {
  const box = byId("hints");
  cancel("hints");
  fill(box);
  if (result.passed > 0 || result.status === "error") return;
  attempt(box, async () => {
    /** @type {Readiness} */
    const {rules: [{gaps = []}]} = await call("readiness", {body: {...draft(), rule: result.rule}, channel: "hints"});
    if (gaps.length === 0 && result.status === "empty") {
      return fill(box, note("Hint: no record meets all of the filter. Explain an element below to see which term keeps it out."));
    }
    fill(box, ...gaps.slice(0, 3).map(({message, nearMiss}) => note(`Hint: ${message}${nearMiss ? `; ${nearMiss}` : ""}`)));
  });
}

function followCaret() {
  const {line} = caret();
  const rule = rules.findLast((rule) => rule.line && rule.line <= line);
  pinned = "";
  if (rule && state.rule && rule.id !== state.rule) schedule();
}

export function startResults() {
  on(["model", "text"], schedule);
  on(["model"], () => {
    show = "";
    clear();
  });
  for (const event of ["keyup", "pointerup", "input"]) source.addEventListener(event, followCaret);
  picker.onchange = () => {
    const line = rules.find((rule) => rule.id === picker.value)?.line;
    if (line) select(offsetOf(line, 1), false);
    pinned = picker.value;
    run();
  };
  byId("why").onsubmit = (event) => {
    event.preventDefault();
    openElement(byId("why-id", HTMLInputElement).value.trim());
  };
  run();
}
