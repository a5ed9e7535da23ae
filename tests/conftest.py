from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection
from django.utils import translation

from tests import factories
from tgo_portal.accounts.models import Role
from tgo_portal.core import triggers
from tgo_portal.factors.models import Factor

DATABASE_FIXTURES = {"db", "transactional_db", "django_db_setup", "live_server", "new_site"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark each test that uses a database, so that `-m database` selects them."""
    for item in items:
        if DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.database)


@pytest.fixture(autouse=True)
def _isolated(request, settings, tmp_path):
    """Each test has its own files, starts in English, and finds the starter factors."""
    settings.MEDIA_ROOT = tmp_path / "files"
    marker = request.node.get_closest_marker("django_db")
    flushes = {"transactional_db", "live_server"} & set(request.fixturenames) or (
        marker and marker.kwargs.get("transaction")
    )
    if flushes or marker or "db" in request.fixturenames:
        request.getfixturevalue("transactional_db" if flushes else "db")
        if not Factor.objects.exists():  # an earlier test's flush took them
            import_module("tgo_portal.factors.migrations.0002_starter_values").load(apps, None)
    with translation.override("en"):
        yield
    if flushes:
        triggers.remove(connection)  # so that the flush can run; it puts them back


@pytest.fixture
def client(client, settings):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return client


@pytest.fixture
def developer(db):
    return factories.make_user(Role.DEVELOPER, is_owner=True)


@pytest.fixture
def verifier(db):
    return factories.make_user(Role.VERIFIER, is_owner=True)


@pytest.fixture
def admin(db):
    return factories.make_user(Role.ADMIN, is_owner=True)


@pytest.fixture
def outsider(db):
    return factories.make_user(Role.DEVELOPER)


@pytest.fixture
def signed_in(client, developer):
    client.force_login(developer)
    return client


@pytest.fixture
def project(developer):
    return factories.make_project(developer)


@pytest.fixture
def activity(project):
    """Landfill gas, with EG_PJ and EC_PJ."""
    return factories.make_activity(project)


@pytest.fixture
def period(project):
    """2024, with no readings."""
    return factories.make_period(project)


@pytest.fixture
def filled_period(period, activity):
    """By hand: BE = 0.9 × 6,000 MWh × 3,600 × 0.0007168 / (35.9 × 0.4) × 28 = 27,170.5137…,
    PE = 96 MWh × 0.4682 = 44.9472, so ER = 27,125.5664… and 27,125 credits."""
    factories.fill(period, activity, "EG_PJ", 500_000)
    factories.fill(period, activity, "EC_PJ", 8_000)
    return period
