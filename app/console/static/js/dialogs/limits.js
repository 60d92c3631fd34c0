// The schedule's own limits, lead times and prices.

import { solveAgain } from "../accepting.js";
import { patch, path } from "../api.js";
import { field } from "../controls.js";
import { h } from "../dom.js";
import { refresh } from "../session.js";
import { state } from "../store.js";
import { toast } from "../toast.js";
import { openDialog } from "./dialog.js";

const LIMITS = {
  max_delay_minutes: "Longest delay",
  crew_turn_minutes: "Crew turn, same aircraft",
  crew_transfer_minutes: "Crew change of aircraft",
  report_minutes: "Report before departure",
  release_minutes: "Release after arrival",
  buffer_minutes: "A turn is thin under",
};
const LEAD_TIMES = {
  swap_notice_minutes: "To swap aircraft or crew",
  ferry_notice_minutes: "To set up a ferry",
  crew_notice_minutes: "To call crew in",
  briefing_minutes: "To brief crew",
};
const PRICES = {
  cancel_per_flight: "Cancelled flight",
  cancel_per_passenger: "Each passenger on it",
  missed_connection_per_passenger: "Each missed connection",
  spill_per_passenger: "Each lost seat",
  aircraft_change: "Aircraft change",
  crew_change: "Crew change",
  deadhead: "Deadhead",
  ferry: "Ferry",
  thin_connection_per_minute: "Each minute of a thin turn",
  missed_maintenance: "Maintenance given up",
  misplaced_aircraft: "Aircraft ends elsewhere",
  misplaced_crew: "Person ends elsewhere",
};
const STEP_COLUMNS = { minutes: "From (min)", per_flight: "For the flight", per_passenger: "For each passenger" };

const wholeNumber = (value, more) => h("input", { type: "number", value, min: 0, step: 1, required: true, ...more });

/** `read` gives only what was changed, so that a colleague's changes meanwhile are kept. */
function section(legend, labels, values) {
  const inputs = Object.keys(labels).map((name) => [name, wholeNumber(values[name])]);
  const changed = () => inputs.filter(([name, input]) => Number(input.value) !== values[name]);
  return {
    element: h("div", h("h4", legend), h(".fields.three", inputs.map(([name, input]) => field(labels[name], input)))),
    read: () => Object.fromEntries(changed().map(([name, input]) => [name, Number(input.value)])),
  };
}

function delayPrices(steps) {
  const names = Object.keys(STEP_COLUMNS);
  const rows = steps.map((step, position) =>
    names.map((name) => wholeNumber(step[name], { "aria-label": `Step ${position + 1}: ${STEP_COLUMNS[name]}` })),
  );
  const read = () => {
    const typed = rows.map((row) => Object.fromEntries(names.map((name, column) => [name, Number(row[column].value)])));
    return JSON.stringify(typed) === JSON.stringify(steps) ? {} : { delay_steps: typed };
  };
  const headings = Object.values(STEP_COLUMNS).map((label) => h("strong", label));
  const element = h("details", h("summary", "Prices of arrival delay"), h(".step-prices", headings, rows));
  element.addEventListener("invalid", () => (element.open = true), { capture: true });
  return { element, read };
}

export function openLimits() {
  const { id, rules, costs, currency } = state.schedule;
  const ofRules = [section("Limits (min)", LIMITS, rules), section("Lead times (min)", LEAD_TIMES, rules)];
  const ofCosts = [section(`Prices (${currency})`, PRICES, costs), delayPrices(costs.delay_steps)];
  const read = (sections) => Object.assign({}, ...sections.map((one) => one.read()));
  const act = async () => {
    const changed = Object.entries({ rules: read(ofRules), costs: read(ofCosts) }).filter(([, x]) => Object.keys(x).length);
    if (!changed.length) return;
    await patch(path`schedules/${id}`, Object.fromEntries(changed));
    await refresh();
    toast("Saved. They hold for every later search.", state.job && { label: "Solve again", act: solveAgain });
  };
  const body = [...ofRules, ...ofCosts].map(({ element }) => element);
  openDialog({ title: "Limits, lead times and prices", wide: true, body, submit: { label: "Save", act } });
}
