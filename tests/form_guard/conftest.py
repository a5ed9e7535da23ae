import pytest
from django.urls import reverse

from tests import factories
from tests.form_guard.tabs import client_of
from tests.verification import steps


@pytest.fixture
def colleague(developer):
    return client_of(factories.make_user(organisation=factories.organisation_of(developer)))


@pytest.fixture
def details(project):
    return reverse("projects:edit", args=[project.pk])


@pytest.fixture
def report(period):
    return reverse("reports:period", args=[period.pk])


@pytest.fixture
def finding(filled_period, verifier):
    steps.engage(filled_period.project, verifier)
    return steps.find(steps.in_review(filled_period, verifier), verifier)
