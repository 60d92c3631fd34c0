// The rules that the schedule will break if nothing is done, the soonest first.

import { solveAgain } from "../accepting.js";
import { button, list, notice, placeholder, violationText, waiting } from "../controls.js";
import { h } from "../dom.js";
import { count } from "../format.js";
import { closeJob } from "../jobs.js";
import { indexOf } from "../schedule.js";
import { mayControl, state, update } from "../store.js";
import { briefly } from "../time.js";

const [MOST_COMING_UP, MOST_LISTED] = [4, 300];

const legOf = ({ flight }) => indexOf(state.schedule).standing.get(flight);

function locate(violation) {
  const [{ aircraft, crew, airport }, leg] = [violation, legOf(violation)];
  closeJob();
  const search = crew ?? aircraft ?? leg?.flight.id ?? airport ?? "";
  update({ resource: crew ? "crew" : "aircraft", search, reveal: { minute: leg?.start ?? state.now } });
}

function soonestFirst(most) {
  const minuteOf = (violation) => legOf(violation)?.start ?? Number.MAX_SAFE_INTEGER;
  const entry = (violation) => [
    h("div", legOf(violation) && h("strong.when", briefly(minuteOf(violation))), violationText(violation)),
    h("button.link", { onclick: () => locate(violation) }, "Show"),
  ];
  return list(".entries", state.violations.toSorted((a, b) => minuteOf(a) - minuteOf(b)), entry, most);
}

export function comingUp() {
  const broken = state.violations?.length;
  if (!broken) return null;
  const repair = mayControl() && button(".link", "Find a repair", solveAgain);
  return notice("warning", h("strong", `Coming up: ${count(broken, "violation")}. `), repair, soonestFirst(MOST_COMING_UP));
}

export function violationList() {
  const { violations } = state;
  if (!violations) return waiting("Checking the rules…");
  if (!violations.length) return placeholder("No violations", "As the schedule stands, no open flight breaks a rule.");
  return [
    h(
      ".cluster",
      h("span.muted", "In the schedule as it stands, before any plan."),
      mayControl() && button(".push", "Find a repair", solveAgain),
    ),
    soonestFirst(MOST_LISTED),
  ];
}
