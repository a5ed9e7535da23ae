"""Writing to the audit log. Call these inside the transaction that makes the change."""

import json
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.utils import timezone

from methodologies.engine.numbers import plain
from tgo_portal.accounts.models import User

from .models import Entry


class Event(NamedTuple):
    code: str
    data: Mapping[str, Any]
    subject: str = ""


def record(chain: str, user: User | None, code: str, /, subject: str = "", **data: Any) -> Entry:
    return record_all(chain, user, [Event(code, data, subject)])[0]


@transaction.atomic(savepoint=False)
def record_all(chain: str, user: User | None, events: Iterable[Event]) -> list[Entry]:
    lock(chain)
    last = Entry.objects.filter(chain=chain).order_by("-number").values_list("number", "hash")
    number, previous = last.first() or (0, "")
    now, entries = timezone.now(), []
    for event in events:
        number += 1
        entry = Entry(chain=chain, number=number, at=now, user=user, user_name=str(user or ""))
        entry.code, entry.subject = event.code, event.subject
        entry.data = as_stored(event.data)
        entry.previous_hash = previous
        entry.hash = previous = entry.digest()
        entries.append(entry)
    Entry.objects.bulk_create(entries, batch_size=500)
    return entries


def as_stored(data: Mapping[str, Any]) -> dict[str, Any]:
    """Convert data to the form that an entry holds, with figures and dates as text."""
    stored: dict[str, Any] = json.loads(json.dumps(data, default=_as_text))
    return stored


def lock(chain: str) -> None:
    """Hold the chain until the transaction ends. SQLite's transactions already exclude others."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [chain])


def _as_text(value: object) -> str:
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"An audit entry cannot hold a {type(value).__name__}.")
