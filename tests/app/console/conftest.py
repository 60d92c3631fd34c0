import os

import pytest
from playwright.sync_api import expect

from tests.app.console.chromium import VIEWPORT, chromium, find_chromium
from tests.app.console.driver import Console

TIMEOUT_MILLISECONDS = 60_000


@pytest.fixture(scope="module")
def browser():
    """For one module only: Playwright holds the thread's event loop, which other tests need."""
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH")
    expect.set_options(timeout=TIMEOUT_MILLISECONDS)
    with chromium() as running:
        yield running


@pytest.fixture
def console(browser):
    """A new visitor. The test fails on any browser error that it did not expect."""
    page = browser.new_page(viewport=VIEWPORT)
    page.set_default_timeout(TIMEOUT_MILLISECONDS)
    visitor = Console(page)
    yield visitor
    errors = list(visitor.errors)
    page.context.close()
    assert errors == []
