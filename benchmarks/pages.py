"""Saving a cell, and the main pages, against a minimal page on the same server."""

import json
import random
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from typing import NamedTuple

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tgo_portal.monitoring.activity_periods import ActivityPeriod

from .activity_periods import developer_of, is_long, open_activity_periods
from .building import CONSULTANT
from .databases import Database, Sizes
from .measuring import Measurement, aim, p95, ratio, seconds
from .serving import Typist, Visitor, connect, serving

ROUNDS, WARM_UP = 400, 40
MINIMAL, SAVE = "Minimal page", "Saving a cell"


class Request(NamedTuple):
    visitor: Visitor
    path: str
    typist: Typist | None = None  # for a save

    def send(self) -> None:
        if self.typist:
            self.typist.save(*self.typist.next_edit())
        else:
            self.visitor.ask(self.path)

    def queries(self) -> int:
        """Count the request's queries in this process, which must be using the same database."""
        client = Client(headers={"Host": "localhost"})
        client.cookies.load(self.visitor.cookie)
        if not self.typist:  # or it depends on whether the page lists a project that was just saved
            client.get(self.path)
        with CaptureQueriesContext(connection) as captured:
            if typist := self.typist:
                edit = typist.next_edit()
                answer = client.post(self.path, typist.body(*edit), "application/json")
                typist.note(*edit, json.loads(answer.content))
            else:
                client.get(self.path)
        return len(captured)


Work = dict[str, list[Request]]  # each kind of request, on every sheet of the mix


def run(sizes: Sizes) -> Iterator[Measurement]:
    with ExitStack() as stack:
        ports = {database: stack.enter_context(serving(database)) for database in sizes}
        work = {d: _work(d, stack.enter_context(closing(connect(ports[d])))) for d in sizes}
        times = _times(work)
    small, large = ({name: p95(own) for name, own in times[d].items()} for d in sizes)
    names = [name for name in large if name != MINIMAL]
    for name in names:
        yield ratio(f"{name}: p95 / a minimal page's", large[name], large[MINIMAL], 10)
    yield aim("The slowest of those", max(large.values()), 0.1)
    for name in names:
        yield ratio(f"{name}: p95, large / small database", large[name], small[name], 1.2)
    few, many = (_queries(database, work[database]) for database in sizes)
    for name in names:
        measured = f"{_spread(many[name])} and {_spread(few[name])}"
        same = few[name] == many[name]
        yield Measurement(f"{name}: queries, large and small database", measured, "equal", same)


def _work(database: Database, http: HTTPConnection) -> Work:
    database.use()
    work: Work = defaultdict(list)
    for activity_period in open_activity_periods():
        visitor = Visitor(developer_of(activity_period), http)
        work[MINIMAL].append(Request(visitor, reverse("minimal")))
        for name, request in _requests(visitor, activity_period):
            work[name].append(request)
    return work


def _requests(visitor: Visitor, activity_period: ActivityPeriod) -> Iterator[tuple[str, Request]]:
    period, activity = activity_period
    length, typist = (
        ", 7-year period" if is_long(activity_period) else "",
        Typist(visitor, activity_period),
    )
    grid = reverse("grid:activity", args=[period.pk, activity.pk])
    yield SAVE + length, Request(visitor, typist.url, typist)
    yield "Grid" + length, Request(visitor, grid)
    yield "Results" + length, Request(visitor, period.get_absolute_url())
    if verified := period.project.periods.filter(end__lt=period.start).last():
        yield "Results, verified period", Request(visitor, verified.get_absolute_url())
    longest = ", 15 projects" if developer_of(activity_period).email == CONSULTANT else ""
    yield "Home" + longest, Request(visitor, reverse("dashboard:home"))


def _times(work: dict[Database, Work]) -> dict[Database, dict[str, list[float]]]:
    """Each round sends one request of every kind to each server, in a shuffled order."""
    times = {database: {name: list[float]() for name in own} for database, own in work.items()}
    turns = [(database, name) for database, own in work.items() for name in own]
    chance = random.Random(0)
    for number in range(-WARM_UP, ROUNDS):
        chance.shuffle(turns)
        for database, name in turns:
            requests = work[database][name]
            took = seconds(requests[number % len(requests)].send)
            if number >= 0:
                times[database][name].append(took)
    return times


def _queries(database: Database, work: Work) -> dict[str, list[int]]:
    database.use()
    return {name: [request.queries() for request in own] for name, own in work.items()}


def _spread(counts: list[int]) -> str:
    """Pick activities of each methodology, since one that counts decay reads earlier years."""
    return "–".join(map(str, sorted({min(counts), max(counts)})))
