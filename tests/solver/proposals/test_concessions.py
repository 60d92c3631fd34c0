"""Answers in which a commitment has to give way, and the advice that comes with them."""

from functools import partial

from solver import solve
from solver.proposals.answer import Answerer
from solver.search.mending import mend
from tests.tiny import Tiny, delay, event, two_lines

GROUNDED_AT_OUT = event("aircraft_unavailable", aircraft="A", start="10:10", end="10:00+4")
LATE_FOR = {"aircraft": "A", "airport": "HUB", "start": "12:00", "end": "14:00"}


def answer(tiny, *events, **options):
    return solve(tiny.schedule(), tiny.disruption(*events, **{"seed": 1, "iterations": 40_000} | options))


def test_a_grounded_aircraft_never_flies_to_keep_its_maintenance():
    result = answer(two_lines().add("maintenance", **LATE_FOR), GROUNDED_AT_OUT, now="10:05")
    best = result.proposals[0]
    assert (best.flyable, best.feasible, best.legality) == (True, False, "illegal")
    assert best.label == "lowest cost, with concessions"
    assert [(x.message, x.approver, x.cost) for x in best.concessions if x.aircraft] == [
        ("A ends at OUT instead of HUB", "fleet planning", 10_000),
        ("A gives up its maintenance at HUB from 12:00Z until 14:00Z", "maintenance control", 20_000),
    ]
    assert best.objective == best.cost.recovery + best.cost.concessions
    assert not [
        x for plan in result.proposals for x in plan.changes if x.after.aircraft == "A" and not x.after.cancelled
    ]


def test_without_a_legal_plan_there_are_still_several_in_order():
    """Waiting for A changes less than swapping to C, which is punctual. D cannot get home whatever is done."""
    tiny = two_lines().aircraft("C").aircraft("D", "FAR").crew("R", "FAR")
    tiny.flight("F5", "FAR", "HUB", "15:00", "16:00", "D", "R")
    stuck = event("aircraft_unavailable", aircraft="D", start="08:00", end="10:00+4")
    proposals = answer(tiny, stuck, event("aircraft_unavailable", aircraft="A", start="08:00", end="09:10")).proposals
    assert len(proposals) > 1 and all(x.flyable and not x.feasible for x in proposals)
    assert [x.objective for x in proposals] == sorted(x.objective for x in proposals)


def test_a_cheaper_plan_with_concessions_is_shown_only_on_request_and_after_the_legal_ones():
    tiny = two_lines().add("maintenance", **LATE_FOR)
    late = partial(answer, tiny, delay("F1", 60), levers=["delay", "cancel"])
    assert all(x.feasible for x in late().proposals)
    *legal, last = late(allow_concessions=True).proposals
    assert legal and all(x.feasible and x.objective > last.objective for x in legal)
    assert (last.label, last.flyable, last.kpis.cancelled_flights) == ("cheaper, with concessions", True, 0)
    dear = late(allow_concessions=True, costs={"missed_maintenance": 10**6})
    assert all(x.feasible for x in dear.proposals)


def test_the_answer_before_any_search_is_flyable():
    problem = two_lines().add("maintenance", **LATE_FOR).problem(GROUNDED_AT_OUT, now="10:05")
    assert Answerer(problem, mend).answer([]).proposals[0].flyable


def test_nobody_is_left_short_of_a_flight_beyond_the_window_if_it_can_be_helped():
    tiny = two_lines().flight("F5", "HUB", "FAR", "09:00+1", "10:00+1", "A", "P")
    cheap = {"misplaced_aircraft": 0, "misplaced_crew": 0}
    options = {"now": "10:05", "window_hours": 20, "costs": cheap, "allow_concessions": True}
    assert all(x.feasible for x in answer(tiny, event("flight_cancelled", flight="F2"), **options).proposals)
    (best,) = answer(tiny, event("flight_cancelled", flight="F2"), levers=["delay", "cancel"], **options).proposals
    assert best.flyable and {x.check for x in best.concessions} == {"window_end_location"}


def out_of_hours(**options):
    tiny = Tiny().aircraft("A").crew("P").flight("F1", "HUB", "OUT", "09:00", "12:00", "A", "P")
    tiny.flight("F2", "OUT", "HUB", "18:00", "21:00", "A", "P")
    return answer(tiny, delay("F2", 30), now="10:00", **options).proposals[0]


def test_a_hint_is_given_only_for_what_a_search_shows_to_work():
    (blocker,) = out_of_hours(levers=["delay", "cancel"]).blockers
    # Deadheading or swapping crew could not help: there is nobody else.
    assert blocker.levers == ["ferry"]
    assert blocker.limits == ["options.allow_extension", "rules.max_delay_minutes"]
    assert "A short search got round it with the lever ferry." in blocker.message
    assert out_of_hours(levers=["delay", "cancel", "ferry"]).feasible
    assert out_of_hours(levers=["delay", "cancel"], rules={"max_delay_minutes": 720}).feasible


def test_where_nothing_helps_there_is_no_hint():
    (best, *_) = answer(two_lines(), GROUNDED_AT_OUT, now="10:05", levers=["delay", "cancel"]).proposals
    assert [(x.levers, x.limits) for x in best.blockers] == [([], [])]
    assert best.blockers[0].message.endswith("This needs the agreement of fleet planning and crew control.")


GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="23:00")


def test_the_lock_that_leaves_no_way_is_named():
    (best,) = answer(two_lines(), GROUNDED, event("flight_locked", flight="F1", locks=["aircraft"])).proposals
    assert (best.flyable, best.label) == (False, "least illegal")
    assert "flights.locks" in best.blockers[0].limits and "without the locks on F1" in best.blockers[0].message


def test_so_is_a_freeze_and_a_lever():
    assert "options.freeze_minutes" in answer(two_lines(), GROUNDED, freeze_minutes=90).proposals[0].blockers[0].limits
    assert "cancel" in answer(two_lines(), GROUNDED, levers=["delay"]).proposals[0].blockers[0].levers


def test_restrictions_that_block_only_together_are_named_together():
    (best,) = answer(two_lines(), GROUNDED, freeze_minutes=90, levers=["delay"]).proposals
    assert best.blockers[0].levers and "options.freeze_minutes" in best.blockers[0].limits


def test_what_stands_in_the_way_is_said_even_with_no_time_for_hints():
    problem = two_lines().problem(GROUNDED, freeze_minutes=90, levers=["delay"])
    blockers = Answerer(problem, mend).answer([]).proposals[0].blockers
    assert any(x.message.endswith("Locked or frozen: F1. The lever cancel is switched off.") for x in blockers)
    assert not [x for x in blockers if x.levers or x.limits]


def test_an_extension_is_offered_beside_concessions():
    tiny = Tiny().aircraft("A").crew("P").flight("F1", "HUB", "OUT", "09:00", "12:00", "A", "P")
    tiny.flight("F2", "OUT", "HUB", "18:00", "21:00", "A", "P")
    result = answer(tiny, delay("F2", 30), now="10:00", levers=["delay", "cancel"], allow_extension=True)
    assert [(x.legality, x.flyable) for x in result.proposals] == [("needs_commander", False), ("illegal", True)]


def test_the_search_moves_maintenance_before_it_concedes_or_cancels():
    tiny = two_lines().add("maintenance", **LATE_FOR, due="23:00")
    best = answer(tiny, delay("F1", 60), allow_concessions=True).proposals[0]
    assert (
        best.feasible
        and best.kpis.cancelled_flights == 0
        and [x.type for x in best.activities] == ["maintenance_moved"]
    )
