// The Model view: types, their fields and their records.

import {call} from "./api.js";
import {act, attempt, byId, code, count, fill, h, number, pager, preview, small, table} from "./dom.js";
import {elementRow, leaves} from "./element.js";
import {startRule} from "./rulesets.js";
import {describe, on, state} from "./state.js";

/** @import {Field, Records, Type} from "./types.js" */

const mostFields = 300;
const types = byId("types", HTMLSelectElement);

/** @param {string} id */
const searched = (id) => byId(id, HTMLInputElement).value.trim().toLowerCase();

const chosenType = () => state.model?.types.find((type) => type.name === types.value);

function listTypes() {
  const before = types.value;
  const found = state.model?.types.filter((type) => type.name.toLowerCase().includes(searched("type-search"))) ?? [];
  const options = (auxiliary = false) => found.filter((type) => !!type.auxiliary === auxiliary)
    .map((type) => h("option", {value: type.name}, `${type.name} (${number(type.count)})`));
  fill(types, ...options(), found.some((type) => type.auxiliary) && h("optgroup", {label: "Supporting records"}, ...options(true)));
  types.selectedIndex = Math.max(found.findIndex((type) => type.name === before), 0);
  showType();
}

function showType() {
  showFields();
  showRecords(0);
}

function showFields() {
  const type = chosenType(), box = byId("fields");
  fill(byId("fields-title"), type ? `Fields of ${type.name}` : "Fields");
  if (!type) return fill(box, small("There is no such type."));
  attempt(box, async () => {
    const described = await describe(type);
    if (type !== chosenType()) return;
    const found = (described.fields ?? [])
      .filter((field) => `${field.path} ${field.parameter ?? ""}`.toLowerCase().includes(searched("field-search")))
      .sort((a, b) => Number(!!a.auxiliary) - Number(!!b.auxiliary));
    const rows = found.slice(0, mostFields).map((field) => fieldRow(described, field));
    fill(box, table(["Field", "Filled", "Commonest values", h("span", {className: "unseen"}, "Action")], rows),
      small(found.length > mostFields && `And ${number(found.length - mostFields)} more; find them by name.`),
      small(found.length === 0 && "There is no such field."));
  });
}

/** @param {Type} type @param {Field} field */
function fieldRow(type, field) {
  const targets = type.links?.filter((link) => link.path === field.path).map((link) => link.to ?? "nothing") ?? [];
  const percent = field.fillRate > 0 && field.fillRate < 0.01 ? "<1" : Math.floor(field.fillRate * 100 + 1e-9); // 100% means all
  const values = (field.commonest ?? []).slice(0, 3).map(({value, count}) => preview(value, 30) + (count > 1 ? ` ×${number(count)}` : ""));
  return h("tr", {},
    h("td", {}, code(field.path), small(field.parameter), small(targets.length > 0 && `links to ${targets.join(", ")}`)),
    h("td", {className: "nowrap"}, h("progress", {value: field.fillRate, ariaHidden: "true"}), `${percent}%`),
    h("td", {}, values.join(", "), small(field.kinds?.join(", "))),
    h("td", {}, h("button", {
      className: "link nowrap", ariaLabel: `Write a rule for ${field.path}`, onclick: () => act(() => startRule(type, field)),
    }, "Write a rule")));
}

/** @param {number} offset */
function showRecords(offset) {
  const type = chosenType(), box = byId("records"), pages = byId("record-pages");
  if (!type || !state.model) return [box, pages].forEach((part) => fill(part));
  const query = {model: state.model.model, type: type.name, search: searched("record-search"), offset: String(offset)};
  attempt(box, async () => {
    /** @type {Records} */
    const page = await call("records", {query, channel: "records"});
    const rows = page.records.map(({elementId, record}) => elementRow(elementId, String(record.name ?? ""), (opener) => {
      const values = leaves(record.values ?? {}).slice(0, 4).map(([path, value]) => `${path}: ${preview(value, 30)}`);
      return [h("td", {}, opener), h("td", {className: "quiet"}, values.join(" · "))];
    }));
    fill(box, rows.length > 0 ? table(["Element", "First values"], rows) : small("No record of this type has that value."));
    box.scrollTop = 0;
    pager(pages, page, showRecords);
  });
}

export function startBrowser() {
  on(["model"], () => {
    const {format = "", records = 0} = state.model ?? {};
    byId("welcome").hidden = true;
    byId("browser").hidden = false;
    fill(byId("model-facts"), `${count(records, "record")}, read as ${format}`);
    for (const search of byId("browser").querySelectorAll("input")) search.value = "";
    listTypes();
  });
  types.onchange = showType;
  byId("type-search").oninput = listTypes;
  byId("field-search").oninput = showFields;
  byId("record-search").oninput = () => showRecords(0);
}
