"""Rows become an open period's readings, and stay in step with every change."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from methodologies.engine.cells import Cell, SeriesKey
from tests import factories
from tests.logs.building import END_OF_2024, add, correct, make_log, readings
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.checks.service import run_checks
from tgo_portal.logs import additions, months, row_checks
from tgo_portal.logs.actions.logs import change_settings, declare_complete, set_method
from tgo_portal.logs.actions.rows import save_rows
from tgo_portal.logs.queries import logs_in_use
from tgo_portal.monitoring.actions.periods import delete_period, move_period
from tgo_portal.monitoring.actions.readings import BadCells, ReadingChange, save_readings
from tgo_portal.projects.actions.activities import delete_activity, save_activity

SWINE = "T-VER-METH-WM-08"


@pytest.fixture
def farm(project):
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    return factories.make_activity(project, SWINE, sources=[("N_p", "sow")], options=options)


def type_in(period, activity, cell, value):
    user = factories.developer_of(period.project)
    change = ReadingChange(Cell(*cell), value and Decimal(value))
    save_readings(period=period, activity=activity, changes=[change], user=user)


def test_only_the_months_declared_complete_are_readings(tickets, period, developer):
    add(tickets, *({"date": f"2024-{day}", "amount": "40"} for day in ("01-05", "01-09", "03-01")))
    assert readings(period, "EC_PJ") == {"2024-01": 80, "2024-02": 0}
    declare_complete(log=tickets, until=date(2024, 4, 29), user=developer)
    assert readings(period, "EC_PJ") == {"2024-01": 80, "2024-02": 0, "2024-03": 40}
    declare_complete(log=tickets, until=None, user=developer)
    assert readings(period, "EC_PJ") == {}


def test_a_row_is_corrected_voided_and_restored(tickets, period, developer):
    first, _second = add(
        tickets, {"date": "2024-01-05", "amount": "40"}, {"date": "2024-01-06", "amount": "2"}
    )
    correct(first, date="2024-02-05", amount="41")
    assert readings(period, "EC_PJ") == {"2024-01": 2, "2024-02": 41}
    save_rows(log=tickets, void=[first.pk], user=developer)
    assert readings(period, "EC_PJ") == {"2024-01": 2, "2024-02": 0}
    save_rows(log=tickets, restore=[first.pk], user=developer)
    assert readings(period, "EC_PJ") == {"2024-01": 2, "2024-02": 41}


def test_a_stale_change_is_refused(tickets, developer):
    [row] = add(tickets, {"date": "2024-01-05", "amount": "40"})
    correct(row, amount="41")
    with pytest.raises(ValidationError, match="Someone has changed"):
        save_rows(log=tickets, void=[row.pk], seen={row.pk: 0}, user=developer)


def test_a_register_runs_across_periods(dial, period, project):
    """620 on the dial over the 62 days from 1 December is 10 a day, times 10."""
    add(dial, {"date": "2024-11-30", "reading": "100"}, {"date": "2025-01-31", "reading": "720"})
    following = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    assert readings(period, "EG_PJ") == {"2024-12": 3100}
    assert readings(following, "EG_PJ") == {"2025-01": 3100}


def test_new_settings_change_the_months(dial, period, developer):
    add(dial, {"date": "2023-12-31", "reading": "1"}, {"date": "2024-01-31", "reading": "3"})
    change_settings(log=dial, units={"reading": "MWh"}, settings={}, user=developer)
    assert readings(period, "EG_PJ") == {"2024-01": 2000}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"date": "2024-02-29", "reading": "150"}, "row of 2024-02-29"),
        ({"date": "2024-01-15", "reading": "900"}, "row of 2024-01-31"),
        ({"date": str(timezone.localdate() + timedelta(days=2)), "reading": "999"}, "future"),
    ],
)
def test_a_row_that_contradicts_the_log_is_refused(dial, row, cause):
    add(dial, {"date": "2023-12-31", "reading": "100"}, {"date": "2024-01-31", "reading": "200"})
    with pytest.raises(ValidationError, match=cause):
        add(dial, row)
    assert dial.rows.count() == 2


def test_a_month_cannot_be_negative(tickets):
    with pytest.raises(ValidationError, match="Jan 2024"):
        add(tickets, {"date": "2024-01-05", "amount": "-3"})


def test_a_log_has_a_row_limit(tickets, monkeypatch):
    monkeypatch.setattr(row_checks, "MAX_ROWS", 1)
    with pytest.raises(ValidationError, match="can have 1 rows"):
        add(tickets, *[{"date": "2024-01-05", "amount": "1"}] * 2)


def test_a_month_from_rows_cannot_be_overtyped(tickets, period, activity):
    add(tickets, {"date": "2024-01-05", "amount": "40"})
    for value in ("7", None):
        with pytest.raises(BadCells, match="comes from its log"):
            type_in(period, activity, ("EC_PJ", "", "2024-01"), value)


def test_a_month_with_no_rows_gives_way_to_a_typed_one_and_comes_back(tickets, period, activity):
    type_in(period, activity, ("EC_PJ", "", "2024-02"), "7")
    assert readings(period, "EC_PJ")["2024-02"] == 7
    type_in(period, activity, ("EC_PJ", "", "2024-02"), None)
    assert readings(period, "EC_PJ")["2024-02"] == 0


def test_a_typed_month_is_kept_and_blocks_until_it_is_cleared(filled_period, activity):
    log = make_log(activity, "EC_PJ", "entries", until=END_OF_2024)
    add(log, {"date": "2024-01-05", "amount": "40"})
    assert readings(filled_period, "EC_PJ")["2024-01"] == 8000
    assert [error.code for error in run_checks(filled_period).errors] == ["twice"]
    type_in(filled_period, activity, ("EC_PJ", "", "2024-01"), None)
    assert readings(filled_period, "EC_PJ")["2024-01"] == 40
    assert not run_checks(filled_period).errors


def test_another_method_sets_the_log_aside_and_loses_no_row(tickets, period, activity, developer):
    add(tickets, {"date": "2024-01-05", "amount": "40"})
    set_method(activity=activity, series=tickets.key, method="", user=developer)
    assert readings(period, "EC_PJ") == {}
    with pytest.raises(ValidationError, match="no longer measures"):
        add(tickets, {"date": "2024-01-06", "amount": "1"})
    set_method(activity=activity, series=tickets.key, method="entries", user=developer)
    assert readings(period, "EC_PJ") == {"2024-01": 40, "2024-02": 0}


def test_unticking_a_logged_source_does_not_drop_it_unseen(tickets, period, activity, developer):
    add(tickets, {"date": "2024-01-05", "amount": "40"})
    activity.sources = [["EG_PJ", ""]]
    save_activity(activity=activity, user=developer)
    assert "undeclared" in {error.code for error in run_checks(period).errors}


def test_a_renamed_meter_keeps_its_log(project, period, developer):
    activity = factories.make_activity(project, sources=["EG_PJ", ("EC_PJ", "old")])
    log = make_log(activity, "EC_PJ", "entries", item="old", until=date(2024, 1, 31))
    add(log, {"date": "2024-01-05", "amount": "40"})
    activity.sources = [["EG_PJ", ""], ["EC_PJ", "new"]]
    save_activity(activity=activity, renamed={log.series: "new"}, user=developer)
    assert logs_in_use(activity)[SeriesKey("EC_PJ", "new")].pk == log.pk
    assert [(r.item, r.value) for r in period.readings.all()] == [("new", 40)]


def test_a_period_with_only_derived_readings_is_moved_and_removed(tickets, period, developer):
    add(tickets, {"date": "2024-01-05", "amount": "40"}, {"date": "2024-02-05", "amount": "2"})
    add(tickets, {"date": "2024-02-20", "amount": "3"})
    move_period(period=period, start=date(2024, 2, 10), end=END_OF_2024, user=developer)
    assert readings(period, "EC_PJ") == {"2024-02": 3}
    delete_period(period=period, user=developer)
    assert tickets.rows.count() == 3


def test_batches_give_the_count_and_the_days(farm, period):
    """(100 + 90) / 2 pigs from 21 January to 9 February."""
    log = make_log(farm, "N_p", "batches", item="sow", until=date(2024, 3, 31))
    add(log, {"from": "2024-01-21", "to": "2024-02-10", "head_in": "100", "head_out": "90"})
    assert readings(period, "N_p") == {"2024-01": 95, "2024-02": 95, "2024-03": 0}
    assert readings(period, "N_da") == {"2024-01": 11, "2024-02": 9, "2024-03": 0}


def test_a_herd_can_be_in_the_pens_every_day(farm, project, developer):
    farm.methods = [["N_da", "sow", "every_day"]]
    save_activity(activity=farm, user=developer)
    period = factories.make_period(project, date(2024, 1, 10), date(2024, 2, 29))
    assert readings(period, "N_da") == {"2024-01": 22, "2024-02": 29}
    assert not [w for w in run_checks(period).warnings if w.code == "no_evidence"]


def test_a_fuels_rows_stay_in_the_unit_they_were_entered_in(project, period):
    activity = factories.make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")])
    log = make_log(activity, "FC_PJ", "entries", item="diesel", until=date(2024, 1, 31))
    add(log, {"date": "2024-01-05", "amount": "200"})
    assert log.units["amount"] == "L"
    assert [(r.value, r.unit) for r in period.readings.all()] == [(200, "L")]


@pytest.mark.parametrize("method", ["entries", "register", "spans"])
def test_a_long_logs_stored_months_are_those_of_its_case(
    project, activity, period, developer, monkeypatch, method
):
    """A long log is worked out only where a change bears on it, here after each random change."""
    monkeypatch.setattr(months, "SHORT_LOG_ROWS", 0)
    monkeypatch.setattr(additions, "SHORT_LOG_ROWS", 0)
    chance = random.Random(method)
    log = make_log(activity, "EC_PJ", method, until=END_OF_2024)
    factories.fill(period, activity, "EG_PJ", 500_000)
    steps = list(range(-1, 31))
    chance.shuffle(steps)
    for step in steps:
        day = date(2024, 1, 1) + timedelta(days=13 * step)
        cells = {
            "entries": {"date": day, "amount": chance.randint(1, 999)},
            "register": {"date": day, "reading": 1000 * (step + 2) + chance.randint(0, 999)},
            "spans": {"from": day, "to": day + timedelta(days=12), "amount": chance.randint(1, 99)},
        }
        [row] = add(log, cells[method])
        if chance.random() < 0.3:
            save_rows(log=log, void=[row.pk], user=developer)
            if method == "spans":
                save_rows(log=log, restore=[row.pk], user=developer)
    dossier = live_dossier(period)
    [record] = dossier.activities
    assert not any(value["parameter"] == "EC_PJ" for value in record.case["values"])
    in_case = {s.slot: s.value for s in record.result.steps.values() if s.from_log}
    assert len(in_case) >= 11
    assert readings(period, "EC_PJ") == in_case
    assert totals_by_project([project])[project.pk][0].totals.total == dossier.totals.total


@pytest.mark.parametrize("seed", range(3))
def test_a_long_registers_months_keep_up_with_its_logger(dial, period, monkeypatch, seed):
    """Readings come in order, a few on most days, and some of a day's come late."""
    monkeypatch.setattr(additions, "SHORT_LOG_ROWS", 0)
    chance, day = random.Random(seed), date(2023, 12, 29)
    while day < date(2024, 3, 5):
        for hour in chance.sample(range(24), chance.randint(1, 3)):
            hours = (day - date(2023, 12, 1)).days * 24 + hour
            add(dial, {"date": f"{day}T{hour:02}:00", "reading": hours * 7 + chance.randint(0, 6)})
        day += timedelta(days=chance.choice([1, 1, 1, 4]))
    stored = dial.months.order_by("slot")
    for kept, fresh in zip(stored, months.derive_months(dial, period), strict=True):
        assert kept.figures == pytest.approx(fresh.figures, rel=Decimal("1e-24"))
        assert (kept.uncovered, kept.row_count) == (fresh.uncovered, fresh.row_count)
        assert kept.rows_without_evidence == fresh.rows_without_evidence
    assert list(readings(period, "EG_PJ")) == ["2024-01", "2024-02"]


def test_a_days_earlier_reading_changes_the_days_before_it(dial, period, monkeypatch):
    monkeypatch.setattr(additions, "SHORT_LOG_ROWS", 0)
    add(dial, {"date": "2023-12-31", "reading": "0"}, {"date": "2024-02-09", "reading": "800"})
    add(dial, {"date": "2024-02-09T06:00", "reading": "400"})
    assert readings(period, "EG_PJ") == {"2024-01": 3100}  # 31 of the 40 days of 400 × 10


def test_a_slip_in_a_long_register_is_not_taken_for_a_roll_over(activity, period, monkeypatch):
    monkeypatch.setattr(months, "SHORT_LOG_ROWS", 0)
    log = make_log(activity, "EG_PJ", "register", settings={"rolls_over_at": "10000"})
    days = (date(2024, 1, 1) + timedelta(days=n) for n in range(90))
    add(log, *({"date": day, "reading": 8000 + 10 * n} for n, day in enumerate(days)))
    add(log, {"date": "2024-03-31", "reading": "890"})
    assert list(readings(period, "EG_PJ")) == ["2024-02"]


def test_an_empty_fuel_log_follows_its_set_ups_unit(project, developer):
    activity = factories.make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")])
    log = make_log(activity, "FC_PJ", "entries", item="diesel")
    activity.fuel_units = {"diesel": "kg"}
    save_activity(activity=activity, user=developer)
    log.refresh_from_db()
    assert set(log.units.values()) == {"kg"}


def test_rows_of_an_unticked_source_are_a_warning_before_they_are_complete(
    tickets, period, activity, developer
):
    declare_complete(log=tickets, until=None, user=developer)
    add(tickets, {"date": "2024-03-01", "amount": "900"})
    activity.sources = [["EG_PJ", ""]]
    save_activity(activity=activity, user=developer)
    assert "log_unused" in [warning.code for warning in run_checks(period).warnings]


def test_an_activity_is_removed_only_once_its_rows_are_voided(tickets, activity, developer):
    [row] = add(tickets, {"date": "2024-03-01", "amount": "900"})
    with pytest.raises(ValidationError, match="Void them first"):
        delete_activity(activity=activity, user=developer)
    save_rows(log=tickets, void=[row.pk], user=developer)
    delete_activity(activity=activity, user=developer)
    assert not activity.project.activities.exists()
