// What must be read before any plan: flights that cannot land, and what had to be assumed.

import { list, notice } from "../controls.js";
import { h } from "../dom.js";
import { count } from "../format.js";

const MOST_ALERTS = 3;

function group(tone, heading, alerts) {
  const entries = (some) => list(".reasons", some, (alert) => alert.message, Infinity);
  const rest = alerts.slice(MOST_ALERTS);
  return (
    alerts.length > 0 &&
    notice(
      tone,
      h("strong", heading),
      entries(alerts.slice(0, MOST_ALERTS)),
      rest.length > 0 && h("details", h("summary", `${rest.length} more`), entries(rest)),
    )
  );
}

export function alertNotices({ alerts }) {
  const holding = alerts.filter((alert) => alert.check === "hold_or_divert");
  const assumed = alerts.filter((alert) => !holding.includes(alert));
  return [
    group("bad", `Hold or divert: ${count(holding.length, "flight")}`, holding),
    group("warning", "Assumed, for want of news", assumed),
  ];
}
