// The foot of the sidebar: the one thing to do next.

import { accept, apply, isOwnVersion, openActions, solveAgain, tickedActions } from "../accepting.js";
import { download, downloadAsm, path } from "../api.js";
import { button } from "../controls.js";
import { h } from "../dom.js";
import { discardChanges, ownChanges, repairTheRest } from "../editing.js";
import { count } from "../format.js";
import { isRunning, reportDisruption, solveFromPlan, stopJob } from "../jobs.js";
import { mayControl, state, update } from "../store.js";

/** It is the obvious next step only if the plan is legal, and waits for the verdict on the latest change. */
function finalButton(plan, label, act, disabled = false) {
  const attributes = { disabled: disabled || state.isJudging, "data-key": "decide" };
  return button(plan?.feasible ? ".primary" : "", plan?.feasible ? label : `${label}…`, act, attributes);
}

function acceptance(plan) {
  const [open, ticked] = [openActions(plan), tickedActions(plan)];
  if (plan.actions.length && !open.length) return h("span.badge.good", "Accepted");
  const isWhole = ticked.length === plan.actions.length;
  const label = isWhole
    ? `Accept ${plan.rank ? "proposal" : "baseline"}`
    : `Accept ${ticked.length} of ${count(plan.actions.length, "action")}`;
  const tickAll = () => update({ leftOut: new Set(ticked.length < open.length ? [] : open), liked: new Set() });
  return [
    open.length < plan.actions.length
      ? button("", "Solve the rest", solveAgain)
      : open.length > 1 &&
        button("", ticked.length < open.length ? "Tick all" : "Tick none", tickAll, { "data-key": "tick" }),
    isOwnVersion()
      ? finalButton(state.variant, "Accept your version", accept)
      : finalButton(state.variant ?? plan, label, accept, !isWhole && !ticked.length),
  ];
}

function ofOwnChanges() {
  const { job, variant } = state;
  return [
    button("", "Discard", discardChanges),
    h("span.push"),
    button(variant?.feasible ? "" : ".primary", "Repair the rest", repairTheRest),
    job
      ? !job.what_if && finalButton(variant, "Accept your version", accept)
      : finalButton(variant, "Apply", () => apply(ownChanges())),
  ];
}

function downloads(plan) {
  const name = plan === state.variant ? "own-version" : `proposal-${plan.rank}`;
  const route = path`proposals/${plan.id}`;
  return [
    button("", "CSV", () => download(`${route}/csv`, `${name}.csv`), { title: "Download its changes" }),
    button("", "ASM", () => downloadAsm(`${route}/asm`, `${name}-asm.txt`), { title: "Download its changes as ASM messages" }),
  ];
}

export function decision() {
  const { job, plan, variant, disruption, tab, edits, liked } = state;
  if (tab !== "recovery") return null;
  if (edits.size) return ofOwnChanges();
  if (!job) return null;
  const keeping = `Keep ${count(liked.size, "action")}, solve the rest again`;
  const again = liked.size > 0 && button(".whole-row", keeping, () => solveFromPlan({ keep_actions: [...liked] }));
  // A running search keeps replacing its plans. Accepting waits for its end, so that the plan cannot change unseen.
  if (isRunning(job)) {
    const stop = button("", "Stop and keep the best", stopJob);
    return mayControl() && [again, h("span.muted", "Plans may still improve."), h("span.push"), stop];
  }
  if (!plan) return null;
  const forReal = () => reportDisruption({ events: disruption.events, options: disruption.options });
  return [
    again,
    downloads(variant ?? plan),
    h("span.push"),
    mayControl() && (job.what_if ? button(".primary", "Report it for real", forReal) : acceptance(plan)),
  ];
}
