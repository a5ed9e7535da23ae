"""The flags on a submission's readings that need more than the reading's own record."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _

from methodologies.engine.revisions import RULES_1_0
from tgo_portal.calculation.dossier.records import Dossier

from .figures import StepAddress, SubmittedFigure, inputs_of
from .models import Submission
from .sheets.comparison import compare_with_sheets


def review_flags(submission: Submission) -> Mapping[StepAddress, list[str]]:
    """Flag what has changed since the last version, and what its spreadsheet does not contain."""
    flags = defaultdict(list)
    dossier = submission.dossier
    if all(activity.result.rules == RULES_1_0 for activity in dossier.activities):
        return {}  # it was submitted before these flags existed, and its pages stay as they were
    figures = inputs_of(dossier)
    if last := submission.period.submissions.filter(pk__lt=submission.pk).last():
        for address in _changed(last.dossier, figures):
            flags[address].append(_("Changed since version %(number)s") % {"number": last.version})
    for address, found in compare_with_sheets(submission.snapshot.sha256, figures.values()).items():
        if found is None:
            flags[address].append(_("Sheet not compared"))
        elif not found:
            flags[address].append(_("Not in the attached sheet"))
    return flags


def _changed(
    last: Dossier, figures: Mapping[StepAddress, SubmittedFigure]
) -> Iterator[StepAddress]:
    for address, figure in figures.items():
        activity = last.activity(address.activity_id)
        old = activity.result.steps.get(address.key) if activity else None
        if old is None or (old.value, old.unit) != (figure.step.value, figure.step.unit):
            yield address
