"""Writing the report's text, and asking for a period's files."""

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from tgo_portal.accounts.models import User
from tgo_portal.audit import log
from tgo_portal.calculation.models import Snapshot
from tgo_portal.checks.service import checked_dossier
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.periods import lock_open, record
from tgo_portal.projects.locks import lock

from . import tasks
from .models import Rendering, State

TEXTS = ("operation", "changes")


@transaction.atomic
def describe_period(*, period: MonitoringPeriod, operation: str, changes: str, user: User) -> None:
    lock_open(period)
    old = MonitoringPeriod.objects.values(*TEXTS).get(pk=period.pk)
    period.operation, period.changes = operation, changes
    if changed := log.differences(old, {name: getattr(period, name) for name in TEXTS}):
        period.save(update_fields=TEXTS)
        record(period, user, "period.described", changes=changed)


def prepare_draft(*, period: MonitoringPeriod, language: str) -> Rendering:
    """Of today's data. Asking again starts nothing, unless the data changed or the work failed."""
    dossier = checked_dossier(period)
    with transaction.atomic():
        lock_open(period)
        drafts = Rendering.objects.filter(period=period, snapshot=None, language=language)
        drafts.exclude(fingerprint=dossier.fingerprint).delete()
        new = Rendering(period=period, language=language, fingerprint=dossier.fingerprint)
        new.draft = dossier.content.decode()
        return _started(drafts.first() or new)


@transaction.atomic
def prepare_submitted(*, snapshot: Snapshot, language: str) -> Rendering:
    lock(snapshot.period.project)
    found = Rendering.objects.filter(snapshot=snapshot, language=language).first()
    new = Rendering(
        period=snapshot.period, snapshot=snapshot, language=language, fingerprint=snapshot.sha256
    )
    return _started(found or new)


@transaction.atomic
def keep_files(*, snapshot: Snapshot) -> None:
    """On submission, so that the files are those of the release under which it was submitted."""
    Rendering.objects.filter(period=snapshot.period, snapshot=None).delete()
    for language, _name in settings.LANGUAGES:
        prepare_submitted(snapshot=snapshot, language=language)


def _started(rendering: Rendering) -> Rendering:
    if rendering.pk is None or rendering.state == State.FAILED:
        rendering.state, rendering.heard_at = State.WAITING, timezone.now()
        rendering.attempts = rendering.pages = 0
        rendering.save()
        tasks.start(rendering)
    return rendering
