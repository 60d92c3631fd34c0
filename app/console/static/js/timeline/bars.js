// Draws one item of a line. Each state has a sign or a pattern as well as a colour.

import { h } from "../dom.js";
import { words } from "../format.js";
import { duration, toMinute } from "../time.js";
import { lineIdsOf } from "./lines.js";

const AIRPORT_WIDTH = 27;
const NARROW = 64; // such a bar has smaller type
const [CHARACTER_WIDTH, BOLD_WIDTH] = [6.7, 8];
const NOTE_GAP = 6;

/** The item's own element first, then any that go with it. `x` maps a minute to pixels. */
export function drawItem(item, line, x, now) {
  const width = Math.max(2, x(item.end) - x(item.start));
  const draw = { flight: flightBar, duty: dutyBar }[item.kind] ?? blockBar;
  const element = draw(item, width, line, x);
  element.classList.toggle("past", item.end <= now);
  element.classList.toggle("narrow", width < NARROW);
  element.classList.toggle("long", width > 220);
  place(element, x(item.start), item, width);
  return [element, ...(item.kind === "flight" && !item.ghost ? flightMarks(item, x) : [])];
}

function place(element, left, { top, height }, width) {
  Object.assign(element.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  return element;
}

function flightBar(item, width, line) {
  const { leg, ghost, moved, deadhead } = item;
  const broken = item.violations?.length > 0;
  const locked = !ghost && leg.flight.locks?.length > 0;
  const recrewed = !ghost && !moved && item.change && `${item.change.before.crew}` !== `${item.change.after.crew}`;
  const classes = {
    ghost,
    deadhead,
    broken,
    marked: item.marked,
    ferry: leg.flight.ferry,
    late: leg.delay > 0,
    cancelled: leg.cancelled,
    changed: !ghost && (item.change || leg.flight.proposed),
  };
  const signs = [leg.cancelled && "✕", moved && !ghost && "⇄", recrewed && !leg.cancelled && "◆", deadhead && "DH"]
    .filter(Boolean)
    .join("");
  const note = ghost && moved ? movedTo(item, line) : leg.delay > 0 && `+${leg.delay}`;
  const [character, padding] = width < NARROW ? [0.87, 7] : [1, 14];
  const marks = padding + (broken ? 16 : 0) + (locked ? 11 : 0) + (signs ? 5 : 0);
  const letter = character * (classes.changed ? BOLD_WIDTH : CHARACTER_WIDTH);
  const fits = (text, noted = "") => (signs + text + noted).length * letter + marks + (noted ? NOTE_GAP : 0) <= width;
  // A number cut short at its end would read as another flight's, so a short bar drops the airline's code instead.
  const name = [leg.flight.number, leg.flight.number.replace(/^(?:[A-Z]{2,3}|\d[A-Z]|[A-Z]\d) ?(?=\d)/, "")];
  const [shownName, shownNote] =
    [...(note ? name.map((text) => [text, note]) : []), ...name.map((text) => [text, ""])].find((pair) =>
      fits(...pair),
    ) ?? [];
  return h(
    `.bar.flight.${Object.keys(classes)
      .filter((name) => classes[name])
      .join(".")}`,
    broken && h("span.alarm", "!"),
    locked && h("span.padlock"),
    signs && fits("") && h("span", signs),
    shownName && h("span.name", shownName),
    shownNote && h("span.note", shownNote),
  );
}

function movedTo({ leg, after }, line) {
  const before = lineIdsOf(leg, line.kind);
  const successors = lineIdsOf(after, line.kind).filter((id) => !before.includes(id));
  return successors.length === 1 ? `→ ${successors[0]}` : "moved";
}

/** A thin line back to the timetabled departure, and the airports in the ground time on either side. */
function flightMarks(item, x) {
  const { leg, previous, next } = item;
  if (leg.cancelled) return [];
  const marks = [];
  const timetabled = toMinute(leg.flight.departure);
  if (leg.start > timetabled) {
    marks.push(
      place(h(".slip"), x(timetabled), { top: item.top + item.height - 3, height: 5 }, x(leg.start) - x(timetabled)),
    );
  }
  const airport = (code, left, width) =>
    marks.push(place(h("span.airport", { "data-airport": code }, code), left, item, width));
  const ahead = next ? x(next.start) - x(item.end) : Infinity;
  const behind = previous ? x(item.start) - x(previous.end) : Infinity;
  if (ahead >= AIRPORT_WIDTH) airport(leg.destination, x(item.end), Math.min(ahead, AIRPORT_WIDTH + 6));
  const arrivedHere = previous?.leg.destination === leg.origin;
  if (behind >= AIRPORT_WIDTH * (arrivedHere ? 8 : 2.5))
    airport(leg.origin, x(item.start) - AIRPORT_WIDTH - 6, AIRPORT_WIDTH + 6);
  return marks;
}

function blockBar(item, width) {
  const element = h(`.bar.block.${item.kind}`, width > 30 && h("span.name", item.label));
  element.classList.toggle("changed", Boolean(item.changed));
  return element;
}

function dutyBar({ duty, start }, width, line, x) {
  const limit = duty.max_duty_minutes;
  const binding = duty.binding_limit;
  const over = binding != null && binding.minutes_left < 0;
  const own = `Duty ${duration(duty.duty_minutes)}${limit == null ? "" : ` of ${duration(limit)}`}`;
  const isOther = binding != null && limit != null && binding.minutes_left < limit - duty.duty_minutes;
  const text = isOther ? `${own} · ${words(binding.check)} binds` : own;
  return h(
    over ? ".bar.duty.broken" : ".bar.duty",
    limit != null && h("span.limit", { style: { width: `${x(start + limit) - x(start)}px` } }),
    width > 110 && h("span.name", over ? `! ${text}, over the limit` : text),
  );
}
