"""What `record.py` noted of release 1.0.0."""

import gzip
import json
from pathlib import Path


def _read(name):
    return gzip.decompress((Path(__file__).with_name("1.0.0") / f"{name}.gz").read_bytes()).decode()


OPENAPI = json.loads(_read("openapi.json"))
COMMANDS = json.loads(_read("commands.json"))
SERVED = json.loads(_read("served.json"))
DATABASE = _read("database.sql")


def lost(recorded, current, path=""):
    """The paths at which `current` no longer has what was recorded. An object may have gained fields."""
    if isinstance(recorded, dict) and isinstance(current, dict):
        gone = [f"{path}.{name}" for name in recorded if name not in current]
        return gone + [
            x for name in recorded if name in current for x in lost(recorded[name], current[name], f"{path}.{name}")
        ]
    if isinstance(recorded, list) and isinstance(current, list) and len(recorded) == len(current):
        return [x for at, item in enumerate(recorded) for x in lost(item, current[at], f"{path}[{at}]")]
    return [] if recorded == current else [path]
