"""A condition that a release adds is confirmed once, for all of a project's activities."""

import pytest
from django.urls import reverse

from tests.factories import developer_of, make_activity
from tgo_portal.checks.service import run_checks

pytestmark = pytest.mark.django_db
AS_IN_THE_FIRST_RELEASE = ["collection", "use"]


@pytest.fixture
def page(project, client):
    client.force_login(developer_of(project))
    return reverse("projects:conditions", args=[project.pk])


def unconfirmed(period):
    return [error.url for error in run_checks(period).errors if error.code == "condition"]


def test_one_tick_confirms_it_for_every_activity(project, period, client, page):
    for _ in range(3):
        make_activity(project, conditions=AS_IN_THE_FIRST_RELEASE)
    assert unconfirmed(period) == [page] * 3
    [name] = client.get(page).context["form"].fields
    assert client.post(page, {}).url == page
    assert client.post(page, {name: "on"}).url == project.get_absolute_url()
    assert unconfirmed(period) == []


def test_a_tick_does_not_reach_an_activity_that_was_not_shown(project, client, page):
    make_activity(project, conditions=AS_IN_THE_FIRST_RELEASE)
    [name] = client.get(page).context["form"].fields
    later = make_activity(project, conditions=AS_IN_THE_FIRST_RELEASE)
    assert client.post(page, {name: "on"}).url == page
    later.refresh_from_db()
    assert not later.is_eligible
