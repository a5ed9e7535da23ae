from datetime import date
from unittest.mock import patch

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.checks.years import support
from tgo_portal.checks.service import run_checks
from tgo_portal.evidence.actions.meters import save_meter
from tgo_portal.evidence.models import Meter
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.projects.actions.activities import save_activity


def errors(period):
    return {error.code: error for error in run_checks(period).errors}


def today_is(*day):
    return patch("django.utils.timezone.localdate", return_value=date(*day))


def test_a_project_with_no_activity(period):
    assert errors(period)["no_activity"].url == reverse(
        "projects:activities", args=[period.project_id]
    )


def test_missing_months_are_one_entry_that_links_to_the_first(clean, activity, developer):
    cleared = [ReadingChange(Cell("EG_PJ", "", f"2024-{n:02}"), None) for n in (3, 4, 5, 9)]
    save_readings(period=clean, activity=activity, changes=cleared, user=developer)
    [error] = run_checks(clean).errors
    assert error.message.en == (
        "Net electricity generated from the methane, Mar 2024 – May 2024, Sep 2024: "
        "The reading is missing."
    )
    assert "มี.ค. 2567 – พ.ค. 2567, ก.ย. 2567" in error.message.th
    assert error.url.endswith("?cell=EG_PJ%7C%7C2024-03")
    assert len(error.places) == 4
    assert not run_checks(clean).ready


def test_a_fault_in_the_set_up_links_to_the_page_that_mends_it(signed_in, period, project):
    options = {"landfill": "managed_anaerobic", "landfill_model": "lifetime"}
    feed = factories.make_activity(project, "T-VER-S-METH-09-07", sources=["W"], options=options)
    flare = factories.make_activity(project, sources=["V_CH4"])
    factories.fill(period, feed, "W", 100)
    factories.fill(period, flare, "V_CH4", 4)
    found = errors(period)
    url, row = found["missing_value"].url.split("#")
    assert url == reverse("projects:values", args=[feed.pk])
    assert f'id="{row}"' in signed_in.get(url).text
    assert found["missing_option"].url == reverse("projects:sources", args=[flare.pk])


def test_a_period_can_be_submitted_from_the_day_after_it_ends(clean):
    with today_is(2024, 12, 31):
        assert list(errors(clean)) == ["not_ended"]
    with today_is(2025, 1, 1):
        assert errors(clean) == {}


def test_future_months(clean):
    with today_is(2024, 10, 15):
        found = errors(clean)
    assert [place.slot for place in found["future"].places] == ["2024-11", "2024-12"]


def test_a_condition_that_is_not_confirmed(clean, activity, developer):
    dropped = activity.conditions.pop()
    save_activity(activity=activity, user=developer)
    [error] = run_checks(clean).errors
    assert activity.methodology.conditions[dropped].th in error.message.th


def test_an_emission_cannot_be_dropped_by_unticking_its_source(clean, activity, developer):
    activity.sources = [["EG_PJ", ""]]
    save_activity(activity=activity, user=developer)
    [error] = run_checks(clean).errors
    assert (error.code, error.places[0]) == ("undeclared", ("EC_PJ", "", "2024-01"))

    cleared = [ReadingChange(Cell(*place), None) for place in error.places]
    save_readings(period=clean, activity=activity, changes=cleared, user=developer)
    assert run_checks(clean).errors == ()


def test_queries_do_not_grow_with_activities_files_or_meters(period, project, developer):
    def add_activity_and_count():
        activity = factories.make_activity(project)
        factories.fill(period, activity, "EG_PJ", 1000)
        support(period, activity)
        save_meter(meter=Meter(activity=activity, parameter="EG_PJ", name="M"), user=developer)
        with CaptureQueriesContext(connection) as queries:
            run_checks(period)
        return len(queries)

    assert len({add_activity_and_count() for _ in range(3)}) == 1
