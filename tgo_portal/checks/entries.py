"""The entries of the checks page, each with one box for an explanation."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from .problems import CheckProblem

_FEWEST_LISTED = 3


@dataclass(frozen=True)
class WarningEntry:
    """One warning, or a list of an activity's warnings about evidence."""

    warnings: tuple[CheckProblem, ...]  # the most tonnes first

    @property
    def first(self) -> CheckProblem:
        return self.warnings[0]

    @property
    def is_list(self) -> bool:
        return len(self.warnings) > 1

    @property
    def lacks_evidence(self) -> bool:
        return self.first.is_about_evidence

    @property
    def tonnes(self) -> Decimal | None:
        """The first warning's. A sum would count twice what rides on a product of two inputs."""
        return self.first.tonnes

    @property
    def tokens(self) -> str:
        return " ".join(warning.token for warning in self.warnings)

    @property
    def lapsed(self) -> str:
        return next((warning.lapsed for warning in self.warnings if warning.lapsed), "")

    @property
    def earlier_words(self) -> str:
        """A lapsed explanation, or else one from an earlier period."""
        return self.lapsed or next((w.suggested for w in self.warnings if w.suggested), "")


def entries_of(warnings: Sequence[CheckProblem]) -> list[WarningEntry]:
    """Keep the warnings' order, but list those about evidence together where there are many.

    Otherwise they would bury the likely mistakes in a period whose files are not yet attached.
    """
    alike = defaultdict(list)
    for warning in warnings:
        if warning.is_about_evidence:
            alike[warning.activity_id, warning.explanation].append(warning)
    lists = (tuple(many) for many in alike.values() if len(many) >= _FEWEST_LISTED)
    listed = {warning.key: many for many in lists for warning in many}
    entries = (WarningEntry(listed.get(warning.key, (warning,))) for warning in warnings)
    return list({entry.first.key: entry for entry in entries}.values())
