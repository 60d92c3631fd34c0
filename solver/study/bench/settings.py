"""How much of each experiment to run."""

from dataclasses import dataclass
from pathlib import Path

MOST_SECONDS = 3600  # as for any disruption
SLACK = 1000  # is added to each cost in a ratio, so that one swap does not dominate a cheap case


@dataclass(frozen=True)
class Settings:
    instances: int = 4  # of each kind, taking the four times of day in turn; the paper has 100
    seconds: float = 3  # for each search
    workers: int = 1
    seed: int = 1
    flights_per_day: int = 500
    all_levers: bool = False
    mip_seconds: float = 20
    mip_flights_per_day: int = 100
    cases: Path | None = None
