import csv
import io

from tests.app.harness import THOROUGH
from tests.tiny import Tiny, at, delay, event


def test_a_proposal_is_exported_with_no_cell_a_formula(service):
    tiny = Tiny().aircraft("@A").flight("F1", "HUB", "OUT", "09:00", "10:00", "@A")
    tiny.flight("F2", "OUT", "HUB", "10:40", "11:40", "@A", number="=1+1")
    best = service.solve(service.upload(tiny), delay("F1", 30))["proposals"][0]
    response = service.client.get(f"/proposals/{best['id']}/csv")
    assert response.headers["content-type"].startswith("text/csv")
    [row] = csv.DictReader(io.StringIO(response.text))
    assert (row["number"], row["aircraft_after"], row["legality"]) == ("'=1+1", "'@A", "legal")
    assert (row["departure_before"], row["departure_after"]) == (at("10:40"), at("11:00"))
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in row.values())


def test_the_export_says_what_matters(service):
    tiny = Tiny().type("PROP", seats=70).aircraft("A").aircraft("C", type="PROP")
    tiny.flight("F1", "HUB", "OUT", "09:00", "10:00", "A").flight("F2", "OUT", "HUB", "10:40", "11:40", "A")
    grounded = event("aircraft_unavailable", aircraft="A", start="08:00", end="20:00")
    best = service.solve(service.upload(tiny), grounded, **THOROUGH)["proposals"][0]
    first, second = csv.DictReader(io.StringIO(service.client.get(f"/proposals/{best['id']}/csv").text))
    assert (first["kpi_type_changes"], first["kpi_spilled_passengers"], first["kpi_tight_duties"]) == ("2", "20", "0")
    assert (first["back_on_plan"], second["decide_by"], second["type_after"]) == (at("11:40"), at("08:30"), "PROP")
    assert second["cautions"].startswith("F2 has no seat for 10 passengers")
