// Shows what one rule makes of one element.

import {code, h, line, lines, preview, small, verdict} from "./dom.js";

/** @import {ExplainedRow, ExplainedRule, Step, Term} from "./types.js" */

const meanings = new Map(Object.entries({
  pass: "The element passes", fail: "The element fails", unknown: "The data is not enough to decide on",
  outOfScope: "The element is not checked by", skipped: "A condition lets the element skip", error: "Could not run", measure: "No element is judged by",
}));

/** @param {Term} term */
function termLine({status, text, about, seen = []}) {
  const values = seen.map(({expression, value}) => `${expression} is ${preview(value)}`).join(", ");
  return line(status, code(text), small(about ? `of element ${about}: ${values}` : values));
}

/** @param {Step} step @returns {HTMLElement} */
function stepLine({status, role, field, text, message, parts = []}) {
  // The text of a step that has parts only repeats the one that decided.
  const words = parts.some((part) => part.role !== "when") ? message ?? `${field ?? "The row"}, by these checks:` : text;
  return line(status, role ? `${role}: ${words}` : words, small(message !== words && message), lines(parts.map(stepLine)));
}

/** @param {ExplainedRow} row */
function rowLines({status, validators = [], questions = [], message}) {
  const turns = questions.map(({question, ask, answer, because, next}) => line(answer, ask ?? question, small(`${because}; next: ${next}`)));
  return [...validators.map(stepLine), ...turns, ...(turns.length > 0 ? [line(status, message)] : [])];
}

/** @param {ExplainedRule} rule */
export function explanation({rule, title, status, message, terms = [], rows = []}) {
  return [
    verdict(status, `${meanings.get(status) ?? ""} ${rule}`, small(title), small(message)),
    terms.length > 0 && h("h3", {}, status === "outOfScope" ? "Why the filter leaves it out" : "Why the filter takes it"),
    lines(terms.map(termLine)),
    rows.length > 0 && h("h3", {}, "What was checked"),
    lines(rows.slice(0, 50).flatMap(rowLines)),
    small(rows.length > 50 && `These are the first 50 of the element's ${rows.length} rows.`),
  ];
}
