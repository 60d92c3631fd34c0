"""`skymend solve`: one disruption, from files, with no servers."""

import gc
import json
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from app.errors import SetupError
from app.processes import count_cores

if TYPE_CHECKING:
    from solver.solving import OnProgress

Read = TypeVar("Read")


def solve(
    schedule: Annotated[Path, typer.Argument(help="A schedule as JSON, plain or gzipped.")],
    disruption: Annotated[Path, typer.Argument(help="A disruption as JSON; it needs no schedule_id.")],
    workers: Annotated[int | None, typer.Option(min=1, max=256, help="Parallel starts.", show_default="cores")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the proposals body.")] = False,
    in_full: Annotated[bool, typer.Option("--all", help="Show every change of every proposal.")] = False,
) -> None:
    """Recover from a disruption, with no servers."""
    launched = time.time()
    from app.commands.display import print_answer
    from solver.model.errors import InputError
    from solver.model.reading import read_disruption, read_schedule
    from solver.search.start import warm_up
    from solver.solving import solve_from

    gc.disable()  # the run is short, and a collection would walk the whole schedule
    began, errors = time.time(), Console(stderr=True)
    airline, events = _read(schedule, read_schedule), _read(disruption, read_disruption)
    reading, budget = time.time() - began, events.options.time_budget_seconds
    warm_up(errors.print)
    # Loading the program comes off the budget too, but may take no more than a tenth of it.
    began = time.time() - reading - min(time.time() - launched, budget / 10)
    try:
        with _progress(errors, budget) as on_progress:
            answer = solve_from(began, airline, events, workers or count_cores(), on_progress)
    except InputError as error:
        raise SetupError(f"{disruption} does not fit the schedule:\n{error}") from None
    if as_json:
        print(json.dumps({"job_id": "local", "status": "succeeded", **answer.to_json()}))
    else:
        print_answer(answer, airline.currency, in_full=in_full)


def _read(path: Path, reader: Callable[[Path], Read]) -> Read:
    from solver.model.errors import InputError
    from solver.model.sources import UnreadableSource

    try:
        return reader(path)
    except UnreadableSource as error:
        raise SetupError(str(error)) from None
    except InputError as error:
        raise SetupError(f"cannot use {path}:\n{error}") from None


@contextmanager
def _progress(console: Console, budget: float) -> Iterator["OnProgress | None"]:
    if not console.is_terminal:
        yield None
        return
    columns = TextColumn("Searching"), BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}")
    with Progress(*columns, console=console, transient=True) as display:
        task = display.add_task("", total=budget)
        yield lambda progress: display.update(
            task,
            completed=progress.seconds,
            description=f"best so far {progress.objective:,}" if progress.seems_legal else "no legal plan yet",
        )
