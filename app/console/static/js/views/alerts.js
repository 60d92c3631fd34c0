// What must be read before any plan: flights that cannot land, and what had to be assumed.

import { foldedList, notice } from "../controls.js";
import { h } from "../dom.js";
import { count } from "../format.js";

const group = (tone, heading, alerts) =>
  alerts.length > 0 && notice(tone, h("strong", heading), foldedList(`${tone} alerts`, alerts, (alert) => alert.message));

export function alertNotices({ alerts }) {
  const holding = alerts.filter((alert) => alert.check === "hold_or_divert");
  const assumed = alerts.filter((alert) => !holding.includes(alert));
  return [
    group("bad", `Hold or divert: ${count(holding.length, "flight")}`, holding),
    group("warning", "Assumed, for want of news", assumed),
  ];
}
