"""Search, clerks and the table of sites, where a site has closed, moved or not yet begun."""

from datetime import date

import pytest
from django.urls import reverse

from tests import factories
from tests.clerks.working import month_url
from tests.editions.test_moves import move
from tests.sites.farms import make_farm, preview
from tgo_portal.clerks.missing import progress_of_clerk
from tgo_portal.editions.actions.days import set_days


@pytest.fixture
def years(project):
    return [factories.make_period(project, date(y, 1, 1), date(y, 12, 31)) for y in (2023, 2024)]


@pytest.fixture
def farm(project):
    return make_farm(project, "Hill farm")


def test_search_opens_each_set_up_in_a_period_that_has_it(signed_in, farm, years):
    new = move(farm)
    page = signed_in.get(reverse("dashboard:search"), {"q": "hill"})
    assert page.context["found"].sites == [
        (farm, reverse("grid:activity", args=[years[0].pk, farm.pk])),
        (new, reverse("grid:activity", args=[years[1].pk, new.pk])),
    ]
    assert "Hill farm (" in page.text


def test_one_tick_gives_and_takes_every_set_up_of_a_site(signed_in, project, farm, years):
    new, other = move(farm), make_farm(project, "Lake farm")
    membership = factories.make_clerk(new).memberships.get()
    assert list(membership.sites.all()) == [farm, new]
    url = reverse("clerks:assign", args=[project.organisation_id, membership.pk])
    offered = signed_in.get(url).context["form"].by_project()
    assert offered == [(project, [(new, True), (other, False)])]
    signed_in.post(url, {"sites": [other.pk]})
    assert list(membership.sites.all()) == [other]


def test_a_clerk_is_shown_the_month_before_a_move(client, farm, years):
    factories.fill(years[0], farm, "EC_PJ", 4321)
    new = move(farm)
    client.force_login(factories.make_clerk(new))
    page = client.get(month_url(new, years[1], "2024-01")).text
    assert "Dec 2023: 4,321 kWh" in page
    assert "(0–1)" in page  # the share of the manure


def test_a_closed_site_leaves_its_clerks_home(farm, years, developer):
    clerk = factories.make_clerk(farm)
    set_days(activity=farm, first_day=None, last_day=date(2022, 6, 30), user=developer)
    assert len(progress_of_clerk(clerk, date(2022, 6, 30))) == 1
    assert progress_of_clerk(clerk, date(2024, 6, 1)) == []


@pytest.mark.parametrize(("expected", "is_offered"), [(None, False), (900, True)])
def test_importing_is_not_offered_in_design(signed_in, developer, expected, is_offered):
    first = make_farm(factories.make_project(developer, expected=expected), "First")
    assert ("import their readings" in preview(signed_in, first, "Second").text) == is_offered
