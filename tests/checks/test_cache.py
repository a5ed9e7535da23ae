"""The cached checks always equal fresh ones, and a write has only its own site checked again."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from unittest import mock

import pytest
from django.utils import timezone

from methodologies.engine.cells import Cell
from tests import factories
from tests.checks.conftest import GENERATED, USED
from tests.checks.years import support
from tests.logs import building
from tgo_portal.audit import actions as audit
from tgo_portal.audit.models import Entry
from tgo_portal.checks import cache
from tgo_portal.checks.actions import explain
from tgo_portal.checks.cache import activities as cached_activities
from tgo_portal.checks.cache.stamps import OF_ONE_ACTIVITY
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions import attachments, meter_errors, meters
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.factors.models import Factor
from tgo_portal.grid.actions.notes import save_note
from tgo_portal.logs.actions import evidence as log_evidence
from tgo_portal.logs.actions import logs, rows
from tgo_portal.monitoring.actions import estimates, periods
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import ExternalPeriod, MonitoringPeriod
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import update_project
from tgo_portal.projects.setup import SetupValue

FEED = "T-VER-S-METH-09-07"
MARCH = Cell("EG_PJ", "", "2024-03")


@pytest.fixture
def other(project, clean):
    site = factories.make_activity(project, name="South cell")
    factories.fill(clean, site, "EG_PJ", GENERATED)
    factories.fill(clean, site, "EC_PJ", USED)
    support(clean, site)
    factories.register_meters(site)
    return site


@pytest.fixture
def rechecked(monkeypatch, clean, other):
    """Compare the cache with fresh checks, and return the sites that it had to check again."""
    seen, check = set(), cached_activities.check_activity

    def counting(checked, breaches):
        seen.add(checked.activity)
        return check(checked, breaches)

    def compare():
        seen.clear()
        period = MonitoringPeriod.objects.get(pk=clean.pk)
        kept, fresh = cache.cached_problems(period), run_checks(period)
        assert (kept.errors, kept.warnings) == (fresh.errors, fresh.warnings)
        summary = cache.check_summary(period)
        assert (summary.errors, summary.unexplained) == (len(fresh.errors), len(fresh.unexplained))
        return set(seen)

    monkeypatch.setattr(cached_activities, "check_activity", counting)
    compare()
    return compare


def on_readings_and_evidence(period, activity, user):
    """Make one write after another, and pause after each."""
    here = {"period": period, "activity": activity, "user": user}
    yield save_readings(changes=[ReadingChange(MARCH, Decimal(470_001))], **here)
    bill = activity.attachments.get(period=period, **MARCH._asdict()).evidence
    yield attachments.confirm(evidence=bill, cells=[MARCH], **here)
    yield attachments.detach(evidence=bill, cells=[MARCH], **here)
    sheet = attachments.add_evidence(
        project=period.project, content=b"a,b\n1,2\n", name="march.csv", user=user
    )
    yield attachments.attach(evidence=sheet, cells=[MARCH], **here)
    yield attachments.set_kind(evidence=sheet, kind=EvidenceKind.TRANSCRIPTION, user=user)
    yield attachments.set_kind(evidence=sheet, kind=EvidenceKind.EXPORT, user=user)
    gap = {"method": "other", "days": 3, "note": "The meter was away for repair."}
    yield estimates.save_estimates(changes={MARCH: gap}, **here)


def on_the_set_up(period, activity, user):
    activity.conditions = []
    yield save_activity(activity=activity, user=user)
    values = [*activity.setup.values, SetupValue("OX", value="0.05")]
    yield save_fixed_values(activity=activity, values=values, user=user)


def on_meters(period, activity, user):
    yield meters.delete_meter(meter=activity.meters.get(parameter="EG_PJ"), user=user)
    meter = Meter(activity=activity, parameter="EG_PJ", name="Export")
    yield meters.save_meter(meter=meter, user=user)
    meter.maximum_error = Decimal(1)
    yield meters.save_meter(meter=meter, user=user)
    calibration = Calibration(
        meter=meter, calibrated_on=date(2023, 6, 1), valid_until=date(2024, 5, 31)
    )
    yield meters.save_calibration(calibration=calibration, user=user)
    calibration.valid_until = date(2024, 8, 31)
    yield meters.save_calibration(calibration=calibration, user=user)
    here = {"period": period, "meter": meter, "user": user}
    yield meter_errors.apply_meter_error(maximum_error=Decimal(1), errors_found={}, **here)
    yield meter_errors.withdraw_meter_error(**here)
    yield meters.delete_calibration(calibration=calibration, user=user)


def on_a_log(period, activity, user):
    cleared = [ReadingChange(Cell("EC_PJ", "", month), None) for month in period.span.months]
    yield save_readings(period=period, activity=activity, changes=cleared, user=user)
    yield (log := building.make_log(activity, "EC_PJ", "entries"))
    here, bill = {"log": log, "user": user}, period.project.evidence.first()
    days = (period.start + timedelta(days=n) for n in range(366))
    yield (added := building.add(log, *({"date": str(day), "amount": "260"} for day in days)))
    yield logs.declare_complete(until=period.end, **here)
    yield logs.change_settings(units={"amount": "MWh"}, settings={}, **here)
    yield building.correct(added[0], amount="2")
    yield rows.save_rows(void=[added[0].pk], **here)
    yield rows.save_rows(restore=[added[0].pk], **here)
    for row in (None, added[1]):
        yield log_evidence.attach_to_log(row=row, evidence=bill, **here)
        yield log_evidence.detach_from_log(row=row, evidence=bill, **here)
    yield log_evidence.attach_to_log(row=added[2], evidence=bill, **here)
    yield building.correct(added[2], amount="2")
    yield log_evidence.attach_to_log(row=added[2], evidence=bill, **here)
    with mock.patch.object(rows, "_MANY_ROWS", 100):
        yield rows.save_rows(void=[row.pk for row in added], **here)


def test_each_write_to_a_site_has_that_site_alone_checked_again(
    clean, activity, developer, rechecked
):
    for writes in (on_readings_and_evidence, on_meters, on_a_log, on_the_set_up):
        for _written in writes(clean, activity, developer):
            assert rechecked() == {activity}, Entry.objects.latest("pk").code
    assert set(OF_ONE_ACTIVITY) - set(Entry.objects.values_list("code", flat=True)) == set()


def test_a_meter_that_moves_has_both_sites_checked_again(activity, other, developer, rechecked):
    meter = activity.meters.get(parameter="EG_PJ")
    meter.activity, meter.name = other, "Moved"
    meters.save_meter(meter=meter, user=developer)
    assert rechecked() == {activity, other}


def test_an_explanation_counts_at_once_and_has_no_site_checked_again(clean, developer, rechecked):
    [warning] = run_checks(clean).unexplained  # two sites earn twice the PDD's estimate
    explain(period=clean, explanations={warning.token: "A second cell opened."}, user=developer)
    assert rechecked() == set()
    assert cache.check_summary(clean).ready


def test_what_all_sites_share_has_them_all_checked_again(
    project, clean, activity, other, developer, rechecked
):
    assert rechecked() == set()
    project.started_on = date(2024, 2, 1)
    update_project(project=project, user=developer)
    assert rechecked() == {activity, other}
    periods.move_period(period=clean, start=clean.start, end=date(2025, 1, 31), user=developer)
    assert rechecked() == {activity, other}
    Factor.objects.filter(status=Factor.Status.PUBLISHED).update(status=Factor.Status.SUPERSEDED)
    assert rechecked() == {activity, other}
    audit.record(project.chain, developer, "something.new")
    assert rechecked() == {activity, other}


def test_a_note_has_no_site_checked_again(clean, activity, developer, rechecked):
    place = ActivityPeriod(clean, activity)
    save_note(activity_period=place, cell=MARCH, text="Read a day late.", user=developer)
    assert rechecked() == set()


def test_a_site_is_checked_again_when_another_takes_the_project_over_a_limit(
    project, clean, other, rechecked
):
    fixed = {"distance": "1", "pond_depth": "3"}
    options = {"landfill": "semi_aerobic", "landfill_model": "decay", "wastewater": "by_threshold"}
    feed = factories.make_activity(
        project,
        FEED,
        sources=["W", "Q_ww"],
        options=options,
        values=[SetupValue(name, value=figure) for name, figure in fixed.items()],
    )
    for name, figure in {"W": 1, "COD_inf": 1500, "COD_eff": 500}.items():
        factories.fill(clean, feed, name, figure)
    factories.fill(clean, feed, "Q_ww", 200_000)  # 15,053 t a year, of the 20,000 allowed
    assert rechecked() == {feed}
    factories.fill(clean, other, "EC_PJ", 2_000_000)  # over 10,000 t more
    assert rechecked() == {feed, other}
    assert "shared_limit" in {error.code for error in cache.cached_problems(clean).errors}


def test_a_certificate_in_a_twin_project_counts_at_once(project, clean, developer, rechecked):
    project.registration = "901"
    update_project(project=project, user=developer)
    twin = factories.make_project(developer, registration="901")
    rechecked()
    ExternalPeriod.objects.create(
        project=twin,
        crediting_period=twin.crediting_periods.get(),
        start=clean.start,
        end=clean.end,
        tonnes=1,
        reference="C-1",
    )
    assert rechecked() == set()
    assert [error.code for error in cache.cached_problems(clean).errors] == ["certified_elsewhere"]


def test_a_new_day_has_only_the_sites_that_it_may_change_checked_again(
    monkeypatch, activity, other, developer, rechecked
):
    def on(day):
        noon = datetime(day.year, day.month, day.day, 5, tzinfo=UTC)  # in Bangkok
        monkeypatch.setattr(timezone, "now", lambda: noon)
        return rechecked()

    Calibration.objects.filter(meter__activity=activity).update(valid_until=date(2024, 11, 20))
    audit.record(activity.project.chain, developer, "something.new")
    both = {activity, other}
    assert on(date(2024, 11, 19)) == both
    assert on(date(2024, 11, 20)) == set()
    assert on(date(2024, 11, 21)) == {activity}  # its calibration has lapsed
    assert on(date(2024, 11, 22)) == {activity}  # and now for two days
    assert on(date(2024, 12, 1)) == both  # December is no longer in the future
    assert on(date(2024, 12, 31)) == {activity}
    assert on(date(2025, 1, 1)) == both  # the period has ended
    assert on(date(2025, 1, 1) + timedelta(days=400)) == set()


def test_a_site_says_which_months_are_missing_warned_or_unsupported(
    clean, activity, other, developer
):
    changes = [ReadingChange(Cell("EG_PJ", "", "2024-02"), None), ReadingChange(MARCH, Decimal(9))]
    save_readings(period=clean, activity=other, changes=changes, user=developer)
    states = cache.site_states(clean)
    assert list(states) == [activity.pk, other.pk]
    well_kept, faulty = states.values()
    assert well_kept.missing | well_kept.warned | well_kept.unsupported == set()
    assert (well_kept.supported, well_kept.readings) == (24, 24)
    assert (faulty.missing, faulty.warned) == ({"2024-02"}, {"2024-03"})
    assert (faulty.unsupported, faulty.supported, faulty.readings) == ({"2024-03"}, 22, 23)
