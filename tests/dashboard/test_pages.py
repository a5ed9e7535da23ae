import re
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from tests import factories
from tests.factories import fill, make_activity, make_period, make_project
from tests.grid.pages import close, make_biomass, queries_of, year
from tgo_portal.accounts.models import Membership, Role
from tgo_portal.dashboard.views import PAGE_SIZE
from tgo_portal.monitoring.models import Status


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


@pytest.mark.parametrize("status", [Status.IN_REVIEW, Status.RETURNED])
def test_projects_are_paged_and_searched_with_the_reviewed_first(
    signed_in, developer, outsider, status
):
    make_project(outsider, title_en="Site 1 of another")
    projects = [make_project(developer, title_en=f"Site {n}") for n in range(PAGE_SIZE + 1)]
    make_activity(projects[0])
    close(make_period(projects[0]), status)
    assert titles(signed_in.get("/"))[:2] == ["Site 0", f"Site {PAGE_SIZE}"]
    assert titles(signed_in.get("/", {"page": 2})) == ["Site 1"]
    assert titles(signed_in.get("/", {"q": "site 7"})) == ["Site 7"]
    assert "No project has that title" in signed_in.get("/", {"q": "another"}).text


def test_credits_are_counted_by_how_far_they_have_come(signed_in, project, activity):
    statuses = [Status.CERTIFIED, Status.VERIFIED, Status.REJECTED, Status.IN_REVIEW, None]
    for number, (megawatt_hours, status) in enumerate(zip((1, 2, 4, 8, 16), statuses, strict=True)):
        period = year(project, 2022 + number)
        fill(period, activity, "EG_PJ", [1000 * megawatt_hours])  # 4.528 t each
        if status:
            close(period, status)
    (overview,) = signed_in.get("/").context["overviews"]
    assert overview.verified_credits == 4 + 9
    assert (overview.submitted_credits, overview.open_credits) == (36, 72)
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
