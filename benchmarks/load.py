"""50 users save cells without a pause, and halfway through a web worker is killed."""

import os
import signal
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from http.client import HTTPException
from statistics import mode

from django.urls import reverse

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import Membership, Role, User
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.actions.readings import subject
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading

from .activity_periods import open_activity_periods
from .databases import Sizes
from .measuring import Measurement, p95, written
from .serving import BadAnswer, Typist, Visitor, connect, serving

USERS, SECONDS = 50, 60


@dataclass
class Shift:
    """One user's minute."""

    typist: Typist
    worker: int = 0  # the process that holds the connection
    acknowledged: list[tuple[Cell, Decimal]] = field(default_factory=list)
    waits: list[float] = field(default_factory=list)
    failures: list[tuple[int, Exception]] = field(default_factory=list)  # with their worker

    def work(self, until: float) -> None:
        """Like the grid's script, it sends an edit again if no answer comes."""
        visitor, edit = self.typist.visitor, self.typist.next_edit()
        while time.monotonic() < until:
            try:
                self.worker = self.worker or int(visitor.ask(reverse("worker")))
                start = time.monotonic()
                self.typist.save(*edit)
            except (OSError, HTTPException, BadAnswer) as failure:
                self.failures.append((self.worker, failure))
                self.worker = 0
                visitor.connection.close()
            else:
                self.waits.append(time.monotonic() - start)
                self.acknowledged.append(edit)
                edit = self.typist.next_edit()
        visitor.connection.close()

    def lost(self) -> int:
        """Count the acknowledged values that are missing from their cell or its history."""
        period, activity = activity_period = self.typist.activity_period
        subjects = {subject(period, activity, cell): cell for cell in self.typist.held}
        entries = Entry.objects.filter(chain=period.project.chain, subject__in=subjects)
        logged = {(subjects[e.subject], Decimal(e.data["new"])) for e in entries if e.data}
        stored = {(r.cell, r.value) for r in Reading.objects.filter(**activity_period._asdict())}
        latest = set(dict(self.acknowledged).items())
        return len((set(self.acknowledged) - logged) | (latest - stored))


def run(sizes: Sizes) -> Iterator[Measurement]:
    sizes.large.use()
    with serving(sizes.large) as port, ThreadPoolExecutor(USERS) as pool:
        shifts = list(_shifts(port))
        until = time.monotonic() + SECONDS
        running = [pool.submit(shift.work, until) for shift in shifts]
        time.sleep(SECONDS / 2)
        busiest = mode(shift.worker for shift in shifts if shift.worker)
        os.kill(busiest, signal.SIGKILL)
        for future in running:
            future.result()
    yield from _rows(shifts, killed=busiest)


def _shifts(port: int) -> Iterator[Shift]:
    """Give each activity two colleagues, so that they wait for the same project's lock."""
    activity_periods = [
        activity_period
        for activity_period in open_activity_periods(USERS)
        if not activity_period.activity.methodology.entered
    ]
    for number in range(USERS):
        activity_period = activity_periods[number // 2 % len(activity_periods)]
        visitor = Visitor(_colleague(activity_period, number), connect(port))
        yield Shift(Typist(visitor, activity_period, slice(6, 12) if number % 2 else slice(6)))


def _colleague(activity_period: ActivityPeriod, number: int) -> User:
    user = User.objects.create_user(f"typist{number}@example.org", name=f"Typist {number}")
    organisation = activity_period.period.project.organisation
    Membership.objects.create(user=user, organisation=organisation, role=Role.DEVELOPER)
    return user


def _rows(shifts: list[Shift], killed: int) -> Iterator[Measurement]:
    work = f"{USERS} users for {SECONDS} s, a worker killed"
    waits = [wait for shift in shifts for wait in shift.waits]
    lost = sum(shift.lost() for shift in shifts)
    pace = f"{len(waits) / SECONDS:.0f} a second, p95 {written(p95(waits))}"
    yield Measurement(
        f"{work}: values lost", f"{lost} of {len(waits):,} ({pace})", "none", not lost
    )

    failures = [failure for shift in shifts for failure in shift.failures]
    others = [e for worker, e in failures if worker != killed or isinstance(e, BadAnswer)]
    measured = f"{len(others)}, beside {len(failures) - len(others)} killed requests"
    measured += f"; the first was {others[0]!r}" if others else ""
    yield Measurement(f"{work}: other errors", measured, "none", not others)
