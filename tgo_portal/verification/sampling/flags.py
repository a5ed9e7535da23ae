"""The flags that put an input in a sample whatever its tonnes.

A draw stores them in English, and they are translated when they are shown.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from django.utils import translation
from django.utils.translation import gettext_noop

from methodologies.engine.trace import Origin
from tgo_portal.verification.coverage import changed_sites
from tgo_portal.verification.figures import ReviewFlags, StepAddress, SubmittedFigure
from tgo_portal.verification.models import Submission
from tgo_portal.verification.review_flags import changed_since, review_flags

CHANGED = gettext_noop("Changed since the last version")
OWN_VALUE = gettext_noop("The project's own fixed value")
ONLY_DECIDES = gettext_noop("Only decides a condition")
ZERO_EMISSIONS = gettext_noop("Zero, where more would lower ER")


def stored_review_flags(submission: Submission) -> ReviewFlags:
    """Return the review flags of every site, in words that name no version."""
    found: dict[StepAddress, list[str]] = {}
    with translation.override(None):
        last = changed_since(submission)
        for site in _sites_to_compare(submission):
            found |= review_flags(submission, site)
    renamed = {last.flag: CHANGED} if last else {}
    return {address: [renamed.get(flag, flag) for flag in own] for address, own in found.items()}


def flags_of(figure: SubmittedFigure, slopes: Mapping[str, Decimal]) -> list[str]:
    """List an input's flags, with those for what a draw by tonnes could never reach."""
    return [*figure.flags, *_beyond_a_draw(figure, slopes.get(figure.step.key))]


def _beyond_a_draw(figure: SubmittedFigure, slope: Decimal | None) -> Iterator[str]:
    if figure.step.origin is Origin.PROJECT:
        yield OWN_VALUE
    elif figure.is_reading and slope is None:
        yield ONLY_DECIDES
    elif figure.is_reading and slope and slope < 0 and not figure.step.value:
        yield ZERO_EMISSIONS


def _sites_to_compare(submission: Submission) -> list[int | None]:
    """Of many sites, list only those whose summaries say that there is something to find."""
    if not submission.is_by_site:
        return [None]
    with_sheets = submission.site_summaries.exclude(sheet_flags="")
    return [*{*with_sheets.values_list("activity_id", flat=True), *changed_sites(submission)}]
