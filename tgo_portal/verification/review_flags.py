"""The flags on a submission's readings that need more than the reading's own record."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from methodologies.engine.revisions import RULES_1_0
from tgo_portal.calculation.dossier.records import Dossier

from .figures import StepAddress, SubmittedFigure, inputs_of
from .models import Submission
from .sheets.comparison import compare_with_sheets

NOT_COMPARED = gettext_noop("Sheet not compared")


class LastVersion(NamedTuple):
    submission: Submission
    flag: str  # for what has changed since


def review_flags(
    submission: Submission, site: int | None = None
) -> Mapping[StepAddress, list[str]]:
    """Flag what has changed since the last version, and what its spreadsheet does not contain."""
    if _predates_flags(submission):
        return {}
    flags, figures = defaultdict(list), inputs_of(submission.excerpt([site]))
    if last := changed_since(submission):
        for address in _changed(last.submission.excerpt(_sites(figures)), figures):
            flags[address].append(last.flag)
    for address, flag in sheet_flags(submission, figures.values(), site).items():
        flags[address].append(flag)
    return flags


def changed_since(submission: Submission) -> LastVersion | None:
    """Return the version against which changes are flagged, if there is one."""
    earlier = submission.period.submissions.filter(pk__lt=submission.pk)
    last = earlier.select_related("snapshot").defer("snapshot__content").last()
    if last is None or _predates_flags(submission):
        return None
    return LastVersion(last, _("Changed since version %(number)s") % {"number": last.version})


def sheet_flags(
    submission: Submission, figures: Iterable[SubmittedFigure], site: int | None
) -> dict[StepAddress, str]:
    compared = compare_with_sheets(f"{submission.snapshot.sha256}:{site}", figures)
    words = {None: _(NOT_COMPARED), False: _("Not in the attached sheet")}
    return {address: words[found] for address, found in compared.items() if not found}


def _predates_flags(submission: Submission) -> bool:
    """Whether it was submitted before these flags existed, so that its pages stay as they were."""
    return submission.outline.oldest_rules == RULES_1_0


def _sites(addresses: Iterable[StepAddress]) -> set[int]:
    return {address.activity_id for address in addresses}


def _changed(
    last: Dossier, figures: Mapping[StepAddress, SubmittedFigure]
) -> Iterator[StepAddress]:
    for address, figure in figures.items():
        activity = last.activity(address.activity_id)
        old = activity.result.steps.get(address.key) if activity else None
        if old is None or (old.value, old.unit) != (figure.step.value, figure.step.unit):
            yield address
