// Colours one line of a ruleset: its YAML and the JSONata in it.

import {h} from "./dom.js";

const tokens = new RegExp([
  /(?<key>(?<=^ *(?:- +)*|[{,] *)[A-Za-z][\w-]*(?=:(?: |$)))/,
  /(?<comment>(?<=^|\s)#.*|\/\*.*?(?:\*\/|$))/,
  /(?<string>"(?:\\.|[^"\\])*"?|(?<![\p{L}\p{N}])'[^']*'?)/u,
  /(?<variable>\$[\w$]*)/,
  /(?<number>(?<![\w.-])-?\d+(?:\.\d+)?\b)/,
  /(?<word>\b(?:and|or|in|true|false|null|function)\b)/,
  /`[^`]*`?|[\w-]+/,
].map((part) => part.source).join("|"), "gu");

const prose = /^( *(?:- +)?)(title|description|help|message|reason|ask)(: .*)$/;

/** Past this length a line is data, and is left plain. */
const longestColoured = 2000;

/** @param {string} line @returns {(Node | string)[]} */
export function colour(line) {
  if (line.length > longestColoured) return [line];
  const words = line.match(prose);
  if (words) return [words[1], h("span", {className: "t-key"}, words[2]), words[3]];
  const parts = [];
  let done = 0;
  for (const match of line.matchAll(tokens)) {
    const kind = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined)?.[0];
    if (!kind) continue;
    parts.push(line.slice(done, match.index), h("span", {className: `t-${kind}`}, match[0]));
    done = match.index + match[0].length;
  }
  return [...parts, line.slice(done)];
}
