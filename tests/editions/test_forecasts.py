"""The forecast of an activity that has moved."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from tests import factories
from tests.editions.second_edition import SECOND
from tests.forecasts.designing import expect, forecast_of, words
from tgo_portal.editions.actions.moves import move_activities
from tgo_portal.forecasts.quantities import YearlyQuantity
from tgo_portal.projects.actions.projects import save_crediting_period
from tgo_portal.projects.models import CreditingPeriod

GROWING = YearlyQuantity(Decimal(1200), growth=Decimal(7), years={2024: Decimal(900)})


def yearly(project):
    return [float(row.figures["ER"]) for row in forecast_of(project).crediting_years]


def move_after(activity, start, end, user):
    """Move after a period whose readings are far below the forecast."""
    period = factories.make_period(activity.project, start, end)
    factories.fill(period, activity, "W", 1)
    day = date.fromordinal(end.toordinal() + 1)
    edition = activity.methodology
    return move_activities(activities=[activity], edition=edition, first_day=day, user=user)[0]


def test_moves_alone_change_neither_growth_nor_decay(canteen, developer):
    expect(canteen, W=GROWING)
    before = yearly(canteen.project)
    second = move_after(canteen, date(2023, 1, 1), date(2024, 5, 31), developer)
    move_after(second, date(2024, 6, 1), date(2024, 12, 31), developer)
    assert len(forecast_of(canteen.project).activities) == 3
    assert yearly(canteen.project) == pytest.approx(before)


def test_more_waste_before_a_move_decays_after_it(canteen, developer):
    expect(canteen, W=GROWING)
    move_after(canteen, date(2023, 1, 1), date(2023, 12, 31), developer)

    def in_2024():
        return float(forecast_of(canteen.project).activities[-1].years[2024]["ER"])

    before = in_2024()
    whole = GROWING.by_year(forecast_of(canteen.project).period)[2023]
    expect(canteen, W=replace(GROWING, years={2023: whole + 600}))
    # 600 t × 7.14 × 0.15 × (1 − e^−0.4) × e^−0.4
    assert in_2024() - before == pytest.approx(142.0089, abs=1e-3)


def test_a_renewal_is_designed_under_the_new_edition_while_monitoring_keeps_the_old(
    canteen, developer, signed_in
):
    project, address = canteen.project, reverse("editions:dates", args=[canteen.pk])
    factories.make_period(project, date(2023, 1, 1), date(2023, 12, 31))
    renewal = CreditingPeriod(project=project, start=date(2028, 1, 1), end=date(2034, 12, 31))
    save_crediting_period(crediting_period=renewal, user=developer)
    assert "The crediting period 1 Jan 2028" in words(signed_in.get(address))
    signed_in.post(address, {"do": "move", "edition": SECOND.version, "first_day": "2028-01-01"})
    assert [one.version for one in forecast_of(project).activities] == [SECOND.version]
    last = factories.make_period(project, date(2027, 1, 1), date(2027, 12, 31))
    assert list(last.activities) == [canteen]
