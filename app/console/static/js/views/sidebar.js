import { stateStrip } from "../controls.js";
import { byId, fill, h } from "../dom.js";
import { show, state, watch } from "../store.js";
import { alertNotices } from "./alerts.js";
import { decision } from "./decision.js";
import { jobPicker, jobSummary, noJob, tickProgress } from "./job.js";
import { ownVersion } from "./own-version.js";
import { planDetails } from "./plan.js";
import { allInForce, inForceList, versionList } from "./records.js";
import { violationList } from "./violations.js";

const recovery = () => [
  state.answer && alertNotices(state.answer),
  state.job ? jobSummary() : noJob(),
  state.plan && planDetails(state.plan),
];
const PANELS = { recovery, violations: violationList, events: inForceList, history: versionList };

function tabs() {
  const counted = (label, entries) => [label, entries?.length > 0 && h("span.count", entries.length)];
  return stateStrip("Panel", "tab", {
    recovery: "Recovery",
    violations: counted("Violations", state.violations),
    events: counted("In force", state.schedule && allInForce()),
    history: "History",
  });
}

/** Redrawn only when its text changes, or each report of progress would close its open drop-down list. */
function drawJobPicker() {
  const picker = state.tab === "recovery" && jobPicker();
  if (!picker || !picker.isEqualNode(byId("job-picker").firstChild)) fill(byId("job-picker"), picker);
}

export function showSidebar() {
  const ofJob = ["jobs", "job", "answer", "newerAnswer", "plan", "action", "leftOut", "liked", "variant", "isJudging"];
  const keys = ["tab", "schedule", "violations", "versions", "options", "zone", "now", ...ofJob];
  show("tabs", ["tab", "violations", "schedule", "options"], tabs);
  show("panel", keys, () => state.schedule && PANELS[state.tab]());
  show("decision", ["tab", "job", "plan", "leftOut", "liked", "edits", "variant", "isJudging", "versions"], decision);
  show("own-version", ["tab", "variant", "isJudging", "zone"], () => state.tab === "recovery" && ownVersion());
  // That takes room from the panel, and must not cover the action that was just unticked.
  watch(["variant"], () => byId("panel").querySelector(":focus")?.scrollIntoView({ block: "nearest" }));
  watch(["tab", "jobs", "job", "zone"], drawJobPicker);
  watch(["tab", "disruption"], () => (byId("panel").scrollTop = 0));
  setInterval(tickProgress, 250);
}
