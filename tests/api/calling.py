import json
from itertools import count

from django.test import Client

from tgo_portal.api.actions import create_token
from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.monitoring.models import Status

_numbers = count(1)


class Caller:
    """Another system: it has a token, and no cookie."""

    def __init__(self, secret):
        self.secret = secret
        headers = {"Authorization": f"Bearer {secret}"}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def get(self, route, **query):
        return self.client.get(f"/api/v1/{route}", query)

    def post(self, route, body, **headers):
        written = body if isinstance(body, str | bytes) else json.dumps(body)
        return self.client.post(f"/api/v1/{route}", written, "application/json", headers=headers)

    def send(self, route, *readings):
        return self.post(route, {"readings": readings})


def token_of(user, **fields):
    fields.setdefault("name", f"Meter {next(_numbers)}")
    return create_token(membership=user.memberships.earliest("pk"), **fields)


def reading(month="2024-01", value="1", parameter="EG_PJ", **more):
    return {"parameter": parameter, "month": month, "value": value, **more}


def refusal(response):
    """The status and the one code, having checked that the reply has the shape of all errors."""
    [error] = response.json()["errors"]
    assert error.keys() == {"code", "message", "parameter", "item", "month", "year"}
    assert error["message"]
    return response.status_code, error["code"]


def close(period):
    snapshot = freeze(period, live_dossier(period))
    period.status = Status.SUBMITTED
    period.save()
    return snapshot
