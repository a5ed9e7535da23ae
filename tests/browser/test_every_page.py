"""Every page, in both languages: axe finds nothing serious, and it fits a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from methodologies import catalogue
from tests.routes import world
from tests.routes.table import TABLE, address

PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 900}
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


def pages_of(who, names):
    """Those that it is the first to be allowed on, and all that differ by role."""
    order = ["anonymous", "developer", "verifier", "admin", "clerk"]
    for name, access in TABLE.items():
        allowed = [one for one in order if one in access.allowed]
        differs = name.startswith(("dashboard:", "verification:", "library:", "clerks:"))
        if who in (allowed if differs else allowed[:1]) and not name.startswith("api:v1:"):
            yield address(name, names)
    if who == "developer":
        yield "/no-such-page/"
        for methodology in catalogue.editions():
            for name in ("projects:methodology", "projects:add_activity"):
                yield address(name, names | {"code": methodology.code})


def faults_of(page):
    page.set_viewport_size(DESK)
    found = Axe().run(page, options={"runOnly": WCAG, "resultTypes": ["violations"]})
    for violation in found.response["violations"]:
        if violation["impact"] in ("serious", "critical"):
            yield f"{violation['id']}: {violation['nodes'][0]['html'][:200]}"
    page.set_viewport_size(PHONE)
    if (excess := page.evaluate("document.documentElement.scrollWidth - innerWidth")) > 0:
        yield f"{excess} px too wide for a phone"


def test_the_check_sees_a_bad_page(visit):
    page = visit()
    page.set_content('<html lang="en"><title>Bad</title><input style="width: 600px"></html>')
    assert [fault.split()[-1] for fault in faults_of(page)][-1] == "phone"
    assert any(fault.startswith("label:") for fault in faults_of(page))


@pytest.mark.parametrize("language", ["th", "en"])
@pytest.mark.parametrize("who", ["anonymous", "developer", "verifier", "admin", "clerk"])
def test_every_page_is_accessible(visit, who, language):
    site = world.build()
    page = visit(getattr(site, who, None), language=language)
    faults = {}
    for url in pages_of(who, site.names):
        answer = page.request.get(url)
        if answer.url not in faults and answer.body().startswith(b"<!DOCTYPE html>"):
            page.goto(url, wait_until="networkidle" if "/api/" in url else "load")
            faults[answer.url] = list(faults_of(page))
    assert len(faults) > (3 if who == "clerk" else 5)
    report = [f"{url} {fault}" for url, found in faults.items() for fault in found]
    assert not report, "\n".join(report)
