from datetime import date
from decimal import Decimal

import pytest

from methodologies.engine.cells import Cell
from tests import factories
from tests.checks.conftest import GENERATED, USED
from tests.checks.years import support
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.meters import save_calibration, save_meter
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue


def found(period):
    """Each warning's code, with the months that it is about."""
    return [(w.code, [place.slot[5:] for place in w.places]) for w in run_checks(period).warnings]


def add_meter(activity, *calibrations, **fields):
    user = factories.developer_of(activity.project)
    meter = Meter(activity=activity, parameter="EG_PJ", **{"name": "Generator"} | fields)
    save_meter(meter=meter, user=user)
    for start, end in calibrations:
        days = {"calibrated_on": date.fromisoformat(start), "valid_until": date.fromisoformat(end)}
        save_calibration(calibration=Calibration(meter=meter, **days), user=user)


ALL_YEAR = ("2024-01-01", "2024-12-31")
TWELVE = [f"{n:02}" for n in range(1, 13)]


@pytest.mark.parametrize(
    ("months", "expected"),
    [
        ([8012], []),
        ([8012, 7640, 17_000], [("outlier", ["03"])]),
        ([8012, 2500], [("outlier", ["02"])]),
        ([0], [("outlier", ["01"])]),
        ([8012, 7.64], [("unit_slip", ["02"])]),
        ([8_012_000, 7640, 8233, 30_000], [("unit_slip", ["01"]), ("outlier", ["04"])]),
        ([8012] * 3, []),
        ([8012] * 4, [("repeated", TWELVE[:4])]),
        ([8000] * 5, []),
        ([8000] * 6, [("repeated", TWELVE[:6])]),
        ([0] * 12, []),
    ],
)
def test_patterns_in_a_series(clean, activity, months, expected):
    factories.fill(clean, activity, "EC_PJ", months)
    assert found(clean) == expected


def test_a_warning_quotes_the_figures_in_both_languages(clean, activity):
    factories.fill(clean, activity, "EC_PJ", [8012, 7640, 17_000])
    [warning] = run_checks(clean).dossier.warnings
    assert warning.message.en == (
        "Electricity used: 17,000 kWh for Mar 2024 is far from the usual 8,012 kWh."
    )
    assert "17,000 kWh ของ มี.ค. 2567" in warning.message.th


def test_earlier_periods_catch_what_a_period_alone_cannot(clean, activity, project):
    short = factories.make_period(project, date(2025, 1, 1), date(2025, 2, 28))
    factories.fill(short, activity, "EC_PJ", [8.1, 7.7])
    factories.fill(short, activity, "EG_PJ", [90_000, 450_000])
    support(short, activity)
    assert found(short) == [("outlier", ["01"]), ("unit_slip", ["01", "02"])]
    assert found(clean) == []


def test_a_yearly_shutdown_is_an_outlier_only_the_first_time(clean, activity, project):
    factories.fill(clean, activity, "EG_PJ", [100_000])
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    factories.fill(later, activity, "EG_PJ", [110_000, *GENERATED[1:]])
    support(later, activity)
    assert (found(clean), found(later)) == ([("outlier", ["01"])], [])


@pytest.mark.parametrize("first_day", [22, 30])
def test_a_whole_months_figure_in_a_cut_month(project, activity, first_day):
    period = factories.make_period(project, date(2024, 1, first_day), date(2024, 12, 31))
    factories.fill(period, activity, "EC_PJ", USED)
    support(period, activity)
    assert found(period) == [("outlier", ["01"])]


def test_a_run_that_began_in_the_period_before(clean, activity, project):
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 3, 31))
    factories.fill(later, activity, "EC_PJ", USED[-1])
    support(later, activity)
    assert found(later) == [("repeated", TWELVE[:3])]


def test_generation_above_the_rated_capacity(clean, activity):
    # 680 kW gives 505,920 kWh in 31 days, 489,600 in 30 and 473,280 in 29: only August is over.
    add_meter(activity, ALL_YEAR, capacity_kw=Decimal(680))
    assert found(clean) == [("above_capacity", ["08"])]
    assert "511,317 kWh, and full load for every hour gives 505,920" in (
        run_checks(clean).warnings[0].message.en
    )


def test_capacity_adds_the_machines_in_service(clean, activity):
    add_meter(activity, ALL_YEAR, capacity_kw=Decimal(400))
    add_meter(activity, ALL_YEAR, name="2", capacity_kw=Decimal(400), installed_on=date(2024, 3, 1))
    assert found(clean) == [("above_capacity", ["01", "02"])]


@pytest.mark.parametrize(
    ("calibrations", "days"),
    [
        ([], "1 Jan 2024 – 31 Dec 2024"),
        ([("2023-12-31", "2024-12-30")], "31 Dec 2024 – 31 Dec 2024"),
        ([("2023-06-01", "2024-05-31"), ("2024-07-10", "2025-07-09")], "1 Jun 2024 – 9 Jul 2024"),
        ([("2025-02-01", "2026-01-31"), ("2026-03-01", "2027-01-31")], "1 Jan 2024 – 31 Dec 2024"),
    ],
)
def test_a_lapsed_calibration(clean, activity, calibrations, days):
    add_meter(activity, *calibrations)
    [warning] = run_checks(clean).warnings
    assert warning.message.en == f"The meter “Generator” has no valid calibration for {days}."


def test_calibrations_that_meet_and_a_replaced_meter_leave_no_gap(clean, activity):
    add_meter(activity, ("2023-06-01", "2024-05-31"), removed_on=date(2024, 5, 31))
    renewed = [("2024-05-20", "2024-09-30"), ("2024-10-01", "2025-09-30")]
    add_meter(activity, *renewed, serial="new", installed_on=date(2024, 6, 1))
    assert found(clean) == []


def test_no_evidence_is_one_warning_for_each_series_and_spares_zeros(period, activity):
    support(None, activity)
    factories.register_meters(activity)
    factories.fill(period, activity, "EG_PJ", GENERATED[:3])
    factories.fill(period, activity, "EC_PJ", [0, 7640])
    support(period, activity, [("EG_PJ", "", "2024-02")])
    assert found(period) == [("no_evidence", ["01", "03"]), ("no_evidence", ["02"])]


def test_a_replaced_default_needs_evidence(clean, activity, developer):
    needed = activity.setup.requirements.values.items()
    name, default = next((s.parameter.name, d) for s, d in needed if isinstance(d, Decimal))
    own = SetupValue(name, value=str(default * Decimal("0.99")), note="Measured")
    save_fixed_values(activity=activity, values=[own], user=developer)
    [warning] = run_checks(clean).warnings
    assert (warning.code, warning.places) == ("no_evidence", ((name, "", ""),))
    support(None, activity, warning.places)
    assert found(clean) == []


def entered(developer, reductions, end=date(2024, 12, 31), **fields):
    """The codes of the warnings on a project whose ER in each year is exactly as given."""
    project = factories.make_project(developer, **fields)
    activity = factories.make_activity(project, "ENTERED", sources=[])
    period = factories.make_period(project, end=end)
    changes = [
        ReadingChange(Cell(name, "", str(year)), Decimal(tonnes))
        for year, reduction in enumerate(reductions, 2024)
        for name, tonnes in (("BE_entered", reduction), ("PE_entered", 0), ("LE_entered", 0))
    ]
    save_readings(period=period, activity=activity, changes=changes, user=developer)
    support(period, activity)
    return [code for code, _months in found(period)]


@pytest.mark.parametrize(
    ("reductions", "fields", "codes"),
    [
        ([11_500], {"expected": 10_000}, []),
        ([11_501], {"expected": 10_000}, ["above_estimate"]),
        # 183 of 366 days
        ([5750], {"expected": 10_000, "end": date(2024, 7, 1)}, []),
        ([5751], {"expected": 10_000, "end": date(2024, 7, 1)}, ["above_estimate"]),
        ([8000, 12_000], {"expected": 10_000, "end": date(2025, 12, 31)}, ["above_estimate"]),
        ([20_000], {"size": "micro"}, []),
        ([20_001], {"size": "micro"}, ["size_threshold"]),
        ([60_000], {"expected": 59_000}, []),
        ([60_001], {"expected": 59_000}, ["size_threshold"]),
        ([60_001], {"expected": 59_000, "size": "large"}, ["size_threshold"]),
        ([70_000], {"expected": 65_000, "size": "large"}, []),
    ],
)
def test_the_size_of_the_reduction(developer, reductions, fields, codes):
    assert entered(developer, reductions, **fields) == codes


def test_a_value_that_replaces_no_default_is_not_said_to(clean, activity, developer):
    own = SetupValue("EF_EC_PJ", slot="2024", value="0.47", note="The supplier's")
    save_fixed_values(activity=activity, values=[own], user=developer)
    [warning] = run_checks(clean).warnings
    assert "is the project's own value" in warning.message.en
