"""The checks of a bundle are grouped by kind, and explained together."""

import pytest
from django.urls import reverse

from tests import factories
from tests.checks.conftest import GENERATED, USED
from tests.checks.years import support
from tgo_portal.checks import page
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks


@pytest.fixture
def sites(monkeypatch, project, period):
    """Three sites with no meters, of which a page shows two. The last generates the most."""
    monkeypatch.setattr(page, "_SITES_A_PAGE", 2)
    sites = [factories.make_activity(project, name=name) for name in ("Ash", "Birch", "<Cedar>")]
    for share, site in zip((8, 6, 4), sites, strict=True):
        factories.fill(period, site, "EG_PJ", [figure // share for figure in GENERATED])
        factories.fill(period, site, "EC_PJ", USED)
        support(period, site)
    return sites


def address(period, **query):
    return reverse("checks:period", args=[period.pk], query=query)


def explained(period):
    return {w.activity_id: w.explanation for w in run_checks(period).warnings if w.explanation}


def written(response, text, **more):
    token = response.context["together"].kinds["kind-no_meter"].token
    return {"kind-no_meter": text, "seen-kind-no_meter": token} | more


def test_a_kind_is_one_entry_that_opens_to_each_site(signed_in, period, sites):
    factories.fill(period, sites[0], "EC_PJ", [8013])
    sites[0].attachments.filter(parameter="EC_PJ", slot="2024-01").delete()
    fresh = run_checks(period).warnings
    response = signed_in.get(address(period))
    meters, evidence = response.context["page"].listed_kinds
    assert (meters.code, meters.count, evidence.code) == ("no_meter", 3, "no_evidence")
    assert meters.tonnes == sum(w.tonnes for w in fresh if w.code == "no_meter")
    assert "&lt;Cedar&gt;, Birch, Ash" in response.text
    assert response.text.count("<textarea") == 2

    pages = [signed_in.get(address(period, warning="no_meter", page=n)) for n in (1, 2)]
    shown = [[w.activity_id for w in one.context["checks"].warnings] for one in pages]
    assert shown == [[sites[2].pk, sites[1].pk], [sites[0].pk]]
    assert "<Cedar>" not in pages[0].text
    own = signed_in.get(address(period, site=sites[0].pk)).context["checks"].warnings
    assert [warning.code for warning in own] == ["no_meter", "no_evidence"]
    assert signed_in.get(address(period, site="0")).status_code == 404
    assert signed_in.get(address(period, warning="mended")).url == address(period)


def test_one_explanation_covers_the_ticked_sites_and_then_the_rest(
    signed_in, period, sites, developer
):
    ash, birch, cedar = (site.pk for site in sites)
    first = run_checks(period).warnings[0]
    explain(period=period, explanations={first.token: "Its own"}, user=developer)
    url = address(period, warning="no_meter")
    signed_in.post(url, written(signed_in.get(url), "On order", sites=[ash]))
    assert explained(period) == {cedar: "Its own", ash: "On order"}
    signed_in.post(address(period), written(signed_in.get(address(period)), "Shared"))
    assert explained(period) == {cedar: "Its own", ash: "On order", birch: "Shared"}
    assert signed_in.get(address(period)).context["page"].summary.ready


def test_nobody_explains_a_warning_that_came_after_the_page(signed_in, project, period, sites):
    data = written(signed_in.get(address(period)), "Meters are on order.")
    factories.fill(period, factories.make_activity(project), "EG_PJ", GENERATED)
    response = signed_in.post(address(period), data)
    assert "changed while you were writing" in response.text
    assert "Meters are on order." in response.text
    assert explained(period) == {}
