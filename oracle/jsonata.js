// Answers for internal/jsonata/eval. Reads {Datasets, Cases} as JSON on standard input, and
// writes for each case what npm jsonata makes of it.
"use strict";

const fs = require("node:fs");
const jsonata = require("jsonata");

/** @typedef {{Code: string, Dataset: number}} Case */
/**
 * Result is JSON, or "" for no value. Codes are the errors that were raised, with "" for one
 * that is JavaScript's own, or for an evaluation that changed its input.
 * @typedef {{Result?: string, Codes?: string[]}} Answer
 */

/** @type {Set<string>} */
let codes = new Set();

/** @param {any} error */
function note(error) {
  codes.add(typeof error?.code === "string" && /^[STDU]\d{4}$/.test(error.code) ? error.code : "");
}

// The members of a constructor run concurrently, and the first to fail decides the error. Waiting
// for them all shows every error that could have come first.
const all = Promise.all.bind(Promise);
Promise.all = /** @type {any} */ (
  async (/** @type {Promise<unknown>[]} */ members) => {
    for (const outcome of await Promise.allSettled(members)) {
      if (outcome.status === "rejected") note(outcome.reason);
    }
    return all(members);
  }
);
process.on("unhandledRejection", () => {});

/**
 * Writes a function as "", as $string does.
 * @param {string} _key
 * @param {any} v
 */
function withoutFunctions(_key, v) {
  return typeof v === "function" || v?._jsonata_function === true || v?._jsonata_lambda === true ? "" : v;
}

/**
 * @param {string} code
 * @param {string} dataset JSON, parsed anew because an evaluation leaves marks on its input
 * @returns {Promise<Answer>}
 */
async function answer(code, dataset) {
  codes = new Set();
  const input = JSON.parse(dataset);
  const before = JSON.stringify(input);
  let result;
  try {
    result = await jsonata(code, { timeout: 20000, stack: 500 }).evaluate(input);
    result = JSON.stringify(result, withoutFunctions) ?? "";
  } catch (error) {
    note(error);
    result = undefined;
  }
  if (JSON.stringify(input) !== before) return { Codes: [""] };
  return result === undefined ? { Codes: [...codes] } : { Result: result };
}

async function main() {
  /** @type {{Datasets: string[], Cases: Case[]}} */
  const { Datasets, Cases } = JSON.parse(fs.readFileSync(0, "utf8"));
  const answers = [];
  for (const c of Cases) answers.push(await answer(c.Code, Datasets[c.Dataset]));
  process.stdout.write(JSON.stringify(answers));
}

main();
