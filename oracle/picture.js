// Answers for internal/jsonata/picture. Reads a JSON array of calls on standard input, and
// writes what npm jsonata makes of each. The first argument is the present, in milliseconds.
// Given folders of official test cases after that, it lists the calls that they make instead.
"use strict";

process.env.TZ = "UTC";
const now = Number(process.argv[2]);

// jsonata takes the present from `new Date()`.
globalThis.Date = new Proxy(Date, {
  construct: (target, args) => Reflect.construct(target, args.length > 0 ? args : [now]),
});

const fs = require("node:fs");
const path = require("node:path");
const jsonata = require("jsonata");

/** @typedef {{Function: string, Value: number | string, Picture?: string, Extra?: string | object}} Call */
/** @typedef {{Value?: number | string, Code?: string}} Answer */

/** @type {Map<string, import("jsonata").Expression>} */
const expressions = new Map();

/**
 * @param {Call} call
 * @returns {Promise<Answer>}
 */
async function answer(call) {
  const source = `$${call.Function}(Value, Picture${call.Extra === undefined ? "" : ", Extra"})`;
  const expression = expressions.get(source) ?? jsonata(source);
  expressions.set(source, expression);
  try {
    return { Value: await expression.evaluate(call) };
  } catch (error) {
    return { Code: /** @type {{code?: string}} */ (error).code ?? "crash" };
  }
}

const signatures = {
  formatNumber: "<n-so?:s>",
  formatInteger: "<n-s:s>",
  parseInteger: "<s-s:n>",
  fromMillis: "<n-s?s?:s>",
  toMillis: "<s-s?:n>",
};

/**
 * @param {string} source
 * @returns {Promise<Call[]>}
 */
async function callsOf(source) {
  /** @type {Call[]} */
  const calls = [];
  const expression = jsonata(source);
  for (const [name, signature] of Object.entries(signatures)) {
    expression.registerFunction(name, async (Value, Picture, Extra) => {
      if (Value === undefined) return undefined;
      const call = { Function: name, Value, Picture, Extra };
      calls.push(call);
      return (await answer(call)).Value;
    }, signature);
  }
  await expression.evaluate({});
  return calls;
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  return fs.readdirSync(folder)
    .flatMap((name) => JSON.parse(fs.readFileSync(path.join(folder, name), "utf8")))
    .map((test) => test.expr);
}

async function main() {
  const folders = process.argv.slice(3);
  const reply = [];
  for (const source of folders.flatMap(sourcesIn)) reply.push(...(await callsOf(source)));
  for (const call of JSON.parse(fs.readFileSync(0, "utf8")) ?? []) reply.push(await answer(call));
  process.stdout.write(JSON.stringify(reply));
}

main();
