"""Random airlines and plans that break many rules."""

from datetime import datetime, timedelta

from solver.model.fields import iso
from solver.model.plan import Ferry, Plan
from solver.model.problem import Phase
from tests.tiny import Tiny, delay, event


def mutated(problem, plan, rng):
    changes, ferries = dict(plan.changes), list(plan.ferries)
    near = [i for i, x in enumerate(problem.flights) if x.phase == Phase.OPEN and x.earliest < problem.now + 900]
    spare = [who for who, member in enumerate(problem.crew) if member.standbys] or range(len(problem.crew))
    for _ in range(rng.randint(1, 25)):
        index = rng.choice(near) if near and rng.random() < 0.8 else rng.randrange(len(problem.flights))
        flight = problem.flights[index]
        state = changes.get(index, flight.standing)._replace(cancelled=False)
        shift, tail = rng.choice([-20, 1, 15, 16, 45, 120, 181, 600]), rng.randrange(len(problem.aircraft))
        someone = rng.choice(spare) if rng.random() < 0.4 else rng.randrange(len(problem.crew))
        newcomer = () if someone in state.crew + state.deadheads else (someone,)
        late = state._replace(departure=state.departure + shift, arrival=state.arrival + shift)
        changes[index] = rng.choice(
            [
                late,
                late,
                flight.standing,
                state._replace(arrival=state.arrival + 5),
                state._replace(cancelled=True),
                state._replace(aircraft=tail),
                state._replace(crew=state.crew[1:] + newcomer),
                state._replace(deadheads=newcomer),
            ]
        )
        if rng.random() < 0.08:
            ferries = ferries[rng.randrange(2) :]
            to = rng.choice([flight.destination, rng.randrange(len(problem.airports))])
            ferries.append(Ferry(flight.origin, to, late.departure, late.arrival, tail, state.crew, newcomer))
    return Plan(changes, tuple(ferries))


def messy_airline(rng):
    """A few lines with much wrong: short turns and rests, stated reports, standbys, and tasks in the way."""

    def clock(minutes):
        return f"{minutes // 60 % 24:02}:{minutes % 60:02}+{minutes // 1440}"

    def period():
        start = rng.randrange(0, 2000, 10)
        return {"start": clock(start), "end": clock(start + rng.randrange(10, 500, 10))}

    tiny, events, places = Tiny({"regulation": rng.choice(["easa", "far117"])}), [], ["HUB", "OUT", "FAR"]
    tiny.airport("HUB", timezone="America/New_York").airport("OUT").airport("FAR")
    for line in "ABC":
        reported = clock(rng.randrange(0, 900, 10)) if rng.random() < 0.5 else None
        tiny.aircraft(line).crew(f"P{line}", reported_at=reported).crew(f"S{line}")
        here, ready = "HUB", rng.randrange(200, 700, 10)
        for leg in range(8):
            there, block = rng.choice([x for x in places if x != here]), rng.randrange(50, 200, 10)
            name, cancelled = f"{line}{leg}", rng.random() < 0.03
            tiny.flight(name, here, there, clock(ready), clock(ready + block), line, [f"P{line}"], cancelled=cancelled)
            here, ready = there, ready + block + rng.choice([20, 30, 40, 60, 300, 560, 700, 900])
            if rng.random() < 0.15:
                events.append(
                    rng.choice([delay(name, rng.randrange(0, 300, 10)), event("flight_cancelled", flight=name)])
                )
        task = period()
        tiny.add("maintenance", aircraft=line, airport=rng.choice(places), **task, latest_start=task["end"])
        tiny.add("aircraft_reserves", aircraft=line, airport="HUB", cost=900, **period())
        tiny.add("crew_standbys", crew=rng.choice("PS") + line, cost=750, called_out=rng.random() < 0.3, **period())
        events.append(event("aircraft_unavailable", aircraft=line, **period()))
        events.append(event("crew_unavailable", crew=f"P{line}", **period()))
    disruption = tiny.disruption(*events, now=clock(rng.randrange(100, 1200, 10)), window_hours=rng.choice([16, 72]))
    return tiny.schedule().to_json(), disruption.to_json()


def stormy_airline(rng):
    """A messy airline with gaps in its lines, maintenance that can move or pass, limits, and heavy events."""
    schedule, disruption = messy_airline(rng)
    now, places = datetime.fromisoformat(disruption["now"]), [x["code"] for x in schedule["airports"]]

    def period(longest):
        start = now + timedelta(minutes=rng.randrange(-60, 600, 10))
        return {"start": iso(start), "end": iso(start + timedelta(minutes=rng.randrange(30, longest, 10)))}

    for task in schedule["maintenance"]:
        due = iso(datetime.fromisoformat(task["end"]) + timedelta(minutes=rng.randrange(-300, 1500, 10)))
        movable = {"due": due, "airports": [rng.choice(places)]}
        task |= rng.choice([{}, movable, movable, movable | {"slot_released": True}, {"other_aircraft": [*"ABC"]}])
    for flight in rng.sample(schedule["flights"], 2):
        flight |= rng.choice([{"cancelled": True}, {"deadheads": ["SA"]}, {"aircraft": "A"}, {"crew": ["PB"]}])
    rng.choice(schedule["airports"])[rng.choice(["departures_per_hour", "arrivals_per_hour"])] = 1
    rng.choice(schedule["airports"])["curfews"] = [{"start": "23:00", "end": "05:00"}]
    for place in rng.sample(places, rng.randint(1, 3)):
        rates = {"reopening_departures_per_hour": 1, "reopening_arrivals_per_hour": rng.choice([1, 2, 40])}
        disruption["events"].append(
            {"type": "airport_closed", "airport": place, **period(rng.choice([300, 1700])), **rates}
        )
    disruption["events"].append({"type": "aircraft_unavailable", "aircraft": rng.choice("ABC"), **period(5000)})
    disruption["events"].append({"type": "crew_unavailable", "crew": "P" + rng.choice("ABC"), **period(5000)})
    return schedule, disruption


def random_bans(schedule, rng):
    flights, places = [x["id"] for x in schedule["flights"]], [x["code"] for x in schedule["airports"]]
    bans = [{"type": "cancellation", "flight": rng.choice(flights)}, {"type": "ferry", "origin": rng.choice(places)}]
    for kind in ("aircraft", "crew") * 3:
        scope = rng.choice([{"flight": rng.choice(flights)}] * 3 + [{}, {"until": "2026-03-03T00:00:00Z"}])
        bans.append({"type": kind, kind: rng.choice(schedule[kind])["id"], **scope})
    return bans
