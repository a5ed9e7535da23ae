"""A meter's daily record that lacks days."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.checks.conftest import GENERATED
from tests.checks.years import PLANTS, set_up
from tests.logs.building import END_OF_2024, add, make_log
from tests.verification import steps
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.checks.service import run_checks
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings

YEAR = [date(2024, 1, 1) + timedelta(days=n) for n in range(366)]
LOST = [date(2024, 3, day) for day in (10, 11, 12, 13)] + [date(2024, 8, 31)]


def gaps(period):
    return [w for w in run_checks(period).dossier.warnings if w.code == "days_missing"]


def record(log, days):
    add(log, *({"date": str(day), "amount": "260"} for day in days))


@pytest.fixture
def log(period, activity):
    factories.fill(period, activity, "EG_PJ", GENERATED)
    return make_log(activity, "EC_PJ", "entries", until=END_OF_2024)


def test_a_log_that_lacks_days_warns_with_what_they_would_cost(period, log):
    record(log, [day for day in YEAR if day not in LOST])
    [warning], claimed = gaps(period), live_dossier(period).totals.total["ER"]
    assert "5 of the days in Mar 2024, Aug 2024" in warning.message.en
    record(log, LOST)
    assert gaps(period) == []
    cost = claimed - live_dossier(period).totals.total["ER"]
    assert warning.tonnes == pytest.approx(cost, abs=Decimal("0.01"))


def test_a_log_of_occasional_amounts_is_not_a_daily_one(period, log):
    record(log, YEAR[::7])
    assert gaps(period) == []


def test_loads_may_skip_days(period, project):
    feed = set_up(project, PLANTS["animal feed"])
    record(make_log(feed, "W", "entries", until=END_OF_2024), [d for d in YEAR if d.weekday() < 6])
    assert gaps(period) == []


@pytest.mark.parametrize(
    ("february", "lacking"), [("B33:B61", []), ("B33:B57", ["2024-02"]), ("B33", [])]
)
def test_months_that_an_import_added_up_from_days(period, activity, developer, february, lacking):
    """Release 1.0.0 kept only each month's sum, and the cells that gave it."""
    cells = {"2024-01": "B2:B32", "2024-02": february}
    changes = [
        ReadingChange(Cell("EC_PJ", "", month), Decimal(8000), source=f"days.xlsx, Sheet1!{at}")
        for month, at in cells.items()
    ]
    save_readings(period=period, activity=activity, changes=changes, user=developer)
    assert [cell.slot for warning in gaps(period) for cell in warning.places] == lacking


def test_the_verifier_sees_the_missing_days_and_their_tonnes(client, period, log, verifier):
    record(log, [day for day in YEAR if day not in LOST])
    steps.engage(period.project, verifier)
    submission = steps.submit(period)
    client.force_login(verifier)
    page = client.get(reverse("verification:submission", args=[submission.pk])).text
    said = page.split("5 of the days in Mar 2024, Aug 2024")[1].split("</li>")[0]
    assert "Under 1 tCO₂e at stake" in said
    assert "As logged" in said
