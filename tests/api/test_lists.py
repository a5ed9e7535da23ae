from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests import factories
from tests.api.calling import reading, refusal
from tests.verification import steps
from tgo_portal.factors.models import Factor


def test_methodologies_list_what_a_case_may_give(api):
    editions = {each["code"]: each for each in api.get("methodologies").json()["items"]}
    landfill = editions[factories.LANDFILL_GAS]
    [flare] = [option for option in landfill["options"] if option["name"] == "flare"]
    [power] = [each for each in landfill["parameters"] if each["name"] == "EG_PJ"]
    assert flare["choices"].keys() == {"open", "enclosed"}
    assert (power["unit"], power["kind"]) == ("kWh", "sum")


def test_factors_are_the_published_ones(api):
    Factor.objects.create(series="grid", value="9", unit="tCO2/MWh", starts=date(2030, 1, 1))
    grid = api.get("factors", series="grid").json()["items"]
    assert {factor["series"] for factor in grid} == {"grid"}
    assert (grid[-1]["value"], grid[-1]["start"]) == ("0.4682", "2022-01-01")
    assert api.get("factors").json()["count"] > len(grid)
    assert refusal(api.get("factors", series="gird")) == (422, "malformed")


def test_projects_list_the_series_to_send(api, project, outsider):
    factories.make_project(outsider)
    activity = factories.make_activity(project, sources=("EG_PJ", ("FC_PJ", "diesel")))
    [listed] = api.get("projects").json()["items"]
    [own] = listed["activities"]
    assert (listed["id"], listed["title"], own["id"]) == (project.pk, "Test project", activity.pk)
    assert [(s["parameter"], s["item"], s["unit"], s["every"]) for s in own["series"]] == [
        ("EG_PJ", None, "kWh", "month"),
        ("FC_PJ", "diesel", "L", "month"),
    ]


def test_more_projects_take_no_more_queries(api, developer, activity, django_assert_num_queries):
    with CaptureQueriesContext(connection) as one:
        api.get("projects")
    queries = len(one)
    for _ in range(3):
        factories.make_activity(factories.make_project(developer))
    with django_assert_num_queries(queries):
        assert api.get("projects").json()["count"] == 4


def test_a_day_finds_its_period(api, project, period):
    factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    route = f"projects/{project.pk}/periods"
    assert api.get(route).json()["count"] == 2
    assert api.get(route, day="2023-12-31").json()["items"] == []
    assert api.get(route, day="2024-12-31").json()["items"] == [
        {
            "id": period.pk,
            "project": project.pk,
            "start": "2024-01-01",
            "end": "2024-12-31",
            "status": "draft",
            "open": True,
        }
    ]


def test_credits_list_the_periods_here_and_elsewhere(api, project, filled_period):
    steps.certified_elsewhere(project, 2023, tonnes=900)
    elsewhere, here = api.get(f"projects/{project.pk}/credits").json()["items"]
    assert (elsewhere["period"], elsewhere["stage"], elsewhere["credits"]) == (
        None,
        "certified",
        900,
    )
    assert (here["period"], here["stage"]) == (filled_period.pk, "unsubmitted")
    assert here["years"] == {"2024": 27_125}


def test_no_reading_can_be_sent_for_days_certified_elsewhere(api, project, period, activity):
    steps.certified_elsewhere(project, 2023)
    assert api.get(f"projects/{project.pk}/periods", day="2023-12-31").json()["items"] == []
    route = f"periods/{period.pk}/activities/{activity.pk}/readings"
    assert api.send(route, reading("2023-12")).status_code == 422
    assert api.send(route, reading("2024-01")).status_code == 200
