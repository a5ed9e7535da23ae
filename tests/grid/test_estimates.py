"""A reading is marked as estimated from the grid or the API, and its dossier says so."""

from datetime import date

import pytest
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.api.calling import Caller, close, token_of
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.checks.service import run_checks
from tgo_portal.monitoring.actions.estimates import save_estimates
from tgo_portal.monitoring.models import EstimatedGap

MARCH = "EG_PJ||2024-03"
FROM_HOURS = {"method": "other", "days": 4, "note": "From the <b>hours</b> run"}


@pytest.fixture
def mark(client, developer, filled_period, activity):
    client.force_login(developer)
    url = reverse("grid:estimate", args=[filled_period.pk, activity.pk])
    return lambda cell=MARCH, **more: client.post(url, {"cell": cell} | FROM_HOURS | more)


def estimate_in(dossier):
    return dossier.activities[0].result.steps["EG_PJ[]=2024-03"].estimate


def objections(period):
    parts = (part for warning in run_checks(period).warnings for part in warning.parts or [warning])
    return [part for part in parts if part.code == "estimate_not_allowed"]


def test_a_mark_shows_in_the_grid_and_the_trace_until_it_is_removed(
    mark, client, filled_period, activity
):
    answer = mark().json()
    assert "4 days" in answer["history"] or "4 วัน" in answer["history"]
    assert "<b>hours" not in answer["history"] + answer["estimate"]
    state = client.get(reverse("grid:state", args=[filled_period.pk, activity.pk])).json()
    assert state["marks"]["estimated"] == [MARCH]
    assert estimate_in(live_dossier(filled_period)).days == 4
    assert "gives no way to estimate it" in objections(filled_period)[0].message.en
    mark(remove="1")
    assert "estimates" not in live_dossier(filled_period).activities[0].case


@pytest.mark.parametrize(
    "bad",
    [{"days": "32"}, {"days": ""}, {"note": ""}, {"method": "guess"}, {"cell": "EG_PJ||2025-03"}],
)
def test_a_bad_mark_is_refused_with_its_cause(mark, bad):
    response = mark(**bad)
    assert (response.status_code, list(response.json())) == (400, ["message"])
    assert not EstimatedGap.objects.exists()


def test_it_is_frozen_with_the_submission(mark, filled_period):
    mark()
    snapshot = close(filled_period)
    assert mark(remove="1").status_code == 409
    assert estimate_in(snapshot.dossier).note == FROM_HOURS["note"]


def test_the_last_periods_days_count_towards_the_limit(project, period, developer):
    tool = factories.make_activity(
        project, "T-VER-P-TOOL-02-02", sources=["BP.comp.Q"], options={"scale": "small"}
    )
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    details = {"method": "truck_capacity", "days": 16, "small_users": True}
    for each, month in ((later, "2025-02"), (period, "2024-12")):
        assert not objections(later)
        factories.fill(each, tool, "BP.comp.Q", 100)
        changes = {Cell("BP.comp.Q", "", month): details}
        save_estimates(period=each, activity=tool, changes=changes, user=developer)
    assert "32 days are estimated" in objections(later)[0].message.en
    assert not objections(period)


def test_so_do_its_days_in_a_month_that_the_two_share(project, developer):
    tool = factories.make_activity(
        project, "T-VER-P-TOOL-02-02", sources=["BP.comp.Q"], options={"scale": "small"}
    )
    first = factories.make_period(project, date(2025, 1, 1), date(2025, 3, 20))
    later = factories.make_period(project, date(2025, 3, 21), date(2025, 12, 31))
    for each, days in ((later, 11), (first, 20)):
        assert not objections(later)
        factories.fill(each, tool, "BP.comp.Q", 100)
        details = {"method": "truck_capacity", "days": days, "small_users": True}
        changes = {Cell("BP.comp.Q", "", "2025-03"): details}
        save_estimates(period=each, activity=tool, changes=changes, user=developer)
    assert "31 days are estimated" in objections(later)[0].message.en
    assert not objections(first)
    # The short month is an outlier too, which must not hide the objection.
    assert "outlier" in {part.code for one in run_checks(later).warnings for part in one.parts}


def test_the_api_marks_all_or_none(developer, filled_period, activity):
    caller = Caller(token_of(developer))
    route = f"periods/{filled_period.pk}/activities/{activity.pk}/estimates"
    march = {"parameter": "EG_PJ", "month": "2024-03", "estimate": FROM_HOURS}
    too_long = march | {"month": "2024-02", "estimate": FROM_HOURS | {"days": 30}}
    assert caller.post(route, {"estimates": [march, too_long]}).status_code == 422
    assert caller.get(route).json()["count"] == 0
    assert len(caller.post(route, {"estimates": [march]}).json()["changed"]) == 1
    assert caller.get(route).json()["items"][0]["estimate"] == FROM_HOURS | {"small_users": False}
    reader = Caller(token_of(developer, read_only=True))
    assert reader.post(route, {"estimates": [march | {"estimate": None}]}).status_code == 403
    caller.post(route, {"estimates": [march | {"estimate": None}]})
    assert caller.get(route).json()["count"] == 0
