// Lists the findings of the HTML report a page at a time, so that their number does not matter.
// Users' text enters the page only as text nodes.
"use strict";

(() => {
  /** @typedef {{id: string, title: string, severity: string, help: string, findings: number[][]}} Rule */
  /** @typedef {{texts: string[], rules: Rule[]}} Data */
  /** @typedef {{rule: Rule, cells: number[]}} Finding Each cell is a place in the texts. */

  const Column = {
    status: 0, source: 1, type: 2, name: 3, longName: 4, id: 5, key: 6, globalId: 7, revitId: 8,
    message: 9, actual: 10, expected: 11, place: 12, history: 13,
  };
  const pageSize = 100;
  const printSize = 2000;

  /**
   * @template {Element} T
   * @param {string} selector
   * @param {new () => T} kind
   * @returns {T}
   */
  function find(selector, kind) {
    const found = document.querySelector(selector);
    if (found instanceof kind) return found;
    throw new Error(`the report has no ${selector}`);
  }

  /** @type {Data} */
  const { texts, rules } = JSON.parse(find("#data", HTMLScriptElement).text);
  const status = (/** @type {Finding} */ f) => texts[f.cells[Column.status]];
  const settled = (/** @type {Finding} */ f) => ["accepted", "fixed"].indexOf(status(f));
  /** The open findings come first. @type {Finding[]} */
  const all = rules.flatMap((rule) => rule.findings.map((cells) => ({ rule, cells }))).sort((a, b) => settled(a) - settled(b));
  const form = find("#filters", HTMLFormElement);
  const search = find("[name=search]", HTMLInputElement);
  const table = find("table", HTMLTableElement);
  const shown = find("#shown", HTMLElement);
  const pageInput = find("#page", HTMLInputElement);
  const heading = find("#findings h2", HTMLElement);
  const menu = (/** @type {string} */ name) => find(`select[name=${name}]`, HTMLSelectElement);
  const button = (/** @type {string} */ id) => find(`#${id}`, HTMLButtonElement);
  const number = (/** @type {number} */ n) => n.toLocaleString("en");
  const count = (/** @type {number} */ n, /** @type {string} */ noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
  const manyFiles = document.querySelectorAll("#files li").length > 1 || all.some((f) => f.cells[Column.source] !== all[0].cells[Column.source]);

  /** What each menu chooses by. @type {Record<string, (finding: Finding) => Rule | string>} */
  const facets = {
    rule: (f) => f.rule,
    severity: (f) => f.rule.severity,
    type: (f) => texts[f.cells[Column.type]] || "(none)",
    status,
    history: (f) => texts[f.cells[Column.history]].replace(/^waived.*/s, "waived") || "(none)",
    source: (f) => texts[f.cells[Column.source]],
  };
  /** The values of each menu, in the order of its options after "All". @type {Record<string, (Rule | string)[]>} */
  const choices = {};
  let matching = all;
  let page = 1;

  function fillMenus() {
    for (const [name, facet] of Object.entries(facets)) {
      /** @type {Map<Rule | string, number>} */
      const counts = new Map();
      for (const finding of all) {
        const value = facet(finding);
        counts.set(value, (counts.get(value) ?? 0) + 1);
      }
      choices[name] = [...counts.keys()];
      if (name === "type") choices[name].sort();
      const select = menu(name);
      select.add(new Option("All", ""));
      for (const value of choices[name]) {
        const [label, key] = typeof value === "string" ? [value, value] : [value.title, value.id];
        select.add(new Option(`${label} (${number(counts.get(value) ?? 0)})`, key));
      }
      if (counts.size < 2 && ["status", "history", "source"].includes(name)) select.labels[0].hidden = true;
    }
  }

  /** Drops case and accents. @param {string} text */
  const fold = (text) => text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  /** @type {string[] | undefined} */
  let folded;

  /**
   * Tests each distinct text once, however many findings share it.
   * @param {string} word
   * @returns {(finding: Finding) => boolean}
   */
  function mentions(word) {
    folded ??= texts.map(fold);
    const hits = folded.map((text) => text.includes(word));
    const named = new Set(rules.filter((rule) => fold(`${rule.id} ${rule.title}`).includes(word)));
    return (f) => named.has(f.rule) || f.cells.some((cell) => hits[cell]);
  }

  const activeMenus = () => Object.keys(facets).filter((name) => menu(name).selectedIndex > 0);

  function applyFilters() {
    matching = all;
    for (const name of activeMenus()) {
      const value = choices[name][menu(name).selectedIndex - 1];
      matching = matching.filter((f) => facets[name](f) === value);
    }
    for (const word of fold(search.value).match(/\S+/g) ?? []) matching = matching.filter(mentions(word));
    const { ids, kind } = idsToCopy();
    button("copy").textContent = `Copy ${count(ids.length, kind)}`;
    button("copy").hidden = ids.length === 0;
    button("clear").hidden = search.value === "" && activeMenus().length === 0;
    turnTo(1);
  }

  /** Returns the best kind of id that the matching findings have. Kinds are never mixed, nor are files. */
  function idsToCopy() {
    /** @type {[number, string][]} */
    const kinds = [[Column.revitId, "Revit id"], [Column.globalId, "GlobalId"], [Column.id, "id"]];
    const [column, kind] = kinds.find(([c]) => matching.some((f) => f.cells[c] > 0)) ?? kinds[0];
    const oneFile = matching.every((f) => f.cells[Column.source] === matching[0].cells[Column.source]);
    const places = new Set((oneFile ? matching : []).map((f) => f.cells[column]));
    places.delete(0);
    // A warning has the Revit ids of several elements.
    const ids = [...places].flatMap((place) => (column === Column.revitId ? texts[place].split(", ") : texts[place]));
    return { ids: [...new Set(ids)], kind };
  }

  async function copyIds() {
    const { ids, kind } = idsToCopy();
    try {
      await navigator.clipboard.writeText(ids.join(","));
      shown.textContent = `Copied ${count(ids.length, kind)}.`;
    } catch {
      prompt("The browser does not let this page copy. Press Ctrl+C:", ids.join(","));
    }
  }

  /**
   * @param {string} tag
   * @param {string} className
   * @param {...(Node | string)} children
   */
  function make(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  }

  /** Returns small print of the parts that are not empty. @param {...string} parts */
  const small = (...parts) => make("small", "", parts.filter(Boolean).join(" · "));

  /** Heads the findings of one rule in one file. @param {Finding} finding */
  function ruleRow({ rule, cells }) {
    const cell = make("th", "", rule.title, small(`Severity ${rule.severity}`, rule.id, manyFiles ? texts[cells[Column.source]] : ""));
    cell.setAttribute("colspan", "4");
    cell.setAttribute("scope", "rowgroup");
    if (rule.help) cell.append(make("p", "fix", make("b", "", "How to fix: "), rule.help));
    return make("tr", "", cell);
  }

  /** @param {Finding} finding */
  function findingRow({ rule, cells }) {
    const get = (/** @type {keyof Column} */ name) => texts[cells[Column[name]]];
    const labelled = (/** @type {string} */ label, /** @type {keyof Column} */ name) => get(name) && `${label} ${get(name)}`;
    // Most messages already give both values.
    const unsaid = (/** @type {string} */ label, /** @type {keyof Column} */ name) => (get("message").includes(get(name)) ? "" : labelled(label, name));
    const title = [get("name"), get("longName")].filter((text) => text.trim()).join(" · ");
    const key = get("globalId") || get("key");
    return make("tr", "",
      make("td", `severity-${rule.severity}`, make("span", `status ${get("status")}`, get("status"))),
      make("td", "",
        make("p", "", title || get("type") || (get("id") ? "No name" : "The whole file")),
        small(title && get("type"), labelled("Revit id", "revitId"), key === get("id") ? "" : key)),
      make("td", "", make("p", "", get("message")), small(unsaid("Found:", "actual"), unsaid("Must", "expected")),
        make("small", "history", get("status") === "fixed" ? "" : get("history"))),
      make("td", "", small(get("place")), small(get("id") === get("revitId") ? "" : labelled("id", "id"))));
  }

  /**
   * @param {number} start
   * @param {number} size
   */
  function show(start, size) {
    const findings = matching.slice(start, start + size);
    /** @type {HTMLElement[]} */
    const groups = [];
    findings.forEach((finding, i) => {
      const same = finding.rule === findings[i - 1]?.rule && facets.source(finding) === facets.source(findings[i - 1]);
      if (!same) groups.push(make("tbody", "", ruleRow(finding)));
      groups[groups.length - 1].append(findingRow(finding));
    });
    table.replaceChildren(table.createTHead(), ...groups);
    table.hidden = findings.length === 0;
    const range = findings.length < matching.length ? `${number(start + 1)} to ${number(start + findings.length)} of ` : "";
    const hidden = matching.length < all.length ? `; the filters hide ${number(all.length - matching.length)}` : "";
    shown.textContent = `Showing ${range}${count(matching.length, "finding")}${hidden}.`;
  }

  /** @param {number} wanted */
  function turnTo(wanted) {
    const last = Math.max(1, Math.ceil(matching.length / pageSize));
    page = Math.min(Math.max(1, Math.trunc(wanted) || 1), last);
    show((page - 1) * pageSize, pageSize);
    pageInput.value = String(page);
    find("#last", HTMLElement).textContent = `of ${number(last)}`;
    find("#pages", HTMLElement).hidden = last === 1;
    button("previous").disabled = page === 1;
    button("next").disabled = page === last;
  }

  function goToList() {
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  }

  /** @param {string} id @param {() => void} action */
  const onClick = (id, action) => button(id).addEventListener("click", action);

  function listen() {
    form.addEventListener("input", applyFilters);
    form.addEventListener("submit", (event) => event.preventDefault());
    pageInput.addEventListener("change", () => turnTo(pageInput.valueAsNumber));
    onClick("previous", () => { turnTo(page - 1); goToList(); });
    onClick("next", () => { turnTo(page + 1); goToList(); });
    onClick("clear", () => { form.reset(); applyFilters(); search.focus(); });
    onClick("copy", copyIds);
    onClick("print", () => print());
    for (const link of document.querySelectorAll("[data-rule]")) {
      link.addEventListener("click", () => {
        form.reset();
        menu("rule").selectedIndex = 1 + choices.rule.indexOf(rules[Number(link.getAttribute("data-rule"))]);
        applyFilters();
        goToList();
      });
    }
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      search.focus();
    });
    addEventListener("beforeprint", () => {
      show(0, printSize);
      const filters = activeMenus().map((name) => `${name} ${menu(name).value}`);
      if (search.value) filters.push(`search "${search.value}"`);
      if (filters.length > 0) shown.append(` Filters: ${filters.join(", ")}.`);
      if (matching.length > printSize) shown.append(" Filter the list to print the others.");
    });
    addEventListener("afterprint", () => turnTo(page));
  }

  /** Paper cannot be unfolded, so it shows why a rule has no verdict. */
  function unfoldForPrint() {
    const closed = [...document.querySelectorAll(".rule:not([open])")];
    for (const rule of closed) rule.toggleAttribute("open", true);
    addEventListener("afterprint", () => closed.forEach((rule) => rule.removeAttribute("open")), { once: true });
  }

  addEventListener("beforeprint", unfoldForPrint);
  if (all.length > 0) {
    fillMenus();
    listen();
    applyFilters();
    find("#no-script", HTMLElement).hidden = true;
    find("#list", HTMLElement).hidden = false;
  }
})();
