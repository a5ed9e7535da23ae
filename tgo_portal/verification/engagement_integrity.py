"""Checking an engagement's ordinary columns against its answer and the audit log."""

from collections.abc import Iterator
from decimal import Decimal

from methodologies.engine.numbers import plain
from tgo_portal.audit.models import Entry
from tgo_portal.projects.models import Project

from .models import EngagementAnswer

_ENDINGS = ("engagement.ended", "engagement.declined")
_THRESHOLDS = ("engagement.accepted", "engagement.materiality")


def differing_engagements(project: Project) -> Iterator[str]:
    """Name each fault. An engagement that has no answer has nothing to be checked against."""
    answers = EngagementAnswer.objects.filter(engagement__project=project)
    for answer in answers.select_related("engagement"):
        engagement, name = answer.engagement, f"engagement {answer.engagement_id}"
        entries = Entry.objects.filter(chain=project.chain, subject=f"engagement:{engagement.pk}")
        if engagement.is_accepted != answer.is_accepted:
            yield f"{name} differs from its answer"
        if entries.filter(code__in=_ENDINGS).exists() != bool(engagement.ended_at):
            yield f"{name} differs from the audit log in whether it has ended"
        if last := entries.filter(code__in=_THRESHOLDS).order_by("number").last():
            now, logged = plain(engagement.materiality), plain(Decimal(last.data["materiality"]))
            if now != logged:
                yield f"{name} has a materiality of {now}%, but the record makes it {logged}%"
