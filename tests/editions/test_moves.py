"""Moving an activity to a new edition or set-up, and taking the move back."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.api.calling import Caller, reading, token_of
from tests.editions.second_edition import SECOND
from tests.logs.building import add, make_log, readings
from tests.verification import steps
from tgo_portal.calculation.cases.building import case_for
from tgo_portal.calculation.totals.cache import totals_by_activity
from tgo_portal.checks.service import run_checks
from tgo_portal.deletion.actions import delete_draft_project
from tgo_portal.deletion.contents import contents_of_project
from tgo_portal.editions.actions.moves import move_activities, undo_move
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.grid.history import history_of
from tgo_portal.imports.actions.bulk_imports import open_file
from tgo_portal.logs.actions.evidence import attach_to_log
from tgo_portal.monitoring.actions.periods import move_period
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import SetupValue
from tgo_portal.reports.report import render_html
from tgo_portal.verification.brought_forward import drifts
from tgo_portal.verification.comparison import PeriodComparison
from tgo_portal.verification.models import ClaimMatch

NEW_YEAR = date(2024, 1, 1)


def move(activity, edition=None, day=NEW_YEAR, **more):
    user, edition = factories.developer_of(activity.project), edition or activity.methodology
    (new,) = move_activities(
        activities=[activity], edition=edition, first_day=day, user=user, **more
    )
    activity.refresh_from_db()
    return Activity.objects.get(pk=new.pk)


def confirm_conditions(activity, user):
    activity.conditions = list(activity.methodology.conditions)
    save_activity(activity=activity, user=user, reason="")


def baseline(period):
    return run_checks(period).dossier.totals.total["BE"]


def history(period, activity):
    rows = case_for(period, activity)["values"]
    return {row["year"]: Decimal(row["value"]) for row in rows if row.get("origin") == "history"}


def test_the_new_edition_counts_the_decay_of_earlier_waste_and_the_old_period_is_untouched(canteen):
    first, second = (steps.year(canteen, year, W=100) for year in (2023, 2024))
    before, unmoved = run_checks(first).dossier.fingerprint, baseline(second)
    new = move(canteen, SECOND)
    assert run_checks(first).dossier.fingerprint == before
    assert (list(first.activities), list(second.activities)) == ([canteen], [new])
    assert history(second, new) == {2023: 1200}
    assert baseline(second) == pytest.approx(unmoved * Decimal("0.9"))
    assert [
        change.new for change in history_of(ActivityPeriod(second, new), Cell("W", "", "2024-01"))
    ] == [100]


def test_correcting_earlier_waste_reaches_the_later_editions_through_two_moves(canteen):
    first, _second, third = (steps.year(canteen, year, W=100) for year in (2022, 2023, 2024))
    new = move(move(canteen, day=date(2023, 1, 1)), SECOND)
    cached = totals_by_activity(third, PublishedFactors.now())[new.pk].years[2024]["BE"]
    factories.fill(first, canteen, "W", [400])
    assert history(third, new) == {2022: 1500, 2023: 1200}
    assert totals_by_activity(third, PublishedFactors.now())[new.pk].years[2024]["BE"] > cached


def test_a_period_with_days_on_both_sides_claims_each_day_once(canteen, developer):
    first = factories.make_period(canteen.project, date(2024, 1, 1), date(2024, 3, 15))
    new = move(canteen, SECOND, date(2024, 3, 16))
    move_period(period=first, start=first.start, end=date(2024, 4, 30), user=developer)
    factories.fill(first, canteen, "W", [10, 10, 5])
    days = [str(one.result.period.end) for one in run_checks(first).dossier.activities]
    assert days == ["2024-03-15", "2024-04-30"]
    assert case_for(first, new)["period"]["start"] == "2024-03-16"
    assert history(first, new) == {2024: 25}
    with pytest.raises(ValidationError, match="both sides"):
        undo_move(activity=new, user=developer)


def test_only_the_first_period_under_the_move_reports_it(canteen, developer, verifier):
    steps.engage(canteen.project, verifier)
    first, second, third = (steps.year(canteen, year, W=100) for year in (2022, 2023, 2024))
    verified = steps.in_review(first, verifier)
    steps.opine(verified, verifier)
    with pytest.raises(ValidationError, match="needs a reason"):
        move(canteen, SECOND, reason="")
    new = move(canteen, SECOND, reason="TGO revised it")
    assert drifts(steps.fresh(verified)) == []
    assert run_checks(second).dossier.amendments == ()
    steps.opine(submission := steps.in_review(second, verifier), verifier)

    assert [error.code for error in run_checks(third).errors] == ["condition"]
    confirm_conditions(new, developer)
    dossier = steps.submit(third).snapshot.dossier
    (amendment,) = dossier.amendments
    assert (amendment.reason, amendment.may_need_revalidation) == ("TGO revised it", True)
    compared = PeriodComparison(submission.snapshot.dossier, dossier).of_activity(
        dossier.activities[0]
    )
    assert not compared.is_new
    by_site = PeriodComparison(submission.snapshot.dossier, dossier, {new.pk: [canteen.pk]})
    assert by_site.of_site(new.pk).old is not None
    assert "Until 31 Dec 2023 the activity was monitored under version 01" in render_html(
        dossier, "en"
    )
    assert not ClaimMatch.objects.exists()
    with pytest.raises(ValidationError, match="has been submitted"):
        undo_move(activity=new, user=developer)


def test_a_move_cannot_reach_into_a_submitted_period_or_change_its_landfill_model(
    canteen, developer, verifier
):
    steps.engage(canteen.project, verifier)
    steps.submit(steps.year(canteen, 2023, W=100))
    with pytest.raises(ValidationError, match="no longer be moved"):
        move(canteen, day=date(2023, 1, 1))
    new = move(canteen, SECOND)
    new.options["landfill_model"] = "lifetime"
    with pytest.raises(ValidationError, match="cannot change"):
        save_activity(activity=new, user=developer)


def test_waste_that_was_credited_for_its_lifetime_is_not_credited_again(canteen, developer):
    canteen.options["landfill_model"] = "lifetime"
    save_activity(activity=canteen, user=developer)
    _first, second = (steps.year(canteen, year, W=100) for year in (2023, 2024))
    new = move(canteen)
    new.options["landfill_model"] = "decay"
    save_activity(activity=new, user=developer)
    assert history(second, new) == {}


@pytest.fixture
def dial(activity):
    """A register that rises 1,000 kWh a day, read on the 15th, over two periods of two months."""
    project = activity.project
    old = factories.make_period(project, date(2023, 11, 1), date(2023, 12, 31))
    new = factories.make_period(project, NEW_YEAR, date(2024, 2, 29))
    log = make_log(factories.register_meters(activity), "EG_PJ", "register")
    days = [date(2023, month, 15) for month in (10, 11, 12)] + [
        date(2024, m, 15) for m in (1, 2, 3)
    ]
    add(log, *({"date": str(day), "reading": str((day - days[0]).days * 1000)} for day in days))
    return old, new, log


def test_logs_meters_clerks_and_evidence_go_on(activity, dial, developer):
    first, second, log = dial
    clerk = factories.make_clerk(activity)
    factories.fill(second, activity, "EC_PJ", 900)
    bill = add_evidence(project=activity.project, content=b"%PDF-1.7", name="b.pdf", user=developer)
    cells = [Cell("EC_PJ", "", "2024-01")]
    attach(evidence=bill, activity=activity, period=second, cells=cells, user=developer)
    before = run_checks(first).dossier.fingerprint
    new = move(activity)
    assert run_checks(first).dossier.fingerprint == before
    assert readings(second, "EG_PJ") == {"2024-01": 31_000, "2024-02": 29_000}
    assert (log.rows.count(), new.logs.get().rows.count()) == (4, 4)
    (record,) = run_checks(second).dossier.activities
    assert record.result.figure("BE", 2024) > 0
    assert [file.supports for file in record.evidence] == [tuple(cells)]
    assert [len(meter.calibrations) for meter in record.meters] == [1]
    assert new.clerks.get().user == clerk
    file = open_file(
        activity.project,
        second.span,
        f"site,month,EC_PJ\n{new.name},2024-01,5\n".encode(),
        heading="site",
    )
    assert [match.site for match in file.matches] == [new.pk]


def test_a_row_that_both_logs_hold_keeps_its_photo(activity, dial, developer):
    log = dial[2]
    photo = add_evidence(project=activity.project, content=b"%PDF-1", name="d.pdf", user=developer)
    for row in log.rows.all():
        attach_to_log(log=log, row=row, evidence=photo, user=developer)
    days = sorted(log.rows.values_list("day", flat=True))
    new = move(activity)
    for each in (log, new.logs.get()):
        assert list(each.rows.filter(attachments=None)) == []
    undo_move(activity=new, user=developer)
    assert sorted(log.attachments.values_list("row__day", flat=True)) == days


def test_undoing_a_move_restores_both_periods(activity, dial, developer):
    periods = dial[:2]
    factories.fill(periods[1], activity, "EC_PJ", 900)
    before = [run_checks(period).dossier.fingerprint for period in periods]
    new = move(activity)
    save_fixed_values(activity=new, values=[SetupValue("OX", value="0.2")], user=developer)
    assert undo_move(activity=new, user=developer) == activity
    assert [run_checks(period).dossier.fingerprint for period in periods] == before
    assert list(activity.project.activities.values_list("last_day", flat=True)) == [None]


def test_a_system_that_still_sends_to_the_old_activity_is_told(activity, dial, developer):
    _first, second, log = dial
    new, caller = move(activity), Caller(token_of(developer))
    reply = caller.send(
        f"periods/{second.pk}/activities/{activity.pk}/readings", reading(parameter="EC_PJ")
    )
    assert reply.status_code == 404
    assert f"Use activity {new.pk} instead" in reply.json()["errors"][0]["message"]
    row = {"date": "2024-04-15", "reading": "183000", "ref": "april"}
    assert "This log ended" in caller.post(f"logs/{log.pk}/rows", {"rows": [row]}).text
    listed = caller.get("projects").json()["items"][0]["activities"]
    assert [(one["first_day"], one["last_day"], one["original"]) for one in listed] == [
        (None, "2023-12-31", None),
        ("2024-01-01", None, activity.pk),
    ]


def test_the_page_moves_every_site_and_names_what_the_edition_dropped(
    canteen, signed_in, developer
):
    project = canteen.project
    options = canteen.options | {"wastewater": "always"}
    piggery = factories.make_activity(project, canteen.code, sources=["W", "Q_ww"], options=options)
    period = steps.year(piggery, 2024, Q_ww=80)
    assert (
        "A newer edition exists"
        in signed_in.get(reverse("projects:activities", args=[project.pk])).text
    )
    posted = {"do": "move", "edition": "02", "first_day": "2024-01-01", "others": "on"}
    page = signed_in.post(reverse("editions:dates", args=[canteen.pk]), posted, follow=True)
    assert "were not carried over" in page.text
    assert "(Q_ww)" in page.text
    assert [one.version for one in period.activities] == ["02", "02"]
    assert piggery.readings.count() == 12
    for route in ("checks:period", "sites:board", "calculation:results", "evidence:period"):
        assert signed_in.get(reverse(route, args=[period.pk])).status_code == 200
    delete_draft_project(project=project, seen=contents_of_project(project).digest, user=developer)
    assert not Activity.objects.exists()
