// The verdict on the controller's own version of a plan, or on changes made by hand.

import { tickedActions } from "../accepting.js";
import { legalityBadge, spinner } from "../controls.js";
import { undoChange } from "../editing.js";
import { h } from "../dom.js";
import { money, signed } from "../format.js";
import { onlyIn, partOf, sizeOf } from "../plans.js";
import { state } from "../store.js";
import { changeList, nameOf } from "./changes.js";
import { cautionNotice, legalityNotice } from "./plan.js";

const MOST_LISTED = 24;

function undoButton(entry) {
  const attributes = { onclick: () => undoChange(entry.flight), "aria-label": `Undo: ${nameOf(entry)}` };
  return h("button.link.push", attributes, "Undo");
}

function verdict(variant) {
  const { plan, edits, schedule } = state;
  const further = plan ? onlyIn(variant, partOf(plan, tickedActions(plan))) : variant;
  const byHand = { changes: variant.changes.filter(({ flight }) => edits.has(flight)), ferries: [] };
  const forced = { ...further, changes: further.changes.filter(({ flight }) => !edits.has(flight)) };
  const dearer = plan ? variant.cost.recovery - plan.cost.recovery : variant.kpi_diff.recovery;
  return [
    h(
      "p",
      h("strong", money(variant.cost.recovery, schedule.currency)),
      h("span.muted", ` ${dearer ? signed(dearer) : "±0"} against ${plan ? "the plan" : "letting the day run"}`),
    ),
    legalityNotice({ ...variant, blockers: [] }),
    edits.size > 0 && cautionNotice(variant, "own cautions"),
    sizeOf(byHand) > 0 && h("div", changeList(byHand, undoButton)),
    sizeOf(forced) > 0 && h("div", h("h4", "What then has to happen"), changeList(forced, undefined, MOST_LISTED)),
  ];
}

export function ownVersion() {
  const { variant, isJudging } = state;
  if (!variant && !isJudging) return null;
  const badge = isJudging ? [spinner(), h("span.muted", "Checking…")] : legalityBadge(variant);
  return h(
    "section.own-version",
    { "aria-label": "Your version", "aria-busy": isJudging },
    h(".cluster", h("h2", "Your version"), badge),
    variant && verdict(variant),
  );
}
