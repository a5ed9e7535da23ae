"""Asking for a period's report and workbook to be rendered."""

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from tgo_portal.calculation.models import Snapshot
from tgo_portal.checks.service import checked_dossier
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.locks import lock
from tgo_portal.reports import tasks
from tgo_portal.reports.models import Rendering, RenderingState
from tgo_portal.reports.stamps import draft_stamp


def prepare_draft(*, period: MonitoringPeriod, language: str) -> Rendering:
    """Start rendering a draft of today's data, unless that is already done or under way."""
    stamp = draft_stamp(period)
    drafts = Rendering.objects.filter(period=period, snapshot=None, language=language)
    current = drafts.filter(stamp=stamp).exclude(state=RenderingState.FAILED).first()
    if current and period.is_open:
        return current
    # Read afresh, so that nothing in the draft is older than its stamp.
    dossier = checked_dossier(MonitoringPeriod.objects.get(pk=period.pk))
    new = Rendering(period=period, language=language, fingerprint=dossier.fingerprint, stamp=stamp)
    new.draft = dossier.content.decode()
    with transaction.atomic():
        lock_open(period)
        drafts.exclude(fingerprint=dossier.fingerprint).delete()
        drafts.update(stamp=stamp)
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
    """Start rendering a new submission, so that its files come from the release that it was made
    in.
    """
    Rendering.objects.filter(period=snapshot.period, snapshot=None).delete()
    for language, _name in settings.LANGUAGES:
        prepare_submitted(snapshot=snapshot, language=language)


def _started(rendering: Rendering) -> Rendering:
    if rendering.pk is None or rendering.state == RenderingState.FAILED:
        rendering.state, rendering.heard_at = RenderingState.WAITING, timezone.now()
        rendering.attempts = rendering.pages = 0
        rendering.store_failure = ""
        rendering.save()
        tasks.start(rendering)
    return rendering
