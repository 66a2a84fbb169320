// The answers of the API, as far as the page reads them.

/**
 * @typedef {{name: string, models: string[], rulesets: string[], truncated?: boolean, maxUpload: number, variables: string[], keys: string[]}} Project
 * @typedef {{path: string, text: string, version: string}} TextFile
 *
 * @typedef {{model: string, version: string, format: string, records: number, types: Type[], lostData?: boolean, notes?: string[]}} Model
 * @typedef {{name: string, count: number, auxiliary?: boolean, fields?: Field[], links?: {path: string, to?: string}[]}} Type
 * @typedef {{path: string, parameter?: string, fillRate: number, kinds?: string[], auxiliary?: boolean, commonest?: {value: unknown, count: number}[]}} Field
 * @typedef {{total: number, offset: number, pageSize: number}} Page
 * @typedef {Page & {records: {elementId: string, record: {name?: unknown, values?: unknown}}[]}} Records
 *
 * @typedef {{file?: string, line?: number, column?: number, message: string, lint?: string}} Problem
 * @typedef {{id: string, title?: string, line?: number}} ListedRule
 * @typedef {{elementId: string, name?: string, status: string, cells?: {key: string, text?: string}[], messages?: string[]}} Row
 * @typedef {Page & {rule: string, status: string, message?: string, checked: number, passed: number, failed: number, unknown: number, skipped: number, rows?: Row[]}} Result
 * @typedef {{problems?: Problem[], rules?: ListedRule[], result?: Result}} Run
 * @typedef {{rules: {gaps?: {message: string, nearMiss?: string}[]}[]}} Readiness
 *
 * @typedef {{text: string, status: string, about?: string, seen?: {expression: string, value?: unknown}[]}} Term
 * @typedef {{role?: string, field?: string, status: string, text: string, message?: string, parts?: Step[]}} Step
 * @typedef {{question: string, ask?: string, answer: string, because: string, next: string}} Turn
 * @typedef {{status: string, validators?: Step[], questions?: Turn[], message?: string}} ExplainedRow
 * @typedef {{rule: string, title?: string, status: string, message?: string, terms?: Term[], rows?: ExplainedRow[]}} ExplainedRule
 * @typedef {{elementId: string, elementType: string, elementName?: string, key?: string, line?: number, rules: ExplainedRule[], record: unknown}} Explanation
 * @typedef {{test: string, fixture: string, extracted?: number, alsoListed?: string[]}} Marked
 *
 * @typedef {{file: string, line: number, name?: string, rule: string, fixture?: string, status: string, misses?: {message: string}[]}} Case
 * @typedef {{rule: string, status: string, message?: string, shown?: string[], lacking?: string[], untaken?: string[]}} ProvenRule
 * @typedef {{status: string, cases: Case[], rules: ProvenRule[]}} Verification
 * @typedef {{elementId: string, field: string, damage: string, given?: string, verdict?: string, message?: string}} Probe
 * @typedef {{rule: string, status: string, message?: string, probes?: Probe[], untraced?: string[]}} ProbedRule
 * @typedef {{status: string, results: ProbedRule[]}} Probing
 */

export {};
