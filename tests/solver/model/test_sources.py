import gzip
import io
import json

import pytest

from solver import InputError, Schedule, read_disruption, read_schedule
from solver.model.reading import parse
from tests.tiny import at, delay, two_lines

SCHEDULE = two_lines().json() | {"name": "Zürich"}
DISRUPTION = {"now": at("08:00"), "events": [delay("F1", 25)]}
each_reader = pytest.mark.parametrize(("read", "document"), [(read_schedule, SCHEDULE), (read_disruption, DISRUPTION)])


@each_reader
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_every_way_of_giving_a_file_reads_the_same(tmp_path, read, document, encoding, pack):
    content, path = pack(json.dumps(document, ensure_ascii=False).encode(encoding)), tmp_path / "day.json"
    path.write_bytes(content)
    with path.open("rb") as file:
        assert [read(source) for source in (path, str(path), content, file)] == [read(document)] * 4


@each_reader
@pytest.mark.parametrize("before", ["", " \n", "\ufeff"])
def test_json_text_is_read_as_it_is(read, document, before):
    text = before + json.dumps(document)
    assert read(text) == read(io.StringIO(text)) == read(document)


@each_reader
def test_reading_again_changes_nothing(read, document):
    assert read(read(document)) == read(document)


def test_a_schedule_built_by_hand_is_completed_and_checked():
    assert read_schedule(Schedule(**SCHEDULE)) == read_schedule(SCHEDULE)
    with pytest.raises(InputError, match='no aircraft "A"'):
        read_schedule(read_schedule(SCHEDULE).but(aircraft=[]))


def test_a_file_whose_name_starts_like_json_is_found(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "[new] day.json").write_text(json.dumps(DISRUPTION))
    assert read_disruption("[new] day.json") == read_disruption(DISRUPTION)


@pytest.mark.parametrize("text", ["", '{"name": ', "[]", "null", "12", "name,type\nA,JET", "{" + "x" * 1000])
def test_bad_json_text_is_not_taken_for_a_path(text):
    with pytest.raises(InputError, match=r"invalid JSON|should be an object"):
        read_schedule(text)


@pytest.mark.parametrize(
    ("name", "cause"), [("none.json", "No such file"), ("", "Is a directory"), ("cut.json.gz", "Compressed file ended")]
)
def test_an_unreadable_file_is_named_with_the_cause(tmp_path, name, cause):
    (tmp_path / "cut.json.gz").write_bytes(gzip.compress(json.dumps(SCHEDULE).encode())[:40])
    for source in (tmp_path / name, str(tmp_path / name)):
        with pytest.raises(InputError) as refused:
            read_schedule(source)
        assert str(refused.value).startswith(f"cannot read {tmp_path / name}: {cause}")


def test_a_path_is_not_followed_from_bytes_from_a_file_or_by_parse(tmp_path):
    path = tmp_path / "day.json"
    path.write_text(json.dumps(SCHEDULE))
    for source in (bytes(path), io.StringIO(str(path))):
        with pytest.raises(InputError, match="invalid JSON"):
            read_schedule(source)
    with pytest.raises(InputError, match="invalid JSON"):
        parse(Schedule, str(path))
