import re
from datetime import date
from decimal import Decimal

import pytest
from django.db.models.signals import post_init
from django.urls import reverse

from tests import factories
from tests.factories import fill, make_activity, make_period, make_project
from tests.grid.pages import close, make_biomass, queries_of, year
from tests.verification import steps
from tgo_portal.accounts.models import Membership, Role
from tgo_portal.audit.models import Entry
from tgo_portal.dashboard.views.home import PAGE_SIZE
from tgo_portal.dashboard.views.project import FEW_ACTIVITIES
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.actions.activities import delete_activity
from tgo_portal.projects.models import Activity


def titles(response):
    return [overview.project.title_en for overview in response.context["overviews"]]


def join(user, other, role):
    Membership.objects.create(user=user, organisation=factories.organisation_of(other), role=role)


def test_a_verifier_and_an_admin_go_to_their_own_homes(client, verifier, admin):
    for user, route in ((verifier, "verification:queue"), (admin, "factor_pages:home")):
        client.force_login(user)
        assert client.get("/").url == reverse(route)


def test_a_user_with_several_roles_has_a_link_to_each(signed_in, developer, verifier, admin):
    join(developer, verifier, Role.VERIFIER)
    join(developer, admin, Role.ADMIN)
    main = signed_in.get("/").text.partition("<main")[2]
    for route in ("verification:queue", "factor_pages:home", "projects:new"):
        assert f'href="{reverse(route)}"' in main


def test_a_user_with_no_role_is_told_what_to_do(signed_in, developer):
    developer.memberships.all().delete()
    assert f"to invite {developer.email}" in signed_in.get("/").text


def test_projects_are_paged_with_the_returned_first(signed_in, developer, outsider):
    make_project(outsider, title_en="Site 1 of another")
    projects = [make_project(developer, title_en=f"Site {n}") for n in range(PAGE_SIZE + 1)]
    make_activity(projects[0])
    close(make_period(projects[0]), Status.RETURNED)
    year(projects[1], 2022)  # which has ended
    assert titles(signed_in.get("/"))[:3] == ["Site 0", "Site 1", f"Site {PAGE_SIZE}"]
    assert titles(signed_in.get("/", {"page": 2})) == ["Site 2"]


def test_home_shows_three_urgent_steps_and_links_to_the_rest(signed_in, developer, verifier):
    asked, ready, late, idle = (make_project(developer, title_en=name) for name in "ABCD")
    make_activity(idle)
    make_activity(late)
    year(late, 2021)
    steps.year(make_activity(ready), 2023, EG_PJ=500_000, EC_PJ=8_000)
    steps.engage(ready, verifier)
    steps.engage(asked, verifier)
    period = steps.year(make_activity(asked), 2024, EG_PJ=500_000, EC_PJ=8_000)
    steps.find(steps.in_review(period, verifier), verifier)
    home = signed_in.get("/")
    assert [(overview.project, step.action) for overview, step in home.context["urgent"]] == [
        (asked, "Reply"),
        (ready, "Check and submit"),
        (late, "Enter readings"),
    ]
    assert titles(home)[0] == "A"
    rest = reverse("monitoring:open", args=[idle.pk])
    assert rest not in home.text
    assert reverse("dashboard:to_do") in home.text
    assert rest in signed_in.get(reverse("dashboard:to_do")).text


def test_an_archived_project_leaves_home_and_keeps_its_credits(signed_in, project, filled_period):
    def has_it(route, **query):
        return project.title_en in signed_in.get(reverse(f"dashboard:{route}"), query).text

    assert (
        "Bring it back"
        in signed_in.post(reverse("projects:archive", args=[project.pk]), follow=True).text
    )
    assert not has_it("home")
    assert not has_it("to_do")
    assert has_it("archived")
    assert has_it("search", q="test")
    assert signed_in.get(reverse("dashboard:credits")).context["portfolio"].sum.total == 27_125
    signed_in.post(reverse("projects:unarchive", args=[project.pk]))
    assert has_it("home")
    assert not has_it("archived")
    codes = Entry.objects.filter(code__endswith="archived").order_by("pk").values_list("code")
    assert list(codes) == [("project.archived",), ("project.unarchived",)]


@pytest.mark.parametrize(
    "route", ["grid:period", "evidence:period", "checks:period", "monitoring:dates"]
)
def test_a_periods_page_is_titled_with_its_project(signed_in, period, activity, route):
    page = signed_in.get(reverse(route, args=[period.pk]), follow=True).text
    for tag in ("title", "h1"):
        words = re.search(f"<{tag}>(.*?)</{tag}>", page, re.DOTALL)[1]
        assert "Test project" in words
        assert "1 Jan 2024 – 31 Dec 2024" in words


def test_many_sites_are_not_loaded_for_home_or_the_overview(signed_in, project, period):
    for _ in range(FEW_ACTIVITIES + 2):
        make_activity(project)
    signed_in.get("/")  # fills the cache of figures
    loaded = []

    def note(instance, **_signal):
        loaded.append(instance)

    post_init.connect(note, Activity)
    signed_in.get("/")
    assert loaded == []
    signed_in.get(project.get_absolute_url())
    assert len(loaded) == 1  # the one that is charted


def test_home_follows_every_change_to_the_sites(signed_in, project, filled_period, developer):
    def total():
        return signed_in.get("/").context["sum"].total

    assert total() == 27_125
    other = make_activity(project)
    fill(filled_period, other, "EG_PJ", [1000])  # 4.528 t
    assert total() == 27_130
    filled_period.readings.filter(activity=other).delete()
    delete_activity(activity=other, user=developer)
    assert total() == 27_125


def test_credits_are_counted_by_how_far_they_have_come(signed_in, project, activity):
    statuses = [Status.CERTIFIED, Status.VERIFIED, Status.REJECTED, Status.IN_REVIEW, None]
    for number, (megawatt_hours, status) in enumerate(zip((1, 2, 4, 8, 16), statuses, strict=True)):
        period = year(project, 2022 + number)
        fill(period, activity, "EG_PJ", [1000 * megawatt_hours])  # 4.528 t each
        if status:
            close(period, status)
    (overview,) = signed_in.get("/").context["overviews"]
    assert overview.sum.stages == {
        "unsubmitted": 72,
        "in_verification": 36,
        "verified": 9,
        "certified": 4,
    }
    years = signed_in.get(project.get_absolute_url()).context["years"]
    assert [row.year for row in years] == [2022, 2023, 2025, 2026]


def test_the_overview_sets_er_against_the_estimate_for_the_same_days(signed_in, project, activity):
    spans = [(date(2023, 1, 1), date(2023, 1, 10)), (date(2023, 1, 11), date(2023, 3, 14))]
    for span in spans:
        fill(make_period(project, *span), activity, "EG_PJ", [1000])
    page = signed_in.get(project.get_absolute_url())
    (row,) = page.context["years"]
    assert row.expected == pytest.approx(Decimal(5600))  # 73 days are a fifth of 28,000
    assert (round(row.reduction, 2), row.provisional) == (Decimal("9.06"), True)
    assert "<title>Jan 2023: 2,000</title>" in page.text  # the month that both periods share


def test_another_activitys_readings_can_be_charted(signed_in, filled_period, project):
    other = make_activity(project)
    fill(filled_period, other, "EC_PJ", [7, 8])
    page = signed_in.get(project.get_absolute_url(), {"activity": other.pk})
    assert re.findall(r"<title>\w+ 2024: ([\d,]+)</title>", page.text) == ["7", "8"]


def test_a_statement_of_emissions_is_not_charted_as_a_reduction(signed_in, project, period):
    make_biomass(project)
    page = signed_in.get(project.get_absolute_url())
    assert page.context["years"] == []
    assert "A statement of emissions" in page.text


def test_queries_do_not_grow(signed_in, developer, project, filled_period):
    def counts():
        urls = ("/", project.get_absolute_url())
        signed_in.get("/")  # fills the cache of figures
        return [queries_of(lambda url=url: signed_in.get(url)) for url in urls]

    close(year(project, 2021))
    few = counts()
    for each in (project, make_project(developer), make_project(developer)):
        make_activity(each)
        close(year(each, 2025))
        year(each, 2026)
    assert counts() == few
