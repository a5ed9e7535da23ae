"""What holds for every route."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone
from ninja.openapi.schema import OpenAPISchema

from tests import factories
from tests.api.calling import Caller, reading, refusal, token_of
from tests.logs.building import make_log
from tgo_portal.accounts.models import Membership, Role
from tgo_portal.api import limits
from tgo_portal.api.actions import count_request
from tgo_portal.api.models import Token
from tgo_portal.api.v1 import reference, site
from tgo_portal.monitoring.models import Reading


@pytest.fixture
def routes(period, activity):
    """Every method and path in the schema, with the ids of the developer's objects."""
    ids = {"project_id": period.project_id, "period_id": period.pk, "activity_id": activity.pk}
    ids["log_id"] = make_log(activity, "EC_PJ", "entries").pk
    paths = site.api.get_openapi_schema()["paths"]
    return [(method, path.format(**ids)) for path in paths for method in paths[path]]


@pytest.fixture
def clock(monkeypatch):
    now = [datetime(2026, 1, 5, 12, 0, 45, tzinfo=UTC)]
    monkeypatch.setattr(timezone, "now", lambda: now[0])
    return now


def call(client, method, path):
    if method == "get":
        return client.get(path)
    kind = path.rpartition("/")[2]
    body = {kind: []} if kind in ("rows", "estimates") else {"readings": [reading()]}
    return client.post(path, body, "application/json")


def statuses(caller, routes):
    """Of the routes that name an object."""
    named = [(method, path) for method, path in routes if re.search(r"/\d+/", path)]
    assert len(named) == 16
    return {call(caller.client, *route).status_code for route in named}


def test_every_route_needs_a_token_and_a_cookie_is_not_one(routes, signed_in):
    assert len(routes) == 20
    for client in (Client(), signed_in, Caller("tgo_wrong").client, Caller("ไทย").client):
        for route in routes:
            response = call(client, *route)
            assert refusal(response) == (401, "bad_token")
            assert response["WWW-Authenticate"] == "Bearer"


def test_no_two_shapes_have_one_name(client, monkeypatch):
    """Ninja would keep the last, and so describe the other wrongly."""
    named = {}

    def add(self, shapes):
        assert [
            name for name, shape in shapes.items() if named.setdefault(name, shape) != shape
        ] == []

    monkeypatch.setattr(OpenAPISchema, "add_schema_definitions", add)
    assert client.get("/api/v1/openapi.json").status_code == 200
    assert "Reading" in named


def test_own_objects_are_found(routes, api):
    assert statuses(api, routes) == {200, 202}


@pytest.mark.parametrize("role", Role)
def test_another_organisations_objects_do_not_exist(routes, role):
    caller = Caller(token_of(factories.make_user(role)))
    assert statuses(caller, routes) == {404}
    assert caller.get("projects").json()["items"] == []
    assert not Reading.objects.exists()


def test_a_token_stays_in_its_organisation_though_its_member_is_in_two(routes, project, outsider):
    caller = Caller(token_of(outsider))
    Membership.objects.create(user=outsider, organisation=project.organisation, role=Role.DEVELOPER)
    assert statuses(caller, routes) == {404}


def test_a_token_follows_its_members_role(routes, api, developer):
    developer.memberships.update(role=Role.VERIFIER)
    assert statuses(api, routes) == {404}


def test_an_activity_of_another_project_is_not_in_this_period(api, developer, period):
    other = factories.make_activity(factories.make_project(developer))
    response = api.send(f"periods/{period.pk}/activities/{other.pk}/readings", reading())
    assert refusal(response) == (404, "not_found")


def test_a_removed_members_token_is_dead_even_if_they_return(api, developer):
    organisation = factories.organisation_of(developer)
    developer.memberships.get().delete()
    assert refusal(api.get("factors")) == (401, "bad_token")
    Membership.objects.create(user=developer, organisation=organisation, role=Role.DEVELOPER)
    assert refusal(api.get("factors")) == (401, "bad_token")


def test_a_disabled_account_has_no_tokens(api, developer):
    developer.is_active = False
    developer.save()
    assert refusal(api.get("factors")) == (401, "bad_token")


def test_a_token_is_no_way_round_two_step_sign_in(api, settings):
    settings.TWO_FACTOR_ROLES = {"developer"}
    assert refusal(api.get("factors")) == (403, "two_factor_required")


def test_a_token_opens_no_page(api):
    assert api.client.get("/organisations/").url.startswith("/accounts/login/")


def test_a_read_only_token_reads_and_cannot_write(developer, readings):
    caller = Caller(token_of(developer, read_only=True))
    assert caller.get(readings).status_code == 200
    assert refusal(caller.send(readings, reading())) == (403, "read_only")
    assert not Reading.objects.exists()


def test_the_rate_limit_is_for_each_token_and_minute(api, developer, clock, monkeypatch):
    monkeypatch.setattr(limits, "REQUESTS_A_MINUTE", 2)
    assert [api.get("projects").status_code for _ in range(2)] == [200, 200]
    response = api.get("projects")
    assert (refusal(response), response["Retry-After"]) == ((429, "too_many_requests"), "15")
    assert Caller(token_of(developer)).get("projects").status_code == 200
    clock[0] += timedelta(seconds=15)
    assert [api.get("projects").status_code for _ in range(3)] == [200, 200, 429]


def test_the_rate_limit_holds_across_connections(transactional_db, api, clock, monkeypatch):
    monkeypatch.setattr(limits, "REQUESTS_A_MINUTE", 25)
    token = Token.objects.get()

    def admitted(_):
        try:
            return sum(not count_request(token) for _ in range(10))
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(admitted, range(4))) == 25


def test_the_size_of_a_body_is_limited(api, readings):
    empty = '{"readings": []}'
    assert api.post(readings, empty.ljust(2_000_000)).status_code == 200
    assert refusal(api.post(readings, empty.ljust(2_000_001))) == (413, "too_large")


def test_a_chunked_body_is_not_taken_for_an_empty_one(api):
    chunked = {"Transfer-Encoding": "chunked"}
    response = api.client.generic("POST", "/api/v1/calculate", headers=chunked)
    assert refusal(response) == (411, "no_length")


def test_wrong_addresses_and_methods_are_errors_in_json(api):
    for route in ("", "nothing", "projects/", "periods/x/result", f"periods/{10**30}/result"):
        assert refusal(api.get(route)) == (404, "not_found")
    response = api.client.delete("/api/v1/projects")
    assert (refusal(response), response["Allow"]) == ((405, "bad_method"), "GET")


def test_a_failure_is_logged_and_not_shown(api, monkeypatch, caplog):
    monkeypatch.setattr(reference.catalogue, "editions", lambda: {}["a secret"])
    response = api.get("methodologies")
    assert refusal(response) == (500, "server_error")
    assert "a secret" in caplog.text
    assert "a secret" not in response.text


def test_texts_are_english_unless_thai_is_asked_for(api, readings):
    body = {"readings": [reading(value="-1")]}
    english = api.post(readings, body)
    thai = api.post(readings, body, Accept_Language="fr, th-TH;q=0.9, en;q=0.8")
    assert english.json()["errors"][0]["message"] == "-1 is negative."
    assert thai.json()["errors"][0]["message"] == "-1 เป็นค่าติดลบ"
    assert (english["Content-Language"], thai["Content-Language"]) == ("en", "th")
    assert "no-store" in english["Cache-Control"]


def test_every_route_documents_the_refusals_that_any_route_can_give(client):
    paths = client.get("/api/v1/openapi.json").json()["paths"]
    operations = [operation for methods in paths.values() for operation in methods.values()]
    assert operations
    for operation in operations:
        assert operation["responses"].keys() >= {"401", "403", "411", "413", "429", "500"}
