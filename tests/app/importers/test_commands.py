import json

from tests.app.importers.helpers import FLIGHTS, SAMPLES, run


def test_json_goes_to_stdout_and_assumptions_to_stderr():
    result = run("import", SAMPLES / "day-report.csv", "--json")
    assert len(json.loads(result.stdout)["flights"]) == 17
    assert "180 for 320" in result.stderr


def test_a_dry_run_writes_nothing(tmp_path):
    result = run("import", SAMPLES / "day-report.csv", "--dry-run", "--output", tmp_path / "day.json")
    assert "REG as aircraft" in result.stdout and "ignored: TKof" in result.stdout
    assert not list(tmp_path.iterdir()) and max(map(len, result.stdout.splitlines())) <= 80
    assert json.loads(run("import", SAMPLES / "season.ssim", "--dry-run", "--json").stdout)["counts"]["flights"] == 51


def test_a_refusal_names_the_flag_and_shows_text_as_text(tmp_path):
    (tmp_path / "f.csv").write_text(FLIGHTS.replace("11:05", "[red]\x1b[2J"))
    result = run("import", tmp_path / "f.csv", "--json")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "--times utc or --times local" in result.stderr and 'row 3, column STD: "[red]\\x1b[2J"' in result.stderr
    assert "--date-order" in run("import", tmp_path / "f.csv", "--date-order", "ydm").stderr


def test_import_export_and_import_again(tmp_path):
    schedule, disruption, folder = tmp_path / "s.json", tmp_path / "d.json", tmp_path / "tables"
    assert run("import", SAMPLES / "roadef", "-o", schedule, "--disruption", disruption).exit_code == 0
    assert len(json.loads(disruption.read_text())["events"]) == 3
    assert run("export", schedule, folder).exit_code == 0
    assert json.loads(run("import", folder, "--json").stdout) == json.loads(schedule.read_text())
    assert "empty folder" in run("export", schedule, folder).stderr


def imported(tmp_path, *rows):
    header = "Flight,Date,From,To,STD (UTC),STA (UTC),Tail"
    (tmp_path / "day.csv").write_text(
        "\n".join([header, *(f"XX{n},2026-03-02,{x},PH-XXA" for n, x in enumerate(rows, 1))])
    )
    return run("import", tmp_path / "day.csv").stdout


def test_a_break_in_a_line_is_listed(tmp_path):
    report = imported(tmp_path, "AMS,MAD,07:00,09:30", "BCN,AMS,12:00,14:10")
    assert "location: PH-XXA is at MAD, and XX2 leaves from BCN" in report and "seem to be missing" not in report


def test_many_breaks_show_that_flights_are_missing(tmp_path):
    report = imported(tmp_path, "AMS,MAD,06:00,08:30", "AMS,BCN,12:00,14:10", "AMS,LHR,18:00,19:10")
    assert report.count("location: ") == 2 and "Flights seem to be missing" in report
