import pytest

from tests.verification import steps


@pytest.fixture
def engagement(project, verifier):
    return steps.engage(project, verifier)


@pytest.fixture
def submitted(filled_period, engagement):
    return steps.submit(filled_period)


@pytest.fixture
def reviewed(filled_period, engagement, verifier):
    return steps.in_review(filled_period, verifier)


@pytest.fixture
def at_desk(client, verifier):
    client.force_login(verifier)
    return client
