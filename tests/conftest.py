import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The folder of real timetables and files that SKYMEND_TEST_DATA names. It is no part of the project."""
    folder = os.environ.get("SKYMEND_TEST_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("SKYMEND_TEST_DATA does not name a folder of real data")
    return Path(folder)


def pytest_collection_modifyitems(items):
    """The longest test goes first, so that it does not run alone at the end while the other process idles."""
    items.sort(key=lambda item: item.path.name != "test_bounds.py")
