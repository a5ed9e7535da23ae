import pytest

from tests import factories


@pytest.fixture
def site(project):
    return factories.make_activity(project, name="Hill farm")


@pytest.fixture
def other_site(project):
    return factories.make_activity(project, name="Zebra farm")


@pytest.fixture
def clerk(site):
    return factories.make_clerk(site)


@pytest.fixture
def as_clerk(client, clerk):
    client.force_login(clerk)
    return client
