"""An activity that has only some of a period's days."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.logs.building import add, make_log, readings
from tests.verification import steps
from tgo_portal.checks.service import run_checks
from tgo_portal.clerks.missing import progress_of
from tgo_portal.editions.actions.days import set_days
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings


def give_days(activity, first=None, last=None):
    user = factories.developer_of(activity.project)
    set_days(activity=activity, first_day=first, last_day=last, user=user)


def enter(period, activity, months):
    changes = [ReadingChange(Cell("EG_PJ", "", m), Decimal(kwh)) for m, kwh in months.items()]
    user = factories.developer_of(activity.project)
    save_readings(period=period, activity=activity, changes=changes, user=user)


@pytest.fixture
def winter(project):
    return factories.make_period(project, date(2023, 11, 1), date(2024, 2, 29))


@pytest.fixture
def late(project):
    """Own use, from 16 January 2024."""
    activity = factories.make_activity(project, sources=["EG_PJ"], name="Late")
    give_days(activity, first=date(2024, 1, 16))
    return factories.register_meters(activity)


def test_only_its_own_months_are_asked_for(winter, late, signed_in):
    (progress,) = progress_of([late], date(2024, 6, 1))
    assert [month.slot for month in progress.missing] == ["2024-02", "2024-01"]
    with pytest.raises(ValidationError, match=r"own days \(from 16 Jan 2024"):
        enter(winter, late, {"2023-12": 5})
    grid = signed_in.get(reverse("grid:activity", args=[winter.pk, late.pk])).text
    assert "16 Jan 2024 – 29 Feb 2024" in grid
    assert "2023-12" not in grid
    assert (
        signed_in.get(reverse("sites:board", args=[winter.pk])).text.count(
            '<a class="sign outside"'
        )
        == 2
    )


def test_a_year_that_an_activity_lacks_adds_nothing_on_any_page(winter, late, signed_in, verifier):
    whole = factories.make_activity(winter.project, sources=["EG_PJ"])
    factories.fill(winter, factories.register_meters(whole), "EG_PJ", 100_000)
    enter(winter, late, {"2024-01": 40_000, "2024-02": 60_000})
    steps.engage(winter.project, verifier)
    dossier = steps.submit(winter).snapshot.dossier
    per_mwh = Decimal("0.9") * 3600 * Decimal("0.0007168") / Decimal("14.36") * 28
    assert {year: own["BE"] for year, own in dossier.totals.years.items()} == pytest.approx(
        {2023: 200 * per_mwh, 2024: 300 * per_mwh}
    )
    step = reverse("calculation:step", args=[winter.pk, 0], query={"step": "ER@2023"})
    for url in (
        step,
        winter.get_absolute_url(),
        reverse("grid:activity", args=[winter.pk, late.pk]),
    ):
        assert signed_in.get(url).status_code == 200
    with pytest.raises(ValidationError, match="submitted period"):
        give_days(late, first=date(2024, 1, 1))
    give_days(late, first=date(2024, 1, 16), last=date(2024, 2, 29))
    spring = factories.make_period(winter.project, date(2024, 3, 1), date(2024, 5, 31))
    assert [one.id for one in run_checks(spring).dossier.activities] == [whole.pk]


def test_a_bill_is_cut_at_the_last_day_and_comes_back_with_it(winter, activity):
    log = make_log(activity, "EC_PJ", "spans")
    add(log, {"from": "2023-11-01", "to": "2024-02-29", "amount": "1210"})  # 10 kWh a day
    give_days(activity, last=date(2023, 12, 10))
    assert readings(winter, "EC_PJ") == {"2023-11": 300, "2023-12": 100}
    give_days(activity)
    assert sum(readings(winter, "EC_PJ").values()) == 1210


def test_typed_readings_are_never_cut_off_unnoticed(winter, activity, signed_in):
    enter(winter, activity, {"2024-01": 5})
    url = reverse("editions:dates", args=[activity.pk])

    def save(first, last):
        posted = {"do": "days", "first_day": first, "last_day": last}
        return signed_in.post(url, posted, follow=True).text

    assert "readings for Jan 2024, outside these dates" in save("", "31/12/2023")
    assert "The last day is before the first" in save("1/2/2024", "20/1/2024")
    assert "readings of Jan 2024 cover only" in save("", "20/1/2567")


def test_a_simple_project_is_only_offered_a_link(activity, signed_in):
    assert signed_in.get(reverse("projects:sources", args=[activity.pk])).text.count("/dates/") == 1
    assert (
        "/dates/"
        not in signed_in.get(reverse("projects:activities", args=[activity.project_id])).text
    )
