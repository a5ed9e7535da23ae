"""The changes that a developer has made to logs that a submitted version counted."""

from datetime import date, datetime
from typing import NamedTuple

from methodologies.engine.cells import Cell
from tgo_portal.audit.models import Entry
from tgo_portal.core import formats
from tgo_portal.reports import phrases

from .models import Submission

LOG_CHANGED = "submission.log_changed"


class ChangeAfterSubmission(NamedTuple):
    at: datetime
    user_name: str
    series: str
    rows: str
    reason: str


def log_changes(submission: Submission) -> list[ChangeAfterSubmission]:
    entries = Entry.objects.filter(
        chain=submission.project.chain,
        subject=f"period:{submission.period_id}",
        code=LOG_CHANGED,
        data__submission_id=submission.pk,
    )
    if submission.hidden_after:
        entries = entries.filter(at__lte=submission.hidden_after)
    return [
        ChangeAfterSubmission(
            entry.at,
            entry.user_name,
            _series(submission, entry),
            _rows(entry),
            entry.data["reason"],
        )
        for entry in entries.order_by("number")
    ]


def _rows(entry: Entry) -> str:
    """Name the first rows that changed, by date and reference. A change of settings has none."""
    rows = entry.data["rows"]
    named = [f"{formats.day(date.fromisoformat(day))} {ref}".strip() for day, ref in rows]
    return ", ".join([*named, "…"] if entry.data["more_rows"] else named)


def _series(submission: Submission, entry: Entry) -> str:
    """Name the series as the version does, or by its symbol if the activity has been renamed."""
    name, cell = entry.data["activity"], Cell(entry.data["parameter"], entry.data["item"])
    ids = [pk for pk, own in submission.outline.names.items() if own == name]
    for activity in submission.excerpt(ids).activities:
        if activity.name == name:
            return f"{name} · {phrases.cell_in_words(activity, cell)}"
    return f"{name} · {cell.parameter} {cell.item}".strip()
