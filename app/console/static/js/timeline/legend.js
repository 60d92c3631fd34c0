import { h } from "../dom.js";
import { shownPlan, state } from "../store.js";

export function legend() {
  const isCrew = state.resource === "crew";
  const hasPlan = shownPlan() && state.view !== "before";
  const keys = [
    ["flight.late", "+5", "Late"],
    hasPlan && ["flight.changed", "⇄", "Moved"],
    hasPlan && !isCrew && ["flight.changed", "◆", "New crew"],
    hasPlan && state.view === "both" && ["flight.ghost", "", "Before"],
    ["flight.cancelled", "✕", "Cancelled"],
    ["flight", h("span.padlock"), "Locked"],
    ["flight.broken", "!", "Violation"],
    isCrew ? ["block.absence", "", "Absent"] : ["block.maintenance", "", "Maintenance"],
    ["block.reserve", "", isCrew ? "Standby" : "Reserve"],
    ["block.unavailable", "", "Unavailable"],
    isCrew && ["duty", h("span.limit"), "Duty and limit"],
  ];
  return keys
    .filter(Boolean)
    .map(([classes, sign, meaning]) => h("span.key", h(`span.bar.${classes}`, { "aria-hidden": true }, sign), meaning));
}
