// Starts the workbench.

import {keepToken} from "./api.js";
import {startBrowser} from "./browser.js";
import {startCompletion} from "./completion.js";
import {act, attempt, byId, fill} from "./dom.js";
import {startEditor} from "./editor.js";
import {startElement} from "./element.js";
import {refreshModel, startModels} from "./models.js";
import {startProve} from "./prove.js";
import {startResults} from "./results.js";
import {openRuleset, refreshRuleset, startRulesets} from "./rulesets.js";
import {refreshProject, state} from "./state.js";
import {startTabs} from "./tabs.js";

function connect() {
  keepToken();
  return act(async () => {
    await refreshProject();
    const {name, rulesets} = state.project;
    fill(byId("project"), name);
    if (!state.file && rulesets.length === 1) await openRuleset(rulesets[0]);
  });
}

for (const start of [startTabs, startModels, startBrowser, startEditor, startCompletion, startRulesets, startResults, startElement, startProve]) start();
await connect();

// The address of a new run on the same port differs only in its token, so the page is not loaded again.
window.onhashchange = connect;
// The user may have been away to export a model or to edit a file.
window.onfocus = () => attempt(byId("alert"), () => Promise.all([refreshProject(), refreshModel(), refreshRuleset()]));
