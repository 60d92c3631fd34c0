// The form that reports one or more events, for real or as a what-if.

import { eventText, list, strip } from "../controls.js";
import { fill, h } from "../dom.js";
import { mayEdit } from "../editing.js";
import { reportDisruption } from "../jobs.js";
import { indexOf } from "../schedule.js";
import { mayControl, state } from "../store.js";
import { attempt, toast } from "../toast.js";
import { closeDialogs, openDialog } from "./dialog.js";
import { EVENT_FORMS } from "./event-forms.js";
import { openMove } from "./move.js";
import { searchOptions } from "./search-options.js";
import { describeSubject, exists, subjectFinder } from "./subjects.js";

const MODES = {
  real: { label: "For real", submit: "Report and solve", effect: "The events are stored and stay in force." },
  whatIf: { label: "What-if", submit: "Solve the what-if", effect: "Nothing is stored in the schedule." },
};

export function openReport(subject) {
  if (!mayControl()) return toast("Your key is read-only. Reporting a disruption needs a controller's key.");
  if (subject && !exists(subject))
    return toast("That is not in the schedule yet: it is part of the plan or what-if shown.");
  const added = [];
  const [addedList, editor, effect] = [h("div"), h(".editor"), h("span.muted", MODES.real.effect)];
  const options = searchOptions();
  let readEvent = null; // of the event being edited, if any
  let mode = "real";

  function edit(next) {
    readEvent = null;
    fill(editor, next ? eventEditor(next, edit, (read) => (readEvent = read)) : subjectFinder(edit));
    another.disabled = !next;
    focusFirstField(editor);
  }

  function drawAdded() {
    const drop = (event) => (added.splice(added.indexOf(event), 1), drawAdded(), focusFirstField(editor));
    const entry = (event) => [
      eventText(event, state.schedule),
      h("button.link", { onclick: () => drop(event) }, "Remove"),
    ];
    fill(addedList, added.length > 0 && list(".entries", added, entry));
  }

  function addAnother() {
    added.push(readEvent());
    dialog.explain(null);
    drawAdded();
    edit(null);
  }

  function setMode(value) {
    mode = value;
    effect.textContent = MODES[mode].effect;
    dialog.confirm.textContent = MODES[mode].submit;
  }

  function act() {
    const events = readEvent ? [...added, readEvent()] : added;
    if (!events.length) throw new RangeError("Choose a flight, aircraft, crew member or airport first.");
    return reportDisruption({ events, what_if: mode === "whatIf", options: options.read() });
  }

  const onclick = () => another.form.reportValidity() && attempt(addAnother, dialog.explain);
  const another = h("button", { onclick }, "Add another event");
  const dialog = openDialog({
    title: "Report a disruption",
    wide: true,
    body: [
      addedList,
      editor,
      h(".cluster", strip("Report it", "mode", labelsOf(MODES), mode, setMode), effect),
      options.element,
    ],
    extra: another,
    submit: { label: MODES.real.submit, act },
  });
  return edit(subject);
}

const labelsOf = (choices) => Object.fromEntries(Object.entries(choices).map(([value, { label }]) => [value, label]));
const focusFirstField = (editor) => editor.querySelector(".field input")?.focus();

/** The fields of one event. `onForm` is given the function that reads them, each time that the type changes. */
function eventEditor(subject, edit, onForm) {
  const { name, about, related } = describeSubject(subject);
  const leg = indexOf(state.schedule).standing.get(subject.id);
  const applicable = Object.entries(EVENT_FORMS[subject.kind]).filter(([, { applies }]) => applies?.(leg, subject) ?? true);
  const forms = Object.fromEntries(applicable);
  const inputs = h(".fields");

  function chooseType(type) {
    const fields = forms[type].fields(leg, subject);
    fill(
      inputs,
      fields.map((field) => field.element),
    );
    onForm(() => {
      const values = Object.fromEntries(fields.map((field) => [field.name, field.read()]));
      const { needsOne } = forms[type];
      if (needsOne?.of.every((name) => values[name] === undefined)) throw new RangeError(needsOne.message);
      return { type, [subject.kind]: subject.id, ...values };
    });
  }

  const first = subject.type in forms ? subject.type : Object.keys(forms)[0];
  chooseType(first);
  const link = (other) => h("button.chip", { onclick: () => edit(other) }, other.id);
  return [
    h(
      ".subject",
      h("div", h("h3", name), h("span.muted", about)),
      h("button.link", { onclick: () => edit(null) }, "Choose another"),
    ),
    subject.kind === "flight" &&
      !leg.cancelled &&
      mayEdit() &&
      h("div", h("button", { onclick: () => (closeDialogs(), openMove(subject.id)) }, "Move it, or find spares…")),
    related.length > 0 && h(".cluster.related", h("span.muted", "Or report on"), related.map(link)),
    strip("What happened", "type", labelsOf(forms), first, chooseType),
    inputs,
  ];
}
