// Moves a flight without the mouse, and lists who else could fly it.

import { get, path } from "../api.js";
import { field, list, refusal, select, waiting } from "../controls.js";
import { fill, h } from "../dom.js";
import { makeChanges } from "../editing.js";
import { money, words } from "../format.js";
import { changesOf } from "../plans.js";
import { flightName, indexOf, legOf } from "../schedule.js";
import { state } from "../store.js";
import { parseTyped, replayedNow, toIso, toTyped, zoneName } from "../time.js";
import { attempt } from "../toast.js";
import { openDialog } from "./dialog.js";

export function openMove(flightId) {
  const schedule = state.jobSchedule ?? state.schedule;
  const { standing, crew } = indexOf(schedule);
  const plan = state.variant ?? state.plan;
  const change = plan && changesOf(plan).get(flightId);
  const { flight } = standing.get(flightId);
  const leg = change ? legOf(flight, change.after) : standing.get(flightId);
  const departure = h("input", { value: toTyped(leg.start), required: true });
  const aircraft = select({}, schedule.aircraft.map(({ id, type }) => [id, `${id} (${type})`]), leg.aircraft);
  const people = leg.crew.map((id) => {
    const { rank } = crew.get(id);
    const able = schedule.crew.filter((other) => [other.rank, ...(other.other_ranks ?? [])].includes(rank));
    return { rank, control: select({}, able.map((other) => [other.id, other.id]), id) };
  });
  const act = () => {
    const [start, names] = [parseTyped(departure.value), people.map(({ control }) => control.value)];
    const after = {
      ...(start !== leg.start && { departure: toIso(start) }),
      ...(aircraft.value !== leg.aircraft && { aircraft: aircraft.value }),
      ...(`${names}` !== `${leg.crew}` && { crew: names }),
      ...(leg.cancelled && { cancelled: false }),
    };
    if (!Object.keys(after).length) throw new RangeError("Change its time, aircraft or crew first.");
    makeChanges([{ flight: flightId, after }]);
  };
  const spares = h(".findings", waiting("Looking for spares…"));
  const { close } = openDialog({
    title: `Move ${flightName(flight)}`,
    wide: true,
    body: [
      h(
        ".fields",
        field(`Departure (${zoneName()})`, departure),
        field("Aircraft", aircraft),
        people.map(({ rank, control }) => field(words(rank), control)),
      ),
      spares,
    ],
    submit: { label: "Try it", act },
  });
  const route = state.plan ? path`proposals/${plan.id}/spares` : path`schedules/${schedule.id}/spares`;
  const query = { flight: flightId, ...(!state.plan && replayedNow()) };
  const choose = ({ changes }) => (makeChanges(changes), close());
  attempt(
    async () => fill(spares, spareLists((await get(route, query)).spares, [leg.aircraft, ...leg.crew], choose)),
    (problem) => fill(spares, refusal(problem)),
  );
}

function spareLists(spares, owners, choose) {
  const entry = (spare) => [
    h("div", spare.summary, h("small", spare.cost ? `${spare.cost > 0 ? "Costs" : "Saves"} ${money(Math.abs(spare.cost), state.schedule.currency)}` : "Costs nothing more")),
    h("button", { onclick: () => choose(spare), "aria-label": `Try ${spare.aircraft ?? spare.crew}` }, "Try"),
  ];
  return owners.map((owner) => {
    const own = spares.filter(({ replaces }) => replaces === owner);
    const none = h("p.muted", "Nobody on the spot can take it over within the rules.");
    return h("div", h("h4", `In place of ${owner}`), own.length ? list(".entries", own, entry) : none);
  });
}
