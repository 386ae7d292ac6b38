import os
import re

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.driving import dashboard, launch_chromium, open_page


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright)
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("No Chromium was found: install it, or name a Chrome-like browser in CHROMIUM")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser):
    with dashboard() as running:
        yield running
        assert "Traceback" not in running.log.read_text()


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. The test fails if a page asks anything of another address."""
    contexts, strays = [], []

    def open_as_new_visitor(server, path="", **settings):
        context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **settings})
        contexts.append(context)

        def refuse(route):
            strays.append(route.request.url)
            route.abort()

        context.route(re.compile(f"^(?!{re.escape(server.url)}/|file:|blob:|data:)"), refuse)
        page = context.new_page()
        open_page(page, f"{server.url}/{path}")
        return page

    yield open_as_new_visitor
    for context in contexts:
        context.close()
    assert strays == []


@pytest.fixture
def page(visit, server):
    """A new visitor on the first page of the shared server."""
    return visit(server)
