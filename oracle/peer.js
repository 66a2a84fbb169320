// Times what the benchmark compares Plumbline with, leaving out Node's own start.
// Usage: node peer.js json|ifc FILE prints the milliseconds and a count to check;
// node peer.js jsonata FILE FILTER prints the answer of the reference.
"use strict";

const fs = require("node:fs");

/**
 * Reads and parses a JSON array.
 * @param {string} file
 * @returns {Promise<[number, number]>} the milliseconds, and the number of items
 */
async function json(file) {
  const start = performance.now();
  const items = JSON.parse(fs.readFileSync(file, "utf8"));
  return [performance.now() - start, items.length];
}

/**
 * Reads an IFC file and opens it, which decodes no geometry.
 * @param {string} file
 * @returns {Promise<[number, number]>} the milliseconds, and the number of walls
 */
async function ifc(file) {
  const WebIFC = require("web-ifc");
  const api = new WebIFC.IfcAPI();
  await api.Init();
  const start = performance.now();
  const model = api.OpenModel(fs.readFileSync(file));
  return [performance.now() - start, api.GetLineIDsWithType(model, WebIFC.IFCWALL, true).size()];
}

const [work, file, filter] = process.argv.slice(2);
if (work === "jsonata") {
  const expression = require("jsonata")(fs.readFileSync(filter, "utf8"));
  expression.evaluate(JSON.parse(fs.readFileSync(file, "utf8"))).then((answer) => console.log(JSON.stringify(answer)));
} else {
  (work === "ifc" ? ifc : json)(file).then((result) => console.log(result.join(" ")));
}
