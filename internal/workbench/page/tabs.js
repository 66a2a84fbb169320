// The three steps at the top of the page.

import {byId} from "./dom.js";

const views = ["model", "rule", "prove"];

/** @param {string} chosen */
export function showView(chosen) {
  for (const view of views) {
    Object.assign(byId(`tab-${view}`), {ariaSelected: String(view === chosen), tabIndex: view === chosen ? 0 : -1});
    byId(`view-${view}`).hidden = view !== chosen;
  }
}

export function startTabs() {
  views.forEach((view, i) => {
    const tab = byId(`tab-${view}`);
    tab.onclick = () => showView(view);
    tab.onkeydown = (event) => {
      const to = {ArrowLeft: i - 1, ArrowRight: i + 1, Home: 0, End: -1}[event.key];
      if (to === undefined) return;
      const next = views[(to + views.length) % views.length];
      event.preventDefault();
      showView(next);
      byId(`tab-${next}`).focus();
    };
  });
  showView(views[0]);
}
