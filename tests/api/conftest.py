import pytest

from tests.api.calling import Caller, token_of


@pytest.fixture
def api(developer):
    return Caller(token_of(developer))


@pytest.fixture
def readings(period, activity):
    return f"periods/{period.pk}/activities/{activity.pk}/readings"
