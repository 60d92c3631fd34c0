"""Compiles the kernel with every index checked, which takes a process of its own."""

import os
import subprocess
import sys
from pathlib import Path


def test_the_extremes_and_the_walks_stay_within_bounds():
    files = [Path(__file__).with_name(name) for name in ("with_bounds_checked.py", "test_pricing.py")]
    repeats = (
        "options0 or options1 or every_lever or False-False or True-False"  # walks that other parameters make again
    )
    command = [sys.executable, "-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", "-k", f"not ({repeats})", *files]
    run = subprocess.run(command, env=os.environ | {"NUMBA_BOUNDSCHECK": "1"}, capture_output=True, text=True)
    assert run.returncode == 0 and "skipped" not in run.stdout, run.stdout[-3000:]
