"""How the starts of one job share their plans, whether they are threads or distant workers."""

from dataclasses import asdict, dataclass
from typing import Any, Literal, NamedTuple, Protocol

from solver.model.plan import Ferry, FlightState, Plan

Goal = Literal[
    "lowest_cost",
    "simplest",
    "most_punctual",
    "no_cancellations",
    "crew_untouched",
    "extended_duty",
    "with_concessions",
    "with_stranding",
    "in_progress",  # no goal, and never a proposal: the plan of a round that the starts anneal together
]
MAIN_GOALS: tuple[Goal, ...] = ("lowest_cost", "with_concessions", "with_stranding")  # all at the job's own prices


class Score(NamedTuple):
    """Lower is better, and any legal plan beats any illegal one."""

    fault: int
    cost: int


@dataclass(frozen=True)
class PublishedPlan:
    """One start's best plan for one goal. It is the search's own claim: only the judge calls a plan legal."""

    start: int
    goal: Goal
    plan: Plan
    objective: int
    fault: int  # 0 if the search believes the plan legal
    iterations: int = 0

    @property
    def score(self) -> Score:
        return Score(self.fault, self.objective)

    def to_json(self) -> dict[str, Any]:
        plan = {"changes": [[flight, *state] for flight, state in self.plan.changes.items()]}
        return asdict(self) | {"plan": plan | {"ferries": [list(ferry) for ferry in self.plan.ferries]}}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "PublishedPlan":
        def with_tuples(row: list[Any]) -> list[Any]:
            return [tuple(value) if isinstance(value, list | tuple) else value for value in row]

        changes = {flight: FlightState(*with_tuples(state)) for flight, *state in data["plan"]["changes"]}
        ferries = tuple(Ferry(*with_tuples(row)) for row in data["plan"]["ferries"])
        return cls(**data | {"plan": Plan(changes, ferries)})


class Board(Protocol):
    """A start calls these between slices of the search, about ten times a second at most."""

    def publish(self, published: PublishedPlan) -> None:
        """Replace this start's earlier plan for the same goal."""

    def read(self) -> list[PublishedPlan]:
        """The latest plan of every start and goal."""

    def should_stop(self) -> bool:
        """Whether the job was cancelled or superseded, or the worker is wanted elsewhere."""


class LocalBoard:
    """For starts that are threads of one process."""

    def __init__(self) -> None:
        self._plans: dict[tuple[int, Goal], PublishedPlan] = {}
        self._stopped = False

    def publish(self, published: PublishedPlan) -> None:
        self._plans[published.start, published.goal] = published

    def read(self) -> list[PublishedPlan]:
        return [published for _, published in sorted(self._plans.copy().items())]

    def should_stop(self) -> bool:
        return self._stopped

    def stop(self) -> None:
        self._stopped = True
