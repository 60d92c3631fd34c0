// One action of the chosen plan. A long one shows its steps, and the changes of one step at a time.

import { offerBans, possibleBans } from "../dialogs/not-this.js";
import { h } from "../dom.js";
import { count, savingText, sentence } from "../format.js";
import { changesOf, sizeOf } from "../plans.js";
import { mayControl, state, update } from "../store.js";
import { briefly, toMinute } from "../time.js";
import { changeList, departureOf, nameOf } from "./changes.js";

const MOST_SHOWN = 4; // changes or steps, until the action is clicked

const contentOf = (plan, { flights, ferries }) => ({
  changes: flights.map((flight) => changesOf(plan).get(flight)),
  ferries: ferries.map((position) => plan.ferries[position]),
});

const startOf = ({ changes, ferries }) => Math.min(...[...changes, ...ferries].map(departureOf));

/** Show an action, or a step, alone on the timeline. */
function highlight(plan, part) {
  update({ action: part, reveal: part ? { minute: startOf(contentOf(plan, part)) } : state.reveal, search: "" });
}

const toggle = (key, number) => update({ [key]: state[key].symmetricDifference(new Set([number])) });

function notThis(entry) {
  const attributes = { onclick: () => offerBans(entry, nameOf(entry)), "aria-label": `Not this: ${nameOf(entry)}` };
  return possibleBans(entry).length > 0 && h("button.link.push", attributes, "Not this…");
}

function stepList(plan, { number, steps }, control, most) {
  const entry = (step, position) => {
    const isShown = state.action?.number === number && state.action.step === position + 1;
    const onclick = () => highlight(plan, isShown ? plan.actions[number - 1] : { ...step, number, step: position + 1 });
    const content = contentOf(plan, step);
    return h(
      "li",
      h("button.step", { onclick, "aria-expanded": isShown, "data-key": `step ${number} ${position}` }, `Step ${position + 1}. ${step.summary}`),
      h("small", `${count(sizeOf(content), "flight")}, from ${briefly(startOf(content))}`),
      isShown && changeList(content, control),
    );
  };
  return h("ol.steps", steps.slice(0, most).map(entry));
}

export function actionCard(plan, action, accepted) {
  const { number, summary, saving, required, decide_by: decideBy, steps = [] } = action;
  const [isShown, isTicked] = [state.action?.number === number, accepted || !state.leftOut.has(number)];
  const maySteer = mayControl() && !accepted;
  const content = contentOf(plan, action);
  const parts = steps.length || sizeOf(content);
  const most = isShown || parts <= MOST_SHOWN + 1 ? Infinity : MOST_SHOWN;
  const control = maySteer ? notThis : undefined;
  const onclick = () => highlight(plan, isShown ? null : action);
  const onchange = () => (toggle("leftOut", number), update({ action: null, liked: state.liked.difference(state.leftOut) }));
  const box = { type: "checkbox", checked: isTicked, disabled: !maySteer, "data-key": `tick ${number}`, onchange };
  const keep = {
    onclick: () => toggle("liked", number),
    "aria-pressed": state.liked.has(number),
    "aria-label": `Keep action ${number}`,
    "data-key": `keep ${number}`,
    title: "Keep it as it is when solving again",
  };
  return h(
    `li.action${isShown ? ".chosen" : ""}${isTicked ? "" : ".left-out"}`,
    h("input", { ...box, "aria-label": `Include action ${number}` }),
    h(
      "div",
      h(
        "button.summary",
        { onclick, "aria-pressed": isShown, "data-key": `action ${number}`, title: "Show it alone on the timeline" },
        `${number}. ${summary}`,
      ),
      h(
        ".cluster",
        accepted && h("span.badge.good", "Accepted"),
        saving !== 0 && h("span.muted", sentence(savingText(saving))),
        required && saving === 0 && h("span.badge", "Needed to keep a rule"),
        decideBy && !accepted && h("span.muted", `Decide by ${briefly(toMinute(decideBy))}`),
        maySteer && isTicked && h("button.chip.push", keep, state.liked.has(number) ? "Kept" : "Keep"),
      ),
      steps.length ? stepList(plan, action, control, most) : changeList(content, control, most),
      most < parts && h("button.link", { onclick, "data-key": `all ${number}` }, `Show all ${parts} ${steps.length ? "steps" : "changes"}`),
    ),
  );
}
