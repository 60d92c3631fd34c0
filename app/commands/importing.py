"""`skymend import` and `skymend export`. Neither needs a server."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer
from pydantic import ValidationError

from app.commands.terminal import wrapped
from app.importers.files.sources import read_paths
from app.importers.importer import import_schedule
from app.importers.options import ImportOptions
from app.importers.report import ImportRefused, printable
from app.importers.summary import ImportSummary, summarise
from app.importers.tables.export import ExportFormat, export_files, export_schedule
from solver.model.collector import collector_paused
from solver.model.errors import from_validation_error
from solver.model.fields import Document
from solver.model.proposal import Violation
from solver.rules.judge import all_breaches

_MOST_BREACHES = 20


def _option(name: str, metavar: str | None = None) -> Any:
    flag = "--" + name.replace("_", "-")
    return typer.Option(flag, help=ImportOptions.model_fields[name].description, metavar=metavar, show_default=False)


def import_files(
    files: Annotated[list[Path], typer.Argument(help="CSV, TSV, xlsx, zip or SSIM files, or a folder.", exists=True)],
    as_json: Annotated[bool, typer.Option("--json", help="Print the schedule; the report goes to stderr.")] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write the schedule to this file.")] = None,
    disruption: Annotated[Path | None, typer.Option(help="Write a ROADEF instance's disruption to this file.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write nothing; with --json, print the report.")] = False,
    name: Annotated[str | None, _option("name")] = None,
    times: Annotated[str | None, _option("times", "utc|local|ZONE")] = None,
    date_order: Annotated[str | None, _option("date_order", "dmy|mdy|ymd")] = None,
    repeated_hour: Annotated[str | None, _option("repeated_hour", "first|second")] = None,
    first_day: Annotated[str | None, _option("first_day", "YYYY-MM-DD")] = None,
    last_day: Annotated[str | None, _option("last_day", "YYYY-MM-DD")] = None,
    encoding: Annotated[str | None, _option("encoding")] = None,
    mapping: Annotated[list[str] | None, _option("map", "HEADER=field")] = None,
    skip_unknown: Annotated[bool, _option("skip_unknown")] = False,
    skip_bad_rows: Annotated[bool, _option("skip_bad_rows")] = False,
    carrier: Annotated[list[str] | None, _option("carrier", "CODE")] = None,
) -> None:
    """Build a schedule from an airline's own files, and show what was read and assumed."""
    with _errors_as_messages():
        options = ImportOptions.model_validate(
            {"name": name, "times": times, "date_order": date_order, "repeated_hour": repeated_hour}
            | {"first_day": first_day, "last_day": last_day, "encoding": encoding}
            | {"map": mapping or [], "carrier": carrier or []}
            | {"skip_unknown": skip_unknown, "skip_bad_rows": skip_bad_rows}
        )
        imported = import_schedule(read_paths(files), options)
        if disruption and not imported.disruption:
            _fail("--disruption: only a ROADEF instance holds a disruption; leave the option out")
        summary, breaches = summarise(imported), all_breaches(imported.schedule)
        if dry_run and as_json:
            return typer.echo(
                json.dumps(summary.model_dump(mode="json") | {"warnings": [x.to_json() for x in breaches]})
            )
        _say(wrapped("\n".join(_report(summary, breaches))), to_stderr=as_json)
        if dry_run or not (as_json or output or disruption):
            return _say("\nNothing was written. --output FILE saves the schedule.")
        if as_json:
            typer.echo(_json(imported.schedule))
        for path, document in ((output, imported.schedule), (disruption, imported.disruption)):
            if path and document:
                path.write_text(_json(document) + "\n", encoding="utf-8")
                _say(f"Wrote {printable(str(path))}", to_stderr=as_json)


def export_tables(
    schedule: Annotated[Path, typer.Argument(help="A schedule as JSON, plain or gzipped.", exists=True)],
    output: Annotated[Path, typer.Argument(help="A file ending in .xlsx or .zip, or a new or empty folder.")],
    tsv: Annotated[bool, typer.Option("--tsv", help="Separate with tabs, in a zip or a folder.")] = False,
) -> None:
    """Write a schedule as tables that `skymend import` reads back unchanged."""
    form: ExportFormat = "xlsx" if output.suffix.lower() == ".xlsx" else "tsv" if tsv else "csv"
    with _errors_as_messages():
        document = import_schedule(read_paths([schedule])).schedule
        if output.suffix.lower() in (".xlsx", ".zip"):
            output.write_bytes(export_schedule(document, form))
        elif output.suffix.lower() in (".csv", ".tsv") or (output.is_dir() and any(output.iterdir())):
            _fail(f"{output}: a schedule is several tables; name an .xlsx, a .zip, or a new or empty folder")
        else:
            output.mkdir(parents=True, exist_ok=True)
            for name, data in export_files(document, form).items():
                (output / name).write_bytes(data)
        _say(f"Wrote {printable(str(output))}")


def _report(summary: ImportSummary, breaches: list[Violation]) -> Iterator[str]:
    counts = ", ".join(f"{table.replace('_', ' ')} {count:,}" for table, count in summary.counts.items() if count)
    yield f"{summary.name}: {counts}"
    if summary.first_departure and summary.last_arrival:
        yield f"From {summary.first_departure:%Y-%m-%d %H:%M} to {summary.last_arrival:%Y-%m-%d %H:%M} UTC"
    yield "\nRead"
    for table in summary.tables:
        yield f"  {table.file}{f', sheet {table.sheet}' if table.sheet else ''}: {table.kind}, rows: {table.rows:,}"
        if table.columns:
            yield "    " + ", ".join(x if x == field else f"{x} as {field}" for x, field in table.columns.items())
        if table.ignored_columns:
            yield "    ignored: " + ", ".join(table.ignored_columns)
    if summary.assumptions:
        yield "\nAssumed"
        yield from (f"  {assumption.topic}: {assumption.message}" for assumption in summary.assumptions)
    if len(summary.left_out) > _MOST_BREACHES:
        yield "  --dry-run --json lists every row that was left out"
    if breaches:
        yield "\nRules that the schedule already breaks"
        yield from (f"  {x.rule}: {x.message}" for x in breaches[:_MOST_BREACHES])
        if len(breaches) > _MOST_BREACHES:
            yield f"  and {len(breaches) - _MOST_BREACHES:,} more; --dry-run --json lists them all"


@collector_paused()
def _json(document: Document) -> str:
    return json.dumps(document.to_json())


@contextmanager
def _errors_as_messages() -> Iterator[None]:
    try:
        yield
    except ImportRefused as refusal:
        lines = [f"{problem.place}: {problem.with_remedy(as_flag=True)}" for problem in refusal.problems]
        _fail(*lines, *([f"and {refusal.more:,} more"] if refusal.more else []))
    except ValidationError as error:
        problems = from_validation_error(error).problems
        _fail(
            *(
                f"--{x.field.partition('[')[0].replace('_', '-')}: {x.message}" if x.field else x.message
                for x in problems
            )
        )
    except BrokenPipeError:  # as with `| head`, which typer ends quietly
        raise
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}")


def _fail(*lines: str) -> NoReturn:
    text = "\n".join(map(printable, lines))
    _say(wrapped(text) if sys.stderr.isatty() else text, to_stderr=True)  # a log keeps each problem on one line
    raise typer.Exit(1)


def _say(text: str, *, to_stderr: bool = False) -> None:
    stream = sys.stderr if to_stderr else sys.stdout
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream)
