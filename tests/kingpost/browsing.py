"""What the tests in a browser share."""

from axe_playwright_python.sync_playwright import Axe

PHONE = {"width": 360, "height": 740}
PATIENCE = 30_000
WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}


def become(page, site, client):
    cookie = client.client.get_cookie("kingpost")
    page.context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": site}])


def complaints_of(page):
    """A list that gathers the page's errors from now on."""
    complaints = []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", complaints.append)
    return complaints


def assert_accessible(page, options=WCAG):
    results = Axe().run(page, options=options)
    assert results.violations_count == 0, f"{page.url}: {results.generate_report()}"


def assert_fits_a_phone(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page.url
