import os
import time

import pytest

from tests.app.importers.helpers import (
    FLIGHTS,
    HEADER,
    OUT,
    assumed,
    clock,
    imported,
    places,
    problems,
    schedule,
    times,
)


def flight(day="2026-04-28", leaves="09:05", lands="10:20", route="AMS,LHR"):
    return f'{HEADER}\n"{day}",ZZ1,PH-ZZA,320,{route},"{leaves}","{lands}"\n'


def read(text, **options):
    return times(schedule(text, **options).flights[0])


@pytest.mark.parametrize(
    "day",
    [
        "28/04/26",
        "4/28/2026",
        "28.04.2026",
        "28-04-2026",
        "2026/04/28",
        "20260428",
        "28APR26",
        "28-Apr-2026",
        "Tue 28 April 2026",
        "April 28th, 2026",
        "46140",
        "2026-04-28 00:00:00",
    ],
)
def test_spellings_of_a_date(day):
    assert schedule(flight(day), times="utc").flights[0].departure.isoformat() == "2026-04-28T09:05:00+00:00"


@pytest.mark.parametrize(
    "leaves",
    [
        "9:05",
        "0905",
        "905",
        "09.05",
        "9h05",
        "09:05:00",
        "9:05 AM",
        "0905Z",
        "11:05 LT",
        "11:05+02:00",
        "0.378472",
        "46140.378472",
        "1777367100",
        "2026-04-28T14:35:00+0530",
        "28APR26 0905",
        "202604280905",
        "4/28/2026 9:05",
    ],
)
def test_spellings_of_a_time(leaves):
    assert read(flight(leaves=leaves), times="utc") == ("28 09:05", "28 10:20")


@pytest.mark.parametrize(
    "leaves", ["25:00", "09:60", "9", "13:05 pm", "280426", "09:05+01", "soon", "2026-04-28", "2026-02-30 09:05"]
)
def test_what_is_no_time_is_refused(leaves):
    assert places(flight(leaves=leaves), times="utc") == [("flights.csv", 2, "STD")]


def test_day_or_month_first_is_asked_unless_a_date_shows_it():
    [problem] = problems(flight("03/04/26"), times="utc")
    assert (problem.place.row, problem.place.column, problem.option) == (2, "Date", "date_order")
    assert "03 April or 04 March" in problem.message
    assert read(flight("03/04/26"), times="utc", date_order="mdy")[0] == "04 09:05"
    assert read(flight("03/04/26").replace("Date", "Date (dd/mm/yy)"), times="utc")[0] == "03 09:05"
    assert read(flight("03/04/26") + OUT.replace("2026-04-28", "13/04/26"), times="utc")[0] == "03 09:05"


def test_a_date_against_the_stated_order_is_refused():
    assert places(flight("13/04/26"), times="utc", date_order="mdy") == [("flights.csv", 2, "Date")]


def test_both_doubts_are_raised_at_once():
    assert {x.option for x in problems(flight("03/04/26"))} == {"times", "date_order"}


@pytest.mark.parametrize(
    ("text", "leaves"),
    [
        ("All times in UTC\n" + FLIGHTS, "09:00"),
        ("Report (All times in Local Station)\n" + FLIGHTS, "07:00"),
        ("Times are local\nPrinted 28/04/26 06:00 UTC\n" + FLIGHTS, "07:00"),
        ("Time zone: Europe/London\n" + FLIGHTS, "08:00"),
        ("Times: UTC+3\n" + FLIGHTS, "06:00"),
        (FLIGHTS + "All times are UTC\n", "09:00"),
        (FLIGHTS.replace("STD,STA", "STD (LT),STA (LT)"), "07:00"),
        (FLIGHTS.replace("STD,STA", "StdUtc,sta_utc"), "09:00"),
        ("Leg,,,,,,UTC,\n" + FLIGHTS, "09:00"),
    ],
)
def test_the_clock_comes_from_a_header_or_title(text, leaves):
    assert read(text)[0] == f"28 {leaves}"


@pytest.mark.parametrize(
    "title",
    ["Day report", "Exported 2026-04-28 06:00 UTC", "All times in base local", "Local time, not UTC", "Local Airways"],
)
def test_utc_or_local_is_asked_when_nothing_settles_it(title):
    [problem] = problems(f"{title}\n{FLIGHTS}")
    assert problem.with_remedy().endswith("settle it with times=utc or times=local")


def test_the_file_outranks_the_option_and_says_so():
    result = imported("All times UTC\n" + FLIGHTS, times="local")
    assert times(result.schedule.flights[0])[0] == "28 09:00"
    assert "although the times option" in assumed(result, "times")


def test_a_local_date_beside_utc_times():
    text = flight(leaves="23:30", lands="00:50").replace("Date", "Date (local)").replace("STD,STA", "STD UTC,STA UTC")
    assert read(text) == ("27 23:30", "28 00:50")


def test_local_times_are_not_read_in_the_hosts_zone(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(os.environ, "TZ", "Pacific/Auckland")
        time.tzset()
        found = read(flight(), times="local")
    time.tzset()
    assert found == ("28 07:05", "28 09:20")


@pytest.mark.parametrize(
    ("leaves", "lands", "expected"),
    [
        ("23:10", "00:30", ("28 23:10", "29 00:30")),
        ("23:10", "00:30+1", ("28 23:10", "29 00:30")),
        ("22:40", "2400", ("28 22:40", "29 00:00")),
        ("24:00", "01:20", ("29 00:00", "29 01:20")),
    ],
)
def test_midnight(leaves, lands, expected):
    assert read(flight(leaves=leaves, lands=lands), times="utc") == expected


@pytest.mark.parametrize(
    ("route", "leaves", "lands", "expected"),
    [
        ("AMS,LHR", "09:00", "08:55", ("28 07:00", "28 07:55")),
        ("NRT,HNL", "00:30", "12:45", ("27 15:30", "27 22:45")),
        ("LAX,SYD", "22:30", "06:30", ("29 05:30", "29 20:30")),
        ("NAN,AKL", "09:00", "12:00", ("27 21:00", "28 00:00")),
    ],
)
def test_an_arrival_is_the_first_such_local_time_after_departure(route, leaves, lands, expected):
    assert read(flight("2026-04-28", leaves, lands, route), times="local") == expected


def test_an_arrival_just_before_its_departure_is_not_moved_to_the_next_day():
    assert places(flight(lands="08:55"), times="utc") == [("flights.csv", 2, "STA")]


def test_each_day_has_its_own_offset_across_a_clock_change():
    flights = schedule(flight("2026-03-28") + OUT.replace("04-28", "03-29"), times="local").flights
    assert [clock(x.departure) for x in flights] == ["28 08:05", "29 07:00"]


def test_the_repeated_hour_is_asked_for_and_the_lost_one_refused():
    autumn = flight("2026-10-25", "02:30", "03:00")
    assert [x.option for x in problems(autumn, times="local")] == ["repeated_hour"]
    assert [read(autumn, times="local", repeated_hour=x)[0] for x in ("first", "second")] == ["25 00:30", "25 01:30"]
    assert "clocks go forward" in problems(flight("2026-03-29", "02:30", "04:00"), times="local")[0].message


def test_a_table_without_dates_takes_its_title_or_the_option():
    text = "Flight,From,To,STD,STA\nZZ1,AMS,LHR,09:00,10:20\n"
    assert [x.option for x in problems("Printed 27 April 2026\n" + text, times="utc")] == ["first_day"]
    assert read(text, times="utc", first_day="2026-04-28")[0] == "28 09:00"
    assert read("Flights of Tuesday 28 April 2026\n" + text, times="utc")[0] == "28 09:00"
    assert (
        "several days"
        in problems(f"28 April 2026\n{text}29 April 2026\nZZ2,LHR,AMS,09:00,10:20", times="utc")[0].message
    )


def news(*rows):
    lines = (f"2026-04-28,ZZ{n},PH-ZZ{'ABC'[n]},320,AMS,LHR,{row}" for n, row in enumerate(rows))
    return imported("\n".join([f"{HEADER},ETD,ETA,ATD,ATA", *lines]), times="utc")


def test_estimates_and_actual_times_become_facts():
    late, landed, early = news(
        "23:00,00:20,00:15,01:45,,", "00:05,01:25,,,23:58,01:10", "09:00,10:20,08:50,,,"
    ).schedule.flights
    assert (clock(late.earliest_departure), clock(late.standing_arrival)) == ("29 00:15", "29 01:45")
    assert (clock(landed.actual_departure), clock(landed.actual_arrival)) == ("27 23:58", "28 01:10")
    assert clock(early.standing_departure) == "28 09:00"


def test_midnight_that_stands_for_blank_is_no_fact():
    result = news("09:00,10:20,00:00:00,00:00:00,00:00:00,00:00:00", "23:30,00:50,00:00:00,00:00:00,00:00:00,00:00:00")
    assert [
        (x.earliest_departure, x.actual_departure, x.actual_arrival, x.block_minutes) for x in result.schedule.flights
    ] == [(None,) * 4] * 2
    assert "stands for an empty cell" in assumed(result, "facts")


def test_a_real_midnight_is_a_fact():
    assert clock(news("09:00,10:20,,,,", "23:30,00:50,,,00:00,").schedule.flights[1].actual_departure) == "29 00:00"
