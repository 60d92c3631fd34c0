// Times are whole minutes since the Unix epoch, as in the solver. They are shown and typed in one chosen zone.

import { state } from "./store.js";

export const DAY = 1440;
const FURTHER_NOTICE = Date.UTC(2199, 11, 31) / 60000;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const toMinute = (iso) => Math.floor(Date.parse(iso) / 60000);
export const toIso = (minute) => new Date(minute * 60000).toISOString().replace(".000", "");
export const clockMinute = () => Math.floor(Date.now() / 60000);

const formats = new Map();
const offsets = new Map();

/** Minutes that the zone is ahead of UTC. Clocks change on quarter hours, so one look-up serves each quarter. */
export function offset(minute, zone = state.zone) {
  if (zone === "UTC") return 0;
  const key = `${zone} ${Math.floor(minute / 15)}`;
  if (!offsets.has(key)) {
    if (!formats.has(zone)) {
      formats.set(zone, new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }));
    }
    const [, sign, hours, minutes] = /GMT(?:([+-])(\d+):(\d+))?/.exec(formats.get(zone).format(minute * 60000));
    offsets.set(key, sign ? Number(`${sign}1`) * (hours * 60 + Number(minutes)) : 0);
  }
  return offsets.get(key);
}

const wallClock = (minute, zone) => new Date((minute + offset(minute, zone)) * 60000);

/** "14:05" */
export const clock = (minute, zone) => wallClock(minute, zone).toISOString().slice(11, 16);

/** "Tue 6 May" */
export function day(minute, zone) {
  const date = wallClock(minute, zone);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** "Tue 6 May 14:05" */
export const dayAndClock = (minute, zone) => `${day(minute, zone)} ${clock(minute, zone)}`;

/** "Tue 6 May 14:05–15:30", with the second day too if it differs. */
export function period(start, end) {
  if (end >= FURTHER_NOTICE) return `from ${dayAndClock(start)}, until further notice`;
  return `${dayAndClock(start)}${day(start) === day(end) ? `–${clock(end)}` : ` – ${dayAndClock(end)}`}`;
}

/** With its day, unless that is the day of the minute `known`. */
export const briefly = (minute, known = state.now) => (day(minute) === day(known) ? clock(minute) : dayAndClock(minute));

/** The midnight after a minute, in the chosen zone. */
export const endOfDay = (minute) => minute + DAY - ((minute + offset(minute)) % DAY);

/** The field that tells the service which moment is being replayed, if one is. */
export const replayedNow = () => (state.replayAt === null ? {} : { now: toIso(state.replayAt) });

/** "9:05" */
export const duration = (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;

export const zoneName = () => (state.zone === "UTC" ? "UTC" : `${city(state.zone)} time`);
export const city = (zone) => zone.split("/").at(-1).replaceAll("_", " ");

/** "2026-05-06 14:05", as `parseTyped` reads it. */
export const toTyped = (minute, zone) => wallClock(minute, zone).toISOString().slice(0, 16).replace("T", " ");

/** Read a typed time in the zone. A time that the clocks skip or repeat is refused, never guessed. */
export function parseTyped(text, zone = state.zone) {
  const parts = /^(\d{4}-\d\d-\d\d)[ T]+(\d\d?):?(\d\d)$/.exec(text.trim());
  const typed = parts && `${parts[1]} ${parts[2].padStart(2, "0")}:${parts[3]}`;
  const wall = parts ? toMinute(`${typed.replace(" ", "T")}Z`) : NaN;
  if (Number.isNaN(wall) || toTyped(wall, "UTC") !== typed) {
    throw new RangeError(`"${text}" is not a date and time; write it like ${toTyped(state.now, zone)}.`);
  }
  const candidates = new Set([wall - DAY, wall + DAY].map((near) => wall - offset(near, zone)));
  const matches = [...candidates].filter((minute) => minute + offset(minute, zone) === wall);
  if (matches.length !== 1) {
    throw new RangeError(
      `${typed} ${matches.length ? "comes twice" : "does not exist"} in ${zone} because the clocks change; ` +
        "switch the console to UTC and enter it there.",
    );
  }
  return matches[0];
}
