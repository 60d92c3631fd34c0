// How a plan differs from the one that it was solved again from.

import { fold, notice } from "../controls.js";
import { h } from "../dom.js";
import { count, money } from "../format.js";
import { changesOf, onlyIn, sizeOf } from "../plans.js";
import { state } from "../store.js";
import { changeList } from "./changes.js";

const MOST_LISTED = 40;

export function differenceFromPrevious(plan) {
  const { previousPlan, schedule } = state;
  if (!previousPlan) return null;
  const [added, gone] = [onlyIn(plan, previousPlan), onlyIn(previousPlan, plan)];
  const dropped = { ...gone, changes: gone.changes.filter(({ flight }) => !changesOf(plan).has(flight)) };
  const differing = sizeOf(added) + sizeOf(dropped);
  if (!differing) return notice("good", "It makes the same changes as the plan that you had.");
  const dearer = plan.cost.recovery - previousPlan.cost.recovery;
  const price = dearer ? `${money(Math.abs(dearer), schedule.currency)} ${dearer > 0 ? "more" : "less"}` : "the same";
  const section = (heading, part) => sizeOf(part) > 0 && h("div", h("h4", heading), changeList(part, undefined, MOST_LISTED));
  return notice(
    "plain",
    `It differs from the plan that you had in ${count(differing, "flight")}, and costs ${price}.`,
    fold("differences", "Show what differs", section("Done now, or differently", added), section("No longer done", dropped)),
  );
}
