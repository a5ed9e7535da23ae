from datetime import date

import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse

from tests.factories import fill, make_activity, make_project, organisation_of
from tests.grid.pages import close, year
from tests.logs.building import add, make_log
from tests.routes import world
from tests.verification import steps
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.models import RegisteredForecast, Snapshot
from tgo_portal.core.models import AppendOnly
from tgo_portal.deletion.actions import delete_draft_period
from tgo_portal.deletion.contents import NAMES, VOIDED, contents_of_period
from tgo_portal.deletion.relations import dependants
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification import integrity
from tgo_portal.verification.actions.submissions import withdraw
from tgo_portal.verification.models import Declaration, EngagementAnswer, Submission, Team

END = date(2024, 12, 31)


def url_of(row):
    return reverse(f"deletion:{'project' if isinstance(row, Project) else 'period'}", args=[row.pk])


def delete(client, row):
    seen = client.get(url_of(row)).context["contents"].digest
    return client.post(url_of(row), {"seen": seen}, follow=True).text


def census():
    return {m: m._base_manager.count() for m in apps.get_models() if "tgo_portal" in m.__module__}


def furnish(activity, developer):
    """Give an activity a period with readings, imports, evidence, explanations and a meter."""
    period = MonitoringPeriod.objects.get(pk=world._open_year(activity, developer)["period_id"])
    steps.support(period, activity)
    world._meter(activity, developer)
    add(make_log(activity, "EC_PJ", "entries", until=END), {"date": "2024-12-05", "amount": "80"})
    steps.explain_all(period)
    return period


@pytest.mark.parametrize("root", [Project, MonitoringPeriod])
def test_no_model_can_block_the_deletion_of_a_draft(root):
    """A new model must go with its draft, or exist only once something was frozen or signed."""
    reached = {rows.model for rows in dependants(root(pk=1))}
    submitted = {
        rows.model for row in (Snapshot(pk=1), Submission(pk=1)) for rows in dependants(row)
    }
    answered = {EngagementAnswer, Team, Declaration}  # a body's own record, not the developer's
    frozen = {Snapshot, Submission, RegisteredForecast, *submitted, *answered}
    assert {model for model in reached if issubclass(model, AppendOnly)} <= frozen
    for model in {root, *reached}:
        for relation in model._meta.get_fields(include_hidden=True):
            if isinstance(relation, models.ManyToOneRel) and relation.on_delete != models.SET_NULL:
                assert relation.on_delete in (models.CASCADE, models.PROTECT), relation
                # One that cascades, or is never deleted, may point at its own kind.
                is_safe = relation.on_delete == models.CASCADE or issubclass(model, AppendOnly)
                assert relation.related_model in reached - (set() if is_safe else {model})


def test_each_name_is_of_a_model():
    assert NAMES.keys() - {VOIDED} <= {model._meta.label_lower for model in apps.get_models()}


def test_a_project_goes_whole_and_takes_nothing_else(signed_in, developer, verifier, activity):
    furnish(activity, developer)
    signed_in.get("/")
    before = census()
    doomed = make_project(developer, title_th="ทดลอง")
    steps.invite(doomed, verifier)
    furnish(make_activity(doomed), developer)
    assert "The project was deleted." in delete(signed_in, doomed)
    grown = {model.__name__ for model, count in census().items() if count != before[model]}
    assert grown == {"Entry", "Notification"}
    assert Entry.objects.filter(chain=doomed.chain).latest("number").code == "project.removed"
    log = signed_in.get(reverse("organisations:detail", args=[organisation_of(developer).pk]))
    assert "Deleted the project ทดลอง" in log.text
    assert list(integrity.faults()) == []


def test_a_period_goes_after_saying_what_it_holds(signed_in, developer, activity):
    other = steps.year(activity, 2023, EG_PJ=1)
    period = furnish(activity, developer)
    lines = dict(signed_in.get(url_of(period)).context["contents"].lines)
    assert (lines["Readings"], lines["Imports"]) == ("24", "1")
    assert "The period was deleted." in delete(signed_in, period)
    assert list(MonitoringPeriod.objects.all()) == [other]
    assert other.readings.filter(parameter="EG_PJ").count() == 12
    assert activity.project.evidence.count() == 2
    assert "Readings: 24" in wording.describe(Entry.objects.get(code="period.emptied"))
    assert not year(activity.project, 2024).readings.exists()  # no rows, and no zeros for them


def test_nothing_goes_unconfirmed_or_unseen(signed_in, period, activity):
    seen = contents_of_period(period).digest
    fill(period, activity, "EG_PJ", [1])
    for row in (period, period.project):
        for answer in ({}, {"seen": seen}):
            assert "Nothing was deleted" in signed_in.post(url_of(row), answer, follow=True).text
    assert Reading.objects.count() == 1


def test_what_was_once_submitted_stays(signed_in, filled_period, verifier, developer):
    steps.engage(filled_period.project, verifier)
    withdraw(submission=steps.submit(filled_period), user=developer)
    for row in (filled_period, filled_period.project):
        assert "stays on record" in delete(signed_in, row)
    assert filled_period.readings.count() == 24


def test_a_project_with_credits_certified_elsewhere_stays(signed_in, project):
    steps.certified_elsewhere(project, 2021)
    assert "stays on record" in delete(signed_in, project)
    assert Project.objects.exists()


def test_a_dial_reading_that_another_period_needs_stays(signed_in, project, activity):
    first, second = year(project, 2023), year(project, 2024)
    log = make_log(activity, "EC_PJ", "register")
    days = {"2022-12-31": 0, "2024-01-10": 374, "2024-06-01": 900, "2024-12-01": 1500}
    add(log, *({"date": day, "reading": str(dial)} for day, dial in days.items()))
    before = list(first.readings.order_by("slot").values_list("value"))
    assert len(before) == 12
    close(first)
    assert contents_of_period(second).kept_rows == 1
    delete(signed_in, second)
    assert [str(row.day) for row in log.rows.filter(voided=False).order_by("day")] == [*days][:2]
    assert list(first.readings.order_by("slot").values_list("value")) == before


def test_tickets_stay_while_a_later_period_needs_their_log_complete(signed_in, project, activity):
    first, second = year(project, 2023), year(project, 2024)
    log = make_log(activity, "EC_PJ", "entries", until=END)
    add(log, {"date": "2023-03-01", "amount": "70"})
    delete(signed_in, first)
    assert second.readings.count() == 12
    assert year(project, 2023).readings.get(slot="2023-03").value == 70


@pytest.fixture
def two_years_of_waste(project):
    options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
    values = [SetupValue("distance", value="10")]
    feed = make_activity(
        project, "T-VER-S-METH-09-07", sources=["W"], options=options, values=values
    )
    return steps.year(feed, 2023, W=1000), steps.year(feed, 2024, W=0)


def test_later_periods_stop_counting_its_waste(signed_in, two_years_of_waste):
    assert signed_in.get("/").context["overviews"][0].credits[1].credits > 0
    delete(signed_in, two_years_of_waste[0])
    assert signed_in.get("/").context["sum"].total == 0


def test_waste_that_a_submitted_period_counts_stays(two_years_of_waste, developer):
    first, second = two_years_of_waste
    close(second)
    with pytest.raises(ValidationError, match="counts the decay"):
        delete_draft_period(period=first, seen=contents_of_period(first).digest, user=developer)
