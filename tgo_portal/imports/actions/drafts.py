"""Holding a file while it is previewed, with what the user decides about it."""

from datetime import date

from django.db import transaction
from django.utils import timezone

from tgo_portal.accounts.models import User
from tgo_portal.imports.models import DRAFT_LIFETIME, BulkImport, Draft
from tgo_portal.imports.proposals import forget_cached
from tgo_portal.imports.reader import Decisions
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


@transaction.atomic
def begin(
    *, period: MonitoringPeriod, activity: Activity, name: str, content: bytes, user: User
) -> Draft:
    """Hold a file for its preview, and let go of those that were abandoned."""
    lock_open(period)
    drop_abandoned()
    name = "".join(filter(str.isprintable, name))
    return Draft.objects.create(
        period=period, activity=activity, user=user, name=name, content=content, size=len(content)
    )


def drop_abandoned() -> None:
    long_ago = timezone.now() - DRAFT_LIFETIME
    stale = Draft.objects.filter(created_at__lt=long_ago)
    forget_cached(*stale.only("created_at"))
    stale.delete()
    BulkImport.objects.filter(created_at__lt=long_ago).defer("content").delete()


def decide(*, draft: Draft, decisions: Decisions) -> None:
    _update(draft, decisions=decisions.to_json())


def start_afresh(*, draft: Draft, sheets: tuple[str, ...]) -> None:
    """Set aside the saved layout and every decision but the choice of sheets."""
    _update(draft, decisions=Decisions(sheets=sheets).to_json(), uses_saved_layout=False)


def set_log_options(
    *,
    draft: Draft,
    complete_until: date | None,
    corrects_rows: bool | None,
    voids_rows: bool | None,
) -> None:
    _update(
        draft, complete_until=complete_until, corrects_rows=corrects_rows, voids_rows=voids_rows
    )


def record_progress(*, draft: Draft, percent: int) -> None:
    _update(draft, progress=percent)


def close(*, draft: Draft, outcome: Draft.Outcome) -> bool:
    """Let go of the file. Return False if it had been accepted or discarded already."""
    forget_cached(draft)
    return _update(draft, outcome=outcome, content=b"", decisions={})


def _update(draft: Draft, **fields: object) -> bool:
    for name, value in fields.items():
        setattr(draft, name, value)
    return bool(Draft.objects.filter(pk=draft.pk, outcome="").update(**fields))
