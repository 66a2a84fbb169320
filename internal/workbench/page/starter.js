// The text that a new ruleset and a new rule start from.

/** Writes text bare where YAML cannot mistake it, and else in quotes. @param {string} text */
const scalar = (text) => /^[A-Za-z][\w .-]*\w$/.test(text) && !/^(true|false|null)$/i.test(text) ? text : JSON.stringify(text);

/** @param {string} path */
export const heading = (path) => `version: 1\nname: ${scalar(path.replace(/^.*\/|\.yaml$/g, ""))}\nrules:\n`;

/** @param {string} text @param {string} wanted */
function freeId(text, wanted) {
  const base = wanted.replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "") || "rule";
  const taken = new Set(text.match(/(?<=\bid: *["']?)[\w.-]+/g));
  let id = base;
  for (let n = 2; taken.has(id); n++) id = `${base}-${n}`;
  return id;
}

/**
 * Returns a rule that demands a field of every element of a type, and where in the
 * ruleset it goes: after the last rule, with the same indentation.
 * @param {string} ruleset @param {string} type @param {{path: string, parameter?: string}} [field]
 */
export function addition(ruleset, type, field = {path: "name"}) {
  const label = field.parameter ?? field.path.replace(/\.value$/, "").match(/`[^`]*`$|[^.]*$/)?.[0].replaceAll("`", "") ?? "value";
  const key = /^[A-Za-z]\w*$/.test(label) && !/^(id|name|type|and|or|in|true|false|null|function)$/.test(label) ? label : "value";
  const rule = [
    `- id: ${scalar(freeId(ruleset, `${type} ${label}`))}`,
    `  title: ${scalar(`Every ${type} has its ${label}`)}`,
    "  filter: |",
    `    $[type = ${JSON.stringify(type)}].{`,
    `      "id": id, "name": name,`,
    `      "${key}": ${field.path}`,
    "    }",
    "  validate:",
    `    - value: ${key}`,
    "      required: true",
  ];
  const start = ruleset.search(/^rules:/m);
  const rest = start < 0 ? "" : ruleset.slice(start);
  const next = rest.search(/\n(?:#.*\n|\n)*[^\s#-]/);
  const at = next < 0 ? ruleset.length : start + next + 1;
  const margin = rest.match(/^( *)- /m)?.[1] ?? "  ";
  const lead = (at > 0 && ruleset[at - 1] !== "\n" ? "\n" : "") + (start < 0 ? "rules:\n" : /^ *- /m.test(rest) ? "\n" : "");
  return {at, text: lead + rule.map((line) => `${margin}${line}\n`).join("")};
}
