// The Prove view: runs the negative tests and the probe.

import {call, cancel} from "./api.js";
import {attempt, byId, code, count, fill, h, line, lines, note, small, verdict} from "./dom.js";
import {save} from "./rulesets.js";
import {draft, isUnsaved, on, state} from "./state.js";

/** @import {Case, Probe, ProbedRule, Probing, ProvenRule, Verification} from "./types.js" */

const columns = new Map(Object.entries({
  missing: "fails a missing value", empty: "fails an empty value", invalid: "fails a wrong value",
  good: "passes a good element", clean: "passes a clean model",
}));

/** @param {string} lead @param {string[] | undefined} names */
const listOf = (lead, names) => small(names && `${lead}: ${names.map((name) => columns.get(name) ?? name).join(", ")}.`);

/** @param {{status: string}} item */
const rank = (item) => ["skipped", "pass", "proven"].indexOf(item.status);

/** @template {{status: string}} T @param {T[]} items */
const faultsFirst = (items) => items.toSorted((a, b) => rank(a) - rank(b));

/** @param {ProvenRule} rule */
const provenLine = ({rule, status, message, shown, lacking, untaken}) => line(status,
  h("b", {}, rule), message && `: ${message}`,
  listOf("Shown that it", shown), listOf("Not yet shown that it", lacking), listOf("Branches that no case takes", untaken));

/** @param {Case} test */
const caseLine = (test) => line(test.status,
  test.name ?? `${test.rule} on ${test.fixture ?? "its own elements"}`, small(`${test.file}, line ${test.line}`),
  ...(test.misses ?? []).slice(0, 20).map((miss) => h("p", {}, miss.message)),
  small((test.misses?.length ?? 0) > 20 && "And more; plumbline verify lists them all."));

async function verify() {
  await save();
  /** @type {Verification} */
  const {status, rules, cases} = await call("verify", {
    body: {ruleset: state.file?.path, strict: byId("strict", HTMLInputElement).checked}, channel: "verified",
  });
  const proven = rules.filter((rule) => rule.status === "proven").length, held = cases.filter((test) => test.status === "pass").length;
  return [
    verdict(status, `${proven} of ${count(rules.length, "rule")} proven; ${held} of ${count(cases.length, "case")} as expected`),
    h("h3", {}, "Rules"), lines(faultsFirst(rules).map(provenLine)),
    h("h3", {}, "Cases"), lines(faultsFirst(cases).map(caseLine)),
  ];
}

/** @param {Probe} probe */
function probeLine({elementId, field, damage, given, verdict = "error", message}) {
  const meaning = {hidden: "The element drops out of the filter, so nobody is told.", missed: "The element still passes."}[verdict];
  return line(verdict, !!field && code(field), !!field && ` of element ${elementId} ${damage === "delete" ? "deleted" : `set to ${given}`}`,
    small(meaning), small(verdict !== "caught" && message?.split("\n")[0]));
}

/** @param {ProbedRule} result */
function probedLine({rule, status, message, probes = [], untraced = []}) {
  const caught = probes.filter((probe) => probe.verdict === "caught"), slipped = probes.filter((probe) => probe.verdict !== "caught");
  return line(status, h("b", {}, rule), probes.length > 0 && `: caught ${caught.length} of ${probes.length}`,
    small(message), ...untraced.map(small), lines(slipped.map(probeLine)),
    caught.length > 0 && h("details", {}, h("summary", {className: "quiet"}, "What it caught"), lines(caught.map(probeLine))));
}

async function probe() {
  if (!state.model || !state.file) return [note("Choose a model and a ruleset first.")];
  /** @type {Probing} */
  const {status, results} = await call("probe", {body: draft(), channel: "probed"});
  const sound = results.filter((result) => result.status === "pass").length;
  return [verdict(status, `${sound} of ${count(results.length, "rule")} caught all the damage`), lines(faultsFirst(results).map(probedLine))];
}

/**
 * Lets a button fill a box, and empties the box when what it rests on changes.
 * @param {string} button @param {string} id of the box, and the channel of its request
 * @param {() => Promise<import("./dom.js").Child[]>} work @param {import("./state.js").Topic[]} topics
 */
function offer(button, id, work, topics) {
  const box = byId(id);
  byId(button).onclick = () => attempt(box, async () => {
    fill(box, note("Running…"));
    fill(box, ...await work());
  });
  on(topics, () => {
    cancel(id);
    if (box.firstChild) fill(box, note("Something has changed since the last run. Run it again."));
  });
}

export function startProve() {
  offer("verify", "verified", verify, ["text", "tests"]);
  offer("probe", "probed", probe, ["text", "model"]);
  on(["text", "file"], () => fill(byId("verify"), isUnsaved() ? "Save and verify" : "Verify"));
}
