"""Every route, as every kind of visitor, with nothing mocked."""

import re
from copy import deepcopy

import pytest
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from tests import factories
from tests.api.calling import reading, token_of
from tests.routes import world
from tests.routes.table import CLERKS, INSTEAD, TABLE, VISITORS, address, routes
from tgo_portal.core import files

pytestmark = pytest.mark.django_db

WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"')
BOOKKEEPING = {"cache", "django_session", "api_token"}
BODIES = {"api:v1:log_rows": {"rows": []}, "api:v1:estimates": {"estimates": []}}


class Visitor:
    def __init__(self, user):
        self.client, self.headers = Client(), {}
        if user:
            self.headers = {"Authorization": f"Bearer {token_of(user)}"}
            TOTP.activate(user, generate_totp_secret())
            RecoveryCodes.activate(user)
            self.client.force_login(user)
        self.cookies = self.client.cookies

    def outcomes(self, name, names):
        """What a GET and a POST come to, leaving out a method that the route does not take."""
        url = address(name, names)
        post = {"data": {"language": "en"}}
        if name.startswith("api:v1:"):
            body = BODIES.get(name, {"readings": [reading()]})
            post = {"data": body, "content_type": "application/json"}
        found = {self._outcome("get", url)}
        if name != "organisations:join":  # anyone with the link may look, and only one accept
            found.add(self._outcome("post", url, **post))
        return found - {405}

    def _outcome(self, method, url, **body):
        with transaction.atomic(), files.allowed_in_transaction():
            self.client.cookies = deepcopy(self.cookies)  # even after signing out
            headers = self.headers if url.startswith("/api/") else {}
            with CaptureQueriesContext(connection) as queries:
                response = getattr(self.client, method)(url, headers=headers, **body)
                response.getvalue()
            transaction.set_rollback(True)
        written = {found[1] for query in queries if (found := WRITE.match(query["sql"]))}
        status = response.status_code
        if status == 401 or response.get("Location", "").startswith("/accounts/login/?next="):
            status = "sign in"
        elif status not in (403, 404, 405):
            return "served" if status < 500 else status
        return f"refused, but wrote {written}" if written - BOOKKEEPING else status


def expected(access, visitor):
    if visitor in access.allowed:
        return "served"
    if visitor == "anonymous" and access.allowed:
        return "sign in"
    return access.refusal or (403 if visitor == "admin" else 404)


def user_called(who, ours):
    match who:
        case "anonymous":
            return None
        case "outsider":
            return world.build().developer
        case "other verifier":
            return world.build().verifier
        case "other clerk":
            project = factories.organisation_of(ours.developer).projects.get()
            return factories.make_clerk(factories.make_activity(project))
    return getattr(ours, who)


def test_the_table_has_every_route_and_no_other():
    assert {name for name, _ in routes()} == TABLE.keys()


@pytest.mark.parametrize("who", sorted(VISITORS))
def test_each_route_serves_or_refuses_as_the_table_says(who):
    ours = world.build()
    names = world.names_for_clerks(ours) if who in CLERKS else ours.names
    visitor = Visitor(user_called(who, ours))
    found = {name: visitor.outcomes(name, names) for name in TABLE}
    wrong = {name: seen for name, seen in found.items() if seen != {expected(TABLE[name], who)}}
    assert wrong == {}


def test_an_address_of_ones_own_does_not_lead_to_anothers_object():
    ours, theirs = world.build(), world.build()
    visitors = {who: Visitor(getattr(ours, who)) for who in ("developer", "verifier", "clerk")}
    found = {}
    for name, arguments in routes():
        for inner in [one for one in arguments if one.endswith("_id")][1:]:
            key = INSTEAD.get(name, {}).get(inner, inner)
            mixed = ours.names | {key: theirs.names[key]}
            for who in TABLE[name].allowed & visitors.keys():
                found[name, inner, who] = visitors[who].outcomes(name, mixed)
    assert len(found) > 25
    assert {key: seen for key, seen in found.items() if seen != {404}} == {}
