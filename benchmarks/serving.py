"""The product's web server on a free loopback port, and people who use it."""

import json
import os
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from http.client import HTTPConnection
from itertools import cycle
from typing import Any

from django.conf import settings
from django.test import Client
from django.urls import reverse
from django.utils.crypto import get_random_string

from methodologies.engine.cells import Cell
from tgo_portal import site
from tgo_portal.accounts.models import User
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading

from .databases import Database


class BadAnswer(Exception):
    pass


@contextmanager
def serving(database: Database) -> Iterator[int]:
    """Run the web server for the length of the block, and yield its port."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        # gunicorn sets this too late for a client that connects as it starts, whose every short
        # answer would then wait 40 ms.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        options = ["--config=python:tgo_portal.gunicorn", "--log-level=critical"]
        options += [f"--bind=fd://{listener.fileno()}", "--keep-alive=600"]
        server = subprocess.Popen(
            [sys.executable, "-m", "gunicorn", *options],
            pass_fds=[listener.fileno()],
            cwd=site.ASSETS,
            env=os.environ | {"DATABASE_URL": database.url},
        )
        port = listener.getsockname()[1]
    try:
        yield port
    finally:
        server.terminate()
        server.wait()


def connect(port: int) -> HTTPConnection:
    return HTTPConnection("127.0.0.1", port, timeout=60)


class Visitor:
    """A signed-in browser, reading Thai."""

    def __init__(self, user: User, connection: HTTPConnection) -> None:
        client, token = Client(), get_random_string(32)
        client.force_login(user)
        session = f"{settings.SESSION_COOKIE_NAME}={client.session.session_key}"
        self.cookie = f"{session}; {settings.CSRF_COOKIE_NAME}={token}"
        self.token, self.connection = token, connection

    def ask(self, path: str, body: bytes | None = None) -> bytes:
        headers = {"Cookie": self.cookie}
        if body:
            headers |= {"X-CSRFToken": self.token, "Content-Type": "application/json"}
        self.connection.request("POST" if body else "GET", path, body, headers)
        response = self.connection.getresponse()
        content = response.read()
        if response.status != 200:
            raise BadAnswer(f"{path} answered {response.status}.")
        return content


class Typist:
    """A visitor who changes one cell after another, sending what the grid's script sends."""

    def __init__(
        self, visitor: Visitor, activity_period: ActivityPeriod, months: slice = slice(None)
    ) -> None:
        period, activity = activity_period
        parameter, item = max(
            activity.setup.requirements.readings, key=lambda s: s.parameter.monthly
        )
        column = Reading.objects.filter(
            **activity_period._asdict(), parameter=parameter.name, item=item
        )
        self.held = {reading.cell: reading.value for reading in column.order_by("slot")[months]}
        self.visitor, self.activity_period, self._cells = (
            visitor,
            activity_period,
            cycle(list(self.held)),
        )
        self.url = reverse("grid:save", args=[period.pk, activity.pk])

    def next_edit(self) -> tuple[Cell, Decimal]:
        """A value that the cell has never held."""
        cell = next(self._cells)
        return cell, self.held[cell] + 1

    def body(self, cell: Cell, value: Decimal) -> bytes:
        edit = {"cell": cell.key, "text": str(value), "seen": str(self.held[cell])}
        return json.dumps({"edits": [edit], "deficit": "0"}).encode()

    def save(self, cell: Cell, value: Decimal) -> None:
        self.note(cell, value, json.loads(self.visitor.ask(self.url, self.body(cell, value))))

    def note(self, cell: Cell, value: Decimal, answer: dict[str, Any]) -> None:
        saved = not answer["refused"] and Decimal(answer["cells"][cell.key]["value"]) == value
        if not saved or 'data-figure="ER@' not in answer["figures"]:
            raise BadAnswer(f"{self.url} did not save {value} and give the ER: {answer['refused']}")
        self.held[cell] = value
