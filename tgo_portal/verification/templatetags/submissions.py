"""Template filters for submissions and the timeline."""

from collections.abc import Iterable
from decimal import Decimal

from django import template
from django.urls import reverse

from tgo_portal.audit.models import Entry
from tgo_portal.core import formats
from tgo_portal.core.site_lists import site_options
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.verification import access, changes, corrections
from tgo_portal.verification.comparison import Level, amended_fields
from tgo_portal.verification.credits import claimed_by_year, verified_by_year
from tgo_portal.verification.double_claims import flags
from tgo_portal.verification.figures import SubmittedFigure
from tgo_portal.verification.misstatements.entries import RegisterEntry
from tgo_portal.verification.misstatements.register import misstatements_of
from tgo_portal.verification.models import (
    DraftFinding,
    Finding,
    Misstatement,
    Reduction,
    Submission,
)
from tgo_portal.verification.next_step import next_step
from tgo_portal.verification.obstacles import Obstacle, obstacles_to_submitting
from tgo_portal.verification.ranking import Ranking
from tgo_portal.verification.sampling.sample import Sample

register = template.Library()

register.simple_tag(access.step_url)
register.simple_tag(site_options)
register.simple_tag(next_step)
register.filter(changes.signed)
register.filter(amended_fields)
register.filter(corrections.would_be_corrected)
register.simple_tag(corrections.corrected_periods)


@register.simple_tag
def double_claim_flags(viewer: access.SubmissionAccess) -> list[flags.FlagForVerifier]:
    """List the flags for a verifier. A developer has none, nor has a body that has left."""
    if viewer.engagement is None or viewer.until:
        return []
    return flags.for_verifier(viewer.submission, viewer.user)


@register.simple_tag
def obstacles_beside_checks(period: MonitoringPeriod) -> list[Obstacle]:
    """List what would stand in the way of a submission even if the checks were passed."""
    return list(obstacles_to_submitting(period, errors=0, unexplained=0))


@register.simple_tag
def sample_of(viewer: access.SubmissionAccess) -> Sample | None:
    """Return the body's sample. A developer has none."""
    return Sample(viewer.submission, viewer.engagement) if viewer.engagement else None


@register.filter
def reduced_years(
    submission: Submission, reduction: Reduction
) -> list[tuple[int, Decimal, Decimal]]:
    """List each year with its tonnes as claimed and as verified."""
    verified = verified_by_year(reduction)
    return [(year, tonnes, verified[year]) for year, tonnes in claimed_by_year(submission).items()]


@register.filter
def url_in(figure: SubmittedFigure, submission: Submission) -> str:
    return access.step_url(submission.pk, *figure.address)


@register.filter
def about(findings: Iterable[Finding], figure: SubmittedFigure) -> list[Finding]:
    """The findings on a figure, or on a row behind it."""
    return [finding for finding in findings if figure.covers(finding.address)]


@register.filter
def found_on(misstatements: Iterable[Misstatement], figure: SubmittedFigure) -> list[Misstatement]:
    """The misstatements of a figure, or of a row behind it."""
    return [row for row in misstatements if figure.covers(row.address)]


@register.filter
def raised_for(findings: Iterable[Finding], entry: RegisterEntry) -> list[Finding]:
    return [one for one in findings if one.is_open and entry.is_subject_of(one)]


@register.filter
def drafted_for(drafts: Iterable[DraftFinding], entry: RegisterEntry) -> list[DraftFinding]:
    return list(filter(entry.is_subject_of, drafts))


@register.simple_tag
def misstatements_on(
    viewer: access.SubmissionAccess, figure: SubmittedFigure
) -> list[Misstatement]:
    """List a body's misstatements of a figure, or of a row behind it."""
    if viewer.engagement is None:
        return []
    return found_on(misstatements_of(viewer.submission, viewer.engagement), figure)


@register.filter
def checked_rows(ranking: Ranking, figure: SubmittedFigure) -> int:
    return ranking.checked_rows[figure.address]


@register.filter
def level_in_words(level: Level | None) -> str:
    """Write a level whole, or to four significant digits if it is small."""
    if level is None:
        return formats.UNKNOWN
    places = min(max(0, 3 - level.value.adjusted()), 8) if level.value else 0
    return f"{formats.tonnes(level.value, places)} {level.unit}"


@register.filter
def page_of(entry: Entry) -> str:
    """The finding or the version that a timeline's entry is about, if any."""
    if entry.code.startswith("finding."):
        raised = entry.data["row"].removeprefix("finding ")
        return reverse("verification:finding", args=[entry.data.get("finding_id", raised)])
    if entry.code.startswith("submission."):
        return reverse("verification:submission", args=[entry.data["submission_id"]])
    return ""


@register.filter
def said(entry: Entry) -> str:
    """What its author wrote with that step, unless it is shown as a field's new value."""
    if "old" in entry.data and "text" in entry.data:
        return ""
    return "".join(entry.data.get(column, "") for column in ("text", "remarks", "reason"))
