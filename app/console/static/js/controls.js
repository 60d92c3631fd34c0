// The small parts that every view is made of.

import { h } from "./dom.js";
import { describeEvent } from "./events.js";
import { count, sentence, words } from "./format.js";
import { state, update } from "./store.js";
import { attempt } from "./toast.js";

const [MOST_LISTED, UNFOLDED] = [100, 3];

/** A button that shows that it is busy, and takes no second click, until `act` is done. */
export function button(selector, label, act, attributes = {}) {
  const onclick = () => whileBusy(element, () => attempt(act));
  const element = h(`button${selector}`, { "data-key": label, onclick, ...attributes }, label);
  return element;
}

export async function whileBusy(element, act) {
  if (element.ariaBusy === "true") return;
  element.ariaBusy = "true";
  try {
    await act();
  } finally {
    element.ariaBusy = null;
  }
}

/** Radio buttons drawn as one strip. `choices` maps each value to its label. */
export function strip(label, name, choices, chosen, choose) {
  const option = ([value, text]) => {
    const attributes = { type: "radio", name, value, checked: value === chosen, "data-key": `${name} ${value}` };
    return h("label", h("input", { ...attributes, onchange: () => choose(value) }), h("span", text));
  };
  return h(".strip", { role: "radiogroup", "aria-label": label }, Object.entries(choices).map(option));
}

/** A strip that shows and sets one key of the state. */
export const stateStrip = (label, key, choices) =>
  strip(label, key, choices, state[key], (value) => update({ [key]: value }));

/** `choices` are [value, label] pairs. */
export function select(attributes, choices, chosen) {
  return h(
    "select",
    attributes,
    choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

export const field = (label, control, hint) => h("label.field", h("span", label), control, hint && h("small", hint));
export const tickBox = (label, attributes) =>
  h("label.tick-box", h("input", { type: "checkbox", ...attributes }), label);
export const spinner = () => h("span.spinner", { "aria-hidden": true });

export function placeholder(heading, text, ...more) {
  return h(".placeholder", h("strong", heading), text && h("p", text), more);
}

export const waiting = (heading, text) =>
  h(".placeholder", { role: "status" }, spinner(), h("strong", heading), text && h("p", text));

/** `tone` is "good", "warning" or "bad"; the style sheet gives each its sign. */
export const notice = (tone, ...content) =>
  h(`.notice.${tone}`, { role: tone === "bad" ? "alert" : null }, h("div", content));

export function legalityBadge({ legality, flyable, violations }) {
  if (legality === "legal") return h("span.badge.good", "Legal");
  if (flyable) return h("span.badge.warning", `Flyable, ${count(violations.length, "concession")}`);
  if (legality === "needs_commander") return h("span.badge.warning", "Needs commander");
  return h("span.badge.bad", count(violations.length, "violation"));
}

/** A list cut to a length that can be read, saying how much is left off. */
export function list(selector, entries, draw, most = MOST_LISTED) {
  const rest = entries.length - most;
  return h(
    `ul${selector}`,
    entries.slice(0, most).map((entry) => h("li", draw(entry))),
    rest > 0 && h("li.muted", `and ${rest} more`),
  );
}

const unfolded = new Set();

/** It stays open or shut when its view is drawn again. */
export function fold(key, summary, ...content) {
  const ontoggle = ({ target }) => (target.open ? unfolded.add(key) : unfolded.delete(key));
  return h("details", { open: unfolded.has(key), ontoggle }, h("summary", { "data-key": key }, summary), content);
}

/** The first few entries, and the rest folded away. */
export function foldedList(key, entries, draw) {
  const shown = entries.length === UNFOLDED + 1 ? entries.length : UNFOLDED;
  const rest = entries.slice(shown);
  return [
    list(".reasons", entries.slice(0, shown), draw),
    rest.length > 0 && fold(key, `${rest.length} more`, list(".reasons", rest, draw, 1000)),
  ];
}

export const violationText = ({ rule, message, paragraph }) => [
  h("strong", `${words(rule)}: `),
  message,
  paragraph && h("span.muted", ` (${paragraph})`),
];

export const concessionText = ({ message, approver }) => [`${message}. `, h("strong", `Ask ${approver}.`)];

export function eventText(event, schedule) {
  const { subject, state: condition, when } = describeEvent(event, schedule);
  return h("div", h("strong", subject), ` ${condition} `, when && h("small", when));
}

/** "events[0].start" becomes "Event 1, start". */
const plainPaths = (text) =>
  text.replace(
    /^events\[(\d+)\](\.\w+)?/,
    (_, position, name = "") => `Event ${Number(position) + 1}${name.replace(".", ", ").replaceAll("_", " ")}`,
  );

/** A refusal, with every reason that came with it. */
export function refusal({ message, errors = [], violations = [] }) {
  const unsaid = errors.filter((error) => !message.includes(error.message));
  return notice(
    "bad",
    h("p", plainPaths(message)),
    unsaid.length > 0 &&
      list(".reasons", unsaid, (error) => [
        error.field && h("strong", `${plainPaths(error.field)}: `),
        sentence(error.message),
      ]),
    violations.length > 0 && list(".reasons", violations, violationText),
  );
}
