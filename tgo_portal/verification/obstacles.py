"""What stands in the way of a submission or an opinion."""

from collections.abc import Iterator
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from tgo_portal.core import formats
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod

from . import brought_forward
from .findings import drafts_of, findings_for
from .models import Submission
from .opinions.proposals import ProposalStatus


class Obstacle(NamedTuple):
    words: str
    url: str = ""  # where it can be removed


def obstacles_to_submitting(
    period: MonitoringPeriod, errors: int, unexplained: int
) -> Iterator[Obstacle]:
    """Yield the obstacles, given the numbers of errors and of unexplained warnings."""
    project, checks = period.project, reverse("checks:period", args=[period.pk])
    if not project.engagements.current().exists():
        url = reverse("verification:engagements", args=[project.pk])
        yield Obstacle(_("No verification body is engaged."), url)
    # Deficits and landfill decay run forwards.
    if earlier := project.periods.filter(end__lt=period.start, status__in=OPEN).first():
        words = _("The earlier period %(span)s must be submitted first.")
        url = reverse("verification:period", args=[earlier.pk])
        yield Obstacle(words % {"span": formats.span(earlier)}, url)
    if count := errors:
        words = ngettext("%(count)s error must be fixed.", "%(count)s errors must be fixed.", count)
        yield Obstacle(words % {"count": count}, checks)
    if count := unexplained:
        words = ngettext(
            "%(count)s warning needs an explanation.",
            "%(count)s warnings need an explanation.",
            count,
        )
        yield Obstacle(words % {"count": count}, checks)


def obstacles_to_opinion(
    submission: Submission, *, positive: bool, rehash: bool = True
) -> Iterator[Obstacle]:
    """Yield what prevents an opinion.

    A rejected period still passes its deficit on, so that must be right for either opinion.
    A page may leave out `rehash`, which reads the whole snapshot.
    """
    if earlier := brought_forward.awaited(submission):
        words = _("The earlier period %(span)s must have its opinion first.")
        yield Obstacle(words % {"span": formats.span(earlier)}, earlier.get_absolute_url())
    for drift in brought_forward.drifts(submission):
        if positive or drift.is_deficit:
            yield Obstacle(drift.words)
    if not positive:
        return
    if rehash and not submission.snapshot.is_intact:
        yield Obstacle(
            _("This version no longer matches its fingerprint. Tell the site's operator.")
        )
    for finding in findings_for(submission.period):
        if finding.blocks:
            words = _("%(finding)s is still open.") % {"finding": finding.name}
            yield Obstacle(words, finding.get_absolute_url())


def obstacles_in_the_body(status: ProposalStatus) -> Iterator[Obstacle]:
    """Yield what the body itself must settle before any opinion."""
    submission, engagement = status.work.submission, status.work.engagement
    if drafts_of(submission, engagement).exists():
        url = reverse("verification:findings", args=[submission.pk])
        yield Obstacle(_("Draft findings must be sent or deleted."), url)
    if not status.needs_review or status.reviewers:
        return
    if engagement.team is None:
        words = _("The team must be named, so that somebody outside it can review the opinion.")
    else:
        words = _("The body has no verifier outside this work who could review the opinion.")
    yield Obstacle(words, engagement.get_absolute_url())
