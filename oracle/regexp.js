// Answers for internal/jsonata/jsregex. Reads a JSON array of cases on standard input, and
// writes for each null (a bad pattern) or, for each text, the successive matches as pairs
// of UTF-16 offsets.
"use strict";

const fs = require("node:fs");

/** @typedef {{Pattern: string, Flags: string, Texts: string[]}} Case */

/**
 * Lists matches up to the second empty one at a position.
 * @param {RegExp} re
 * @param {string} text
 * @returns {number[][]}
 */
function matches(re, text) {
  const found = [];
  let emptyAt = -1;
  re.lastIndex = 0;
  for (let m = re.exec(text); m?.indices; m = re.exec(text)) {
    found.push(Array.from(m.indices).flatMap((pair) => pair ?? [-1, -1]));
    if (re.lastIndex === emptyAt) break;
    if (m[0] === "") emptyAt = re.lastIndex;
  }
  return found;
}

/**
 * @param {Case} c
 * @returns {number[][][] | null}
 */
function answer(c) {
  /** @type {RegExp} */
  let re;
  try {
    re = new RegExp(c.Pattern, c.Flags + "dg");
  } catch {
    return null;
  }
  return c.Texts.map((text) => matches(re, text));
}

process.stdout.write(JSON.stringify(JSON.parse(fs.readFileSync(0, "utf8")).map(answer)));
