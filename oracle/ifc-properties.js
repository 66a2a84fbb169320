// Prints what web-ifc reads from each IFC file named, as a line of JSON: its
// property sets, the sets and type of each object, and the project's units.
// Values are as written in the file, not in SI.
"use strict";

const fs = require("node:fs");
const webIfc = require("web-ifc");

/** @typedef {{factor: number, offset: number}} Scale */
/** @typedef {{name: string, type: string, value: unknown, unit?: Scale}} Property */

/**
 * Strips web-ifc's wrappers from a value.
 * @param {any} wrapped
 * @returns {unknown}
 */
function plain(wrapped) {
  if (Array.isArray(wrapped)) return wrapped.map(plain);
  return (wrapped !== null && typeof wrapped === "object" ? wrapped.value : wrapped) ?? null;
}

/**
 * @param {webIfc.IfcAPI} api
 * @param {string} path
 */
function describe(api, path) {
  const model = api.OpenModel(fs.readFileSync(path));

  /** @type {(reference: any) => any} */
  const follow = (reference) => api.GetLine(model, reference.value);

  /** @type {(type: number) => any[]} */
  const all = (type) => {
    const ids = api.GetLineIDsWithType(model, type, true);
    return Array.from({ length: ids.size() }, (_, i) => api.GetLine(model, ids.get(i))).sort((a, b) => a.expressID - b.expressID);
  };

  /** @type {(reference: any) => Property} */
  const property = (reference) => {
    const line = follow(reference);
    const name = line.Name?.value ?? "";
    const members = line.HasProperties ?? line.HasQuantities;
    if (members) return { name, type: "complex", value: members.map(property) };
    const held = line[Object.keys(line).find((key) => /Values?$/.test(key)) ?? ""];
    const type = (Array.isArray(held) ? held[0] : held)?.name ?? "";
    return { name, type, value: plain(held), unit: line.Unit ? scale(follow(line.Unit)) : undefined };
  };

  /** @type {(unit: any) => number} */
  const factor = (unit) => {
    if (unit.Elements) {
      /** @type {any[]} */
      const elements = unit.Elements.map(follow);
      return elements.reduce((product, e) => product * factor(follow(e.Unit)) ** Number(plain(e.Exponent)), 1);
    }
    if (unit.ConversionFactor) {
      const measure = follow(unit.ConversionFactor);
      return Number(plain(measure.ValueComponent)) * factor(follow(measure.UnitComponent));
    }
    /** @type {Record<string, number>} */
    const table = { MILLI: 1e-3, CENTI: 1e-2, DECI: 0.1, KILO: 1e3, MEGA: 1e6, SQUARE_METRE: 2, CUBIC_METRE: 3 };
    return (unit.Prefix ? table[unit.Prefix.value] : 1) ** (table[unit.Name.value] ?? 1) / (unit.Name.value === "GRAM" ? 1000 : 1);
  };

  /** @type {(unit: any) => Scale} */
  const scale = (unit) => ({ factor: factor(unit), offset: unit.Name?.value === "DEGREE_CELSIUS" ? 273.15 : 0 });

  /** @type {Record<number, {sets: number[], type?: number}>} */
  const objects = {};
  /** @type {(id: number) => {sets: number[], type?: number}} */
  const object = (id) => (objects[id] ??= { sets: [] });
  for (const type of all(webIfc.IFCTYPEOBJECT)) {
    for (const set of type.HasPropertySets ?? []) object(type.expressID).sets.push(set.value);
  }
  for (const relation of all(webIfc.IFCRELDEFINESBYPROPERTIES)) {
    for (const related of relation.RelatedObjects) object(related.value).sets.push(relation.RelatingPropertyDefinition.value);
  }
  for (const relation of all(webIfc.IFCRELDEFINESBYTYPE)) {
    for (const related of relation.RelatedObjects) object(related.value).type ??= relation.RelatingType.value;
  }

  const sets = [...all(webIfc.IFCPROPERTYSET), ...all(webIfc.IFCELEMENTQUANTITY)].map((set) => [
    set.expressID,
    { name: set.Name?.value ?? "", properties: (set.HasProperties ?? set.Quantities ?? []).map(property) },
  ]);
  /** @type {any[]} */
  const assigned = follow(all(webIfc.IFCPROJECT)[0].UnitsInContext).Units.map(follow);
  const units = assigned.filter((unit) => unit.UnitType).map((unit) => [unit.UnitType.value, scale(unit)]);
  const entities = api.GetAllLines(model).size();
  api.CloseModel(model);
  return { entities, sets: Object.fromEntries(sets), objects, units: Object.fromEntries(units) };
}

async function main() {
  const api = new webIfc.IfcAPI();
  await api.Init();
  api.SetLogLevel(webIfc.LogLevel.LOG_LEVEL_OFF);
  for (const path of process.argv.slice(2)) console.log(JSON.stringify(describe(api, path)));
}

main();
