"""Saving rows by their references, so that a system can send the same row any number of times."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from methodologies.logs import ParsedRow, Reach
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.logs.models import Log, LogRow
from tgo_portal.logs.queries import live_rows
from tgo_portal.logs.row_checks import about_row

from .logs import lock_log
from .rows import RowToSave, save_rows

_TWICE = _("This reference is sent twice.")
_MOVED = _(
    "This log ended on %(day)s. Send later rows to the log of the activity that continues it."
)
_AMBIGUOUS = _("The log has several rows with this reference. Change it in the portal.")


class SentRow(NamedTuple):
    row: ParsedRow
    voided: bool | None = None  # None leaves a stored row as it is


class SavedCounts(NamedTuple):
    added: int
    corrected: int
    voided: int
    restored: int
    unchanged: int


@transaction.atomic
def save_by_reference(
    *, log: Log, sent: Sequence[SentRow], source: str, user: User, reason: str = ""
) -> SavedCounts:
    """Add each row whose reference is new, and make the others as they were sent."""
    lock_log(log)
    new, corrected, void, restore, unchanged = [], [], [], [], 0
    for (row, voided), stored in zip(sent, _stored_rows(log, sent), strict=True):
        if stored is None:
            if voided:
                unchanged += 1
            else:
                _check_not_continued(log, row)
                new.append(RowToSave(row, source))
            continue
        as_sent = row._replace(id=str(stored.pk))
        if as_sent != stored.parsed:
            corrected.append(RowToSave(as_sent, source))
        if voided and not stored.voided:
            void.append(stored.pk)
        elif voided is False and stored.voided:
            restore.append(stored.pk)
        elif as_sent == stored.parsed:
            unchanged += 1
    rows = [*new, *corrected]
    save_rows(log=log, rows=rows, void=void, restore=restore, user=user, reason=reason)
    return SavedCounts(len(new), len(corrected), len(void), len(restore), unchanged)


def _check_not_continued(log: Log, row: ParsedRow) -> None:
    """Tell a system that still sends to the log from before a move, where nothing would count."""
    activity = log.activity
    if not (activity.is_continued and activity.last_day and row.day > activity.last_day):
        return
    is_neighbour = log.definition.reach is Reach.NEIGHBOURING
    if is_neighbour and not live_rows(log).filter(day__gt=activity.last_day).exists():
        return  # the last period needs one reading after its end
    cause = _MOVED % {"day": formats.day(activity.last_day)}
    raise ValidationError(about_row(row, cause), code="not_in_use")


def _stored_rows(log: Log, sent: Sequence[SentRow]) -> list[LogRow | None]:
    """Find each sent row's stored one. Among several with its reference, its date decides."""
    counts = Counter(each.row.ref for each in sent)
    by_ref = defaultdict(list)
    for stored in log.rows.exclude(ref="").filter(ref__in=counts):
        by_ref[stored.ref].append(stored)
    found: list[LogRow | None] = []
    for row, _voided in sent:
        candidates = by_ref[row.ref]
        if len(candidates) > 1:
            candidates = [each for each in candidates if each.day == row.day] or candidates
        if counts[row.ref] > 1 or len(candidates) > 1:
            cause = _TWICE if counts[row.ref] > 1 else _AMBIGUOUS
            raise ValidationError(about_row(row, cause), code="twice")
        found.append(candidates[0] if candidates else None)
    return found
