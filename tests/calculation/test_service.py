from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError, connection, transaction

from tests import factories
from tests.factories import fill, make_activity, make_period
from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.service import dossier_for
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.factors.models import Factor
from tgo_portal.monitoring.actions.readings import BadCells
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.setup import SetupValue

ANIMAL_FEED = "T-VER-S-METH-09-07"
# 0.9 × 3,600 × 0.0007168 / (35.9 × 0.4) × 28, in tCO2e for each MWh generated.
PER_MWH = Decimal("0.9") * 3600 * Decimal("0.0007168") / Decimal("14.36") * 28


def close(expected):
    return pytest.approx(Decimal(expected), abs=Decimal("1e-9"))


def submit(period):
    snapshot = freeze(period, live_dossier(period))
    period.status = Status.SUBMITTED
    period.save()
    return snapshot


def year(project, number):
    return make_period(project, date(number, 1, 1), date(number, 12, 31))


def result_of(period):
    return dossier_for(period).activities[0].result


def summary_of(period):
    return totals_by_project([period.project], until=period.start)[period.project_id][-1]


def test_readings_and_library_factors_give_the_reduction(filled_period):
    dossier = dossier_for(filled_period)
    assert dossier.totals.total["ER"] == close(6000 * PER_MWH - Decimal("44.9472"))
    assert dossier.totals.total["credits"] == 27125
    assert not dossier.provisional
    codes = {notice.code for notice in dossier.activities[0].result.notices}
    assert codes == {"factor_fallback", "unconfirmed_factor"}


def test_a_declared_source_with_missing_months_makes_the_result_provisional(period, activity):
    fill(period, activity, "EG_PJ", [500_000] * 11)
    summary = summary_of(period)
    assert summary.provisional
    assert (summary.cells, summary.missing_cells) == (24, 13)
    assert summary.totals.total["ER"] == close(5500 * PER_MWH)


def test_each_year_takes_its_own_factors(developer):
    project = factories.make_project(developer, start=date(2020, 1, 1), end=date(2026, 12, 31))
    activity = make_activity(project)
    period = make_period(project, date(2020, 12, 1), date(2021, 1, 31))
    fill(period, activity, "EG_PJ", 1000)
    fill(period, activity, "EC_PJ", 1000)
    result = result_of(period)
    assert result.years[2020]["BE"] == close(PER_MWH / 28 * 25)
    assert result.years[2021]["BE"] == close(PER_MWH)
    assert result.years[2021]["PE"] == Decimal("0.4857")
    assert [(f.parameter, f.slot) for f in result.faults] == [("EF_EC_PJ", "2020")]


def test_a_projects_own_values_replace_the_librarys(project, period):
    activity = make_activity(
        project,
        sources=["EG_PJ", ("EC_PJ", "grid"), ("EC_PJ", "estate"), ("FC_PJ", "lpg")],
        fuel_units={"lpg": "kg"},
        values=[
            SetupValue("EF_EC_PJ", "estate", value="0.39", note="The estate's own calculation")
        ],
    )
    fill(period, activity, "EC_PJ", 1000, "grid")
    fill(period, activity, "EC_PJ", 1000, "estate")
    fill(period, activity, "FC_PJ", 100, "lpg")
    figures = result_of(period).years[2024]
    assert figures["PE_EL"] == 12 * (Decimal("0.4682") + Decimal("0.39"))
    assert figures["PE_FF"] == 1200 * Decimal("49.30") * 63100 / 10**9


def test_activities_are_added_before_the_year_is_rounded_down(project, period):
    for _ in range(2):
        fill(period, make_activity(project, sources=["EG_PJ"]), "EG_PJ", [1000] + [0] * 11)
    assert summary_of(period).totals.total["credits"] == 9  # 4.53 + 4.53, not 4 + 4


def test_a_deficit_is_taken_from_the_following_periods(project, activity):
    periods = [year(project, number) for number in (2022, 2023, 2024)]
    for period, generated, used in zip(periods, (0, 1000, 10_000), (2000, 0, 0), strict=True):
        fill(period, activity, "EG_PJ", [generated] + [0] * 11)
        fill(period, activity, "EC_PJ", used)
    totals = [summary.totals for summary in totals_by_project([project])[project.pk]]
    # ER is −11.2, 4.5 and 45.3 tonnes.
    assert [(t.deficit_in, t.total["credits"]) for t in totals] == [(0, 0), (12, 0), (8, 37)]
    assert dossier_for(periods[2]).totals.total["credits"] == 37


@pytest.fixture
def feed(project):
    return make_activity(
        project,
        ANIMAL_FEED,
        sources=["W"],
        options={"landfill": "managed_anaerobic", "landfill_model": "decay"},
        values=[
            SetupValue("distance", value="10"),
            SetupValue("W_before", slot="2021", value="50"),
        ],
    )


def test_decay_draws_on_earlier_periods_and_the_opening_balance(project, feed):
    first, second = year(project, 2022), year(project, 2023)
    fill(first, feed, "W", 10)
    fill(second, feed, "W", 20)
    kept = Decimal("-0.4").exp()
    expected = Decimal("7.14") * Decimal("0.15") * (1 - kept) * (240 + 120 * kept + 50 * kept**2)
    assert result_of(second).total["BE"] == close(expected)


def test_waste_that_a_submitted_period_counts_cannot_change(project, feed):
    first, second = year(project, 2022), year(project, 2023)
    fill(first, feed, "W", 10)
    fill(second, feed, "W", 20)
    submit(second)
    with pytest.raises(BadCells, match="counts the decay"):
        fill(first, feed, "W", 11)


def test_stored_figures_follow_readings_and_factors(filled_period, activity):
    assert summary_of(filled_period).totals.total["PE"] == Decimal("44.9472")
    fill(filled_period, activity, "EC_PJ", 1000)
    assert summary_of(filled_period).totals.total["PE"] == Decimal("5.6184")
    span = {"starts": date(2024, 1, 1), "ends": date(2024, 12, 31)}
    Factor.objects.create(series="grid", value="0.5", unit="tCO2/MWh", status="published", **span)
    assert summary_of(filled_period).totals.total["PE"] == 6


def test_a_submitted_period_does_not_follow_a_new_factor(filled_period):
    snapshot = submit(filled_period)
    span = {"starts": date(2024, 1, 1), "ends": date(2024, 12, 31)}
    Factor.objects.create(series="grid", value="0.5", unit="tCO2/MWh", status="published", **span)
    dossier = dossier_for(filled_period)
    assert (dossier.version, dossier.fingerprint) == (1, snapshot.sha256)
    assert dossier.totals.total["PE"] == Decimal("44.9472")
    assert summary_of(filled_period).totals.total["PE"] == Decimal("44.9472")


@pytest.mark.parametrize("table", ["calculation_snapshot", "audit_entry"])
@pytest.mark.parametrize("sql", ["UPDATE {} SET id = id + 1000", "DELETE FROM {}"])
def test_the_database_refuses_to_alter_the_record(filled_period, table, sql):
    submit(filled_period)
    refused = pytest.raises(DatabaseError, match="append-only")
    with refused, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql.format(table))
