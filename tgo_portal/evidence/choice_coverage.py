"""Which of an activity's choices have evidence."""

from dataclasses import dataclass

from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.projects.models import Activity

from .choices import SetupChoice, choices_of
from .labels import series_label
from .models import Attachment
from .support import Support, best_support


@dataclass(frozen=True)
class ChoiceCoverage:
    choice: SetupChoice
    attachments: list[Attachment]

    @property
    def files(self) -> list[tuple[Attachment, bool]]:
        """Each attachment, and whether it still covers the choice."""
        return [(row, row.covers(self.choice.figure)) for row in self.attachments]

    @property
    def support(self) -> Support:
        return best_support((row.evidence.is_transcription, covers) for row, covers in self.files)

    @property
    def needs_evidence(self) -> bool:
        return not self.choice.is_default and self.support is not Support.SOURCE


def choice_coverage(activity: Activity, period: Period | None = None) -> list[ChoiceCoverage]:
    """List the activity's choices with their files: all, or those that bear on this period."""
    rows = list(activity.attachments.filter(period=None).select_related("evidence"))
    return [
        ChoiceCoverage(choice, [row for row in rows if row.cell == choice.cell])
        for choice in choices_of(activity, period)
    ]


def leftover_attachments(activity: Activity) -> list[tuple[Text, Attachment]]:
    """List the files on what the project no longer chooses, each with the label of that."""
    chosen = {choice.cell for choice in choices_of(activity)}
    rows = activity.attachments.filter(period=None).select_related("evidence")
    return [
        (series_label(activity.methodology, *row.cell.series), row)
        for row in rows
        if row.cell not in chosen
    ]
