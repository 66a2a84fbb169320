// Works out what could be typed at the caret.

import {preview} from "./dom.js";
import {describe, state} from "./state.js";

/**
 * @typedef {{text: string, detail?: string, alias?: string}} Suggestion
 * @typedef {{typed: string, options: Suggestion[]}} Offer the options replace what was typed
 */

const mostTypes = 8;

/** Returns the text of the rule that an offset lies in. @param {string} text @param {number} offset */
function ruleAround(text, offset) {
  const starts = [...text.matchAll(/^ *- +\{?id:/gm)].map((match) => match.index);
  return text.slice(starts.findLast((start) => start <= offset) ?? 0, starts.find((start) => start > offset));
}

/** Returns the fields of the types that a rule names, or else of the commonest types. @param {string} rule */
async function fieldsFor(rule) {
  const all = state.model?.types ?? [];
  const named = all.filter((type) => rule.includes(JSON.stringify(type.name)) || rule.includes(`'${type.name}'`));
  const types = await Promise.all((named.length > 0 ? named : all).slice(0, mostTypes).map(describe));
  return types.flatMap((type) => type.fields ?? []).sort((a, b) => Number(!!a.auxiliary) - Number(!!b.auxiliary));
}

/** Offers the values that a field has, inside the quotes of a comparison. @param {string} rule @param {string} path */
async function valuesOf(rule, path) {
  const values = path === "type"
    ? state.model?.types.map(({name, count}) => ({value: name, count})) ?? []
    : (await fieldsFor(rule)).filter((field) => field.path === path).flatMap((field) => field.commonest ?? []);
  return values.filter(({value}) => typeof value === "string")
    .map(({value, count}) => ({text: JSON.stringify(value).slice(1, -1), detail: `${count} in the model`}));
}

/** @param {string} rule @param {boolean} overRow whether the caret is in a validator */
async function namesFor(rule, overRow) {
  // A validator sees only the row, so where the filter builds one, the record's fields are of no use.
  if (overRow && /"id" *:/.test(rule)) return [...rule.matchAll(/"(\w+)" *:/g)].map((match) => ({text: match[1], detail: "in the row"}));
  return (await fieldsFor(rule)).map((field) => ({
    text: field.path, alias: field.parameter,
    detail: field.parameter ?? (field.commonest ? `like ${preview(field.commonest[0].value, 18)}` : field.kinds?.join(", ")),
  }));
}

/** Tells a line under filter: or the like from one that holds a YAML key. @param {string[]} lines those up to the caret */
function inExpression(lines) {
  const depth = (/** @type {string} */ line) => line.match(/^[ -]*/)?.[0].length ?? 0;
  let limit = depth(lines[lines.length - 1]);
  for (const line of lines.toReversed()) {
    if (!line.trim() || depth(line) >= limit) continue;
    if (/: +[|>][+-]?\s*$/.test(line)) return !/^[ -]*(description|help|message|example):/.test(line);
    limit = depth(line);
  }
  return false;
}

/** @param {string} text @param {number} offset @returns {Promise<Offer>} */
async function candidates(text, offset) {
  const lines = text.slice(0, offset).split("\n"), before = lines[lines.length - 1].slice(-500), rule = ruleAround(text, offset);
  const key = before.match(/\b(filter|measure|value|assert|query|follow): /)?.[1];
  if (!key && !inExpression(lines)) {
    const typed = before.match(/^[ -]*(\w*)$/)?.[1];
    return {typed: typed ?? "", options: typed === undefined ? [] : state.project.keys.map((name) => ({text: `${name}: `}))};
  }
  const compared = before.match(/((?:[\w.]|`[^`]*`)+) *!?= *"([^"]*)$/);
  if (compared) return {typed: compared[2], options: await valuesOf(rule, compared[1])};
  if (/\$isA\([^,]*, *"\w*$/.test(before)) return {typed: before.slice(before.lastIndexOf('"') + 1), options: await valuesOf(rule, "type")};
  if (before.split('"').length % 2 === 0) return {typed: "", options: []};
  const variable = before.match(/\$\w*$/)?.[0];
  if (variable) return {typed: variable, options: state.project.variables.map((name) => ({text: `$${name}`}))};
  const typed = before.match(/(?:[\p{L}\p{N}_.]|`[^`]*`)*(?:`[^`]*)?$/u)?.[0].replace(/^\./, "") ?? "";
  return {typed, options: await namesFor(rule, key === "value" || key === "assert")};
}

/**
 * Returns what fits the text before the caret. Unless it was asked for, it stays
 * silent on a word that is only begun, or is whole already.
 * @param {string} text @param {number} offset @param {boolean} asked @returns {Promise<Offer>}
 */
export async function offer(text, offset, asked) {
  const {typed, options} = await candidates(text, offset);
  const begun = typed.length >= 2 || text[offset - typed.length - 1] === '"';
  if (!asked && (!begun || /^(and|or|in|true|false|null)$/.test(typed) || options.some((option) => option.text === typed))) return {typed, options: []};
  const wanted = typed.toLowerCase().replaceAll("`", "");
  /** @param {Suggestion} option */
  const place = (option) => `${option.text} ${option.alias ?? ""}`.toLowerCase().replaceAll("`", "").indexOf(wanted);
  const fitting = [...options.filter((option) => place(option) === 0), ...options.filter((option) => place(option) > 0 && (asked || wanted.length >= 3))];
  return {typed, options: [...new Map(fitting.map((option) => [option.text, option])).values()].slice(0, 50)};
}
