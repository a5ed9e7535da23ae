from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.template import Context, Template
from django.test.utils import CaptureQueriesContext

from tests.factories import fill, make_activity, make_period, make_project
from tests.factors.builders import draft, release, starter
from tgo_portal.calculation import factor_usage
from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.service import dossier_for
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.factor_pages.effect import EffectSummary, changed_periods
from tgo_portal.factor_pages.missing_years import missing_years
from tgo_portal.factors.actions.publishing import confirm_factors
from tgo_portal.factors.publication_plans import plan_for
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.setup import SetupValue


def effect(admin, *args, **fields):
    plan = plan_for(draft(admin, *args, **fields))
    return list(changed_periods(plan.before, plan.after))


def year(project, activity, number, generated=500_000, used=8_000):
    period = make_period(project, date(number, 1, 1), date(number, 12, 31))
    fill(period, activity, "EG_PJ", generated)
    fill(period, activity, "EC_PJ", used)
    return period


def submit(period):
    snapshot = freeze(period, live_dossier(period))
    period.status = Status.SUBMITTED
    period.save()
    return snapshot


def updates(snapshot):
    template = Template("{% load factors %}{% factor_updates snapshot %}")
    return " ".join(template.render(Context({"snapshot": snapshot})).split())


def test_the_preview_is_what_then_happens(admin, project, filled_period):
    [change] = effect(admin, "grid", "0.44", 2024)
    assert round(change.er, 9) == Decimal("2.7072")  # 96 MWh × (0.4682 − 0.44)
    assert change.credits == 3
    release(admin, "grid", "0.44", 2024)
    assert totals_by_project([project])[project.pk][0].totals == change.after.totals


def test_a_grid_factor_reaches_its_own_year_and_the_later_ones(admin, project, activity):
    periods = [year(project, activity, number) for number in (2022, 2023, 2024)]
    assert [change.after.period for change in effect(admin, "grid", "0.44", 2023)] == periods[1:]


def test_periods_that_gain_or_lose_their_result_are_listed(admin, project, activity):
    year(project, activity, 2023)
    [lost] = effect(admin, "grid", "0.44", 2024)
    assert (lost.after.totals.total["ER"], lost.er) == (None, None)
    release(admin, "grid", "0.44", 2024)
    [gained] = effect(admin, "grid", "0.45", 2023)
    assert gained.before.totals.total["ER"] is None
    assert gained.after.totals.total["PE"] == Decimal("43.2")
    effects = EffectSummary.of([lost, gained], keep=range(1, 2))
    assert (effects.periods, effects.lost, effects.gained, effects.er) == (2, 1, 1, 0)
    assert effects.shown == [gained]


def test_a_period_that_only_inherits_a_deficit_is_listed(admin, project, activity):
    year(project, activity, 2021, generated=0, used=10_000)
    year(project, activity, 2022)
    owing, paying = effect(admin, "grid", "0.5", 2021)
    # 120 MWh make 58.284 tonnes, and would make 60.
    assert (owing.er, owing.credits) == (Decimal("-1.716"), 0)
    assert (paying.er, paying.credits) == (0, -1)


def test_closing_a_predecessor_leaves_its_years_alone(admin, project, activity):
    periods = [year(project, activity, number, used=0) for number in (2024, 2025)]
    [change] = effect(admin, "gwp_ch4", "21", starts=date(2025, 1, 1))
    assert change.after.period == periods[1]
    assert round(change.er, 2) == Decimal("-6792.63")  # a quarter of 27,170.5137


def test_other_activities_and_a_projects_own_value_stay(admin, project, period):
    own = [SetupValue("NCV", "diesel", value="36", note="The invoice")]
    for values in ((), own):
        activity = make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")], values=values)
        fill(period, activity, "FC_PJ", 1000, "diesel")
    [change] = effect(admin, "ncv", "37.42", item="diesel", unit="MJ/L")
    assert change.er == Decimal("-0.8892")  # 12,000 L × 1 MJ/L × 74,100 kg/TJ, once
    assert effect(admin, "ncv", "43", item="diesel", unit="MJ/kg") == []


def test_every_batch_is_read_in_a_fixed_number_of_queries(admin, developer, monkeypatch):
    plan = plan_for(draft(admin, "grid", "0.44", 2024))

    def add_and_count(projects):
        for _ in range(projects):
            project = make_project(developer)
            year(project, make_activity(project), 2024)
        with CaptureQueriesContext(connection) as queries:
            return len(list(changed_periods(plan.before, plan.after))), len(queries)

    (one, few), (five, many) = add_and_count(1), add_and_count(4)
    assert (one, five, many) == (1, 5, few)
    monkeypatch.setattr(factor_usage, "_PROJECTS_AT_ONCE", 2)
    assert add_and_count(0)[0] == 5


def test_a_submission_stays_and_says_what_would_change(admin, developer, filled_period):
    snapshot = submit(filled_period)
    assert updates(snapshot) == ""
    assert effect(admin, "grid", "0.44", 2024) == []
    new = release(admin, "grid", "0.44", 2024)
    assert dossier_for(filled_period).fingerprint == snapshot.sha256
    said = updates(snapshot)
    assert "27,128.27 tCO₂e instead of 27,125.57 (+2.71)" in said
    assert "credits 27,128 instead of 27,125" in said
    assert new.get_absolute_url() in said
    assert "stay as they are" in developer.notifications.get().message_en


def test_a_change_that_moves_no_figure_is_not_a_newer_factor(admin, filled_period):
    snapshot = submit(filled_period)
    confirm_factors(
        factors=[starter("grid", "0.4682")], checked_against="A test notice", user=admin
    )
    release(admin, "gwp_ch4", "27", starts=date(2025, 1, 1), reason="A new report")
    release(admin, "grid", "0.4682", 2024)
    assert updates(snapshot) == ""


def test_a_submission_whose_year_became_a_gap_says_so(admin, filled_period):
    snapshot = submit(filled_period)
    release(admin, "grid", "0.44", 2025)
    assert "cannot be calculated until" in updates(snapshot)


def test_a_submissions_own_values_are_kept_in_the_comparison(admin, project):
    own = [SetupValue("NCV", "diesel", "2023", value="36", note="The invoice")]
    activity = make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")], values=own)
    period = make_period(project, date(2023, 12, 1), date(2024, 1, 31))
    fill(period, activity, "EG_PJ", 500_000)
    fill(period, activity, "FC_PJ", 100_000, "diesel")
    snapshot = submit(period)
    release(admin, "ncv", "37.42", item="diesel", unit="MJ/L", reason="A new edition")
    assert "(−7.41)" in updates(snapshot)  # January's 100,000 L × 1 MJ/L × 74,100 kg/TJ


@pytest.fixture
def lacks(db):
    return lambda: [(k.series, k.item, k.year, k.fallback, n) for k, n in missing_years().items()]


def test_the_years_that_open_periods_lack_are_counted(admin, developer, lacks):
    project = make_project(developer, start=date(2020, 1, 1), end=date(2026, 12, 31))
    make_activity(project)
    fuels = {"fuel_oil": "L", "Our own blend": "L"}
    make_activity(project, sources=["EC_PJ", *(("FC_PJ", f) for f in fuels)], fuel_units=fuels)
    make_period(project, date(2020, 1, 1), date(2020, 12, 31))
    make_period(project, date(2023, 1, 1), date(2023, 6, 30))
    make_period(project, date(2023, 7, 1), date(2023, 12, 31))
    assert lacks() == [
        ("grid", "", 2020, 0, 1),
        ("ncv", "fuel_oil", 2020, 0, 1),
        ("ncv", "fuel_oil", 2023, 0, 2),
        ("grid", "", 2023, 2022, 2),
    ]
    release(admin, "ncv", "39", item="fuel_oil", unit="MJ/L")
    release(admin, "grid", "0.47", 2023)
    assert lacks() == [("grid", "", 2020, 0, 1)]


def test_a_supplier_with_its_own_factor_lacks_nothing(project, period, lacks):
    own = [SetupValue("EF_EC_PJ", "estate", value="0.39", note="The estate's calculation")]
    make_activity(project, sources=["EG_PJ", ("EC_PJ", "estate")], values=own)
    assert lacks() == []
