"""What the sheets of one export are drawn from, and the stored files that they name."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.reports.bundle import fit_to_unpack
from tgo_portal.verification.access import SubmissionAccess
from tgo_portal.verification.figures import StepAddress, SubmittedFigure, tickable
from tgo_portal.verification.models import DraftFinding, Engagement, Signed, Tick

from .workbook import MEDIUM


class PeriodPapers:
    """One body's papers on a period, up to one version."""

    def __init__(self, access: SubmissionAccess, engagement: Engagement) -> None:
        self.access, self.submission, self.engagement = access, access.submission, engagement
        self.files: dict[str, str] = {}  # each stored file's SHA-256, by its path in the ZIP
        earlier = {one.pk: one for one in access.versions if one.pk < self.submission.pk}
        self.versions = earlier | {self.submission.pk: self.submission}

    @cached_property
    def engagements(self) -> list[Engagement]:
        """The body's engagements on the project, oldest first."""
        return list(self.engagement.of_same_body().order_by("pk"))

    def version(self, submission_id: int) -> int:
        return self.versions[submission_id].version

    def attach(self, folder: str, label: str, name: str, sha256: str) -> str:
        """Put a stored file in the ZIP, and return its path. The label tells it from the others."""
        path = f"{folder}/{label}-{fit_to_unpack(name)}"
        self.files[path] = sha256
        return path

    def figures(
        self, wanted: Iterable[tuple[int, StepAddress]]
    ) -> dict[int, dict[StepAddress, SubmittedFigure]]:
        """Find figures by their version's id and their address, reading each version once."""
        addresses = defaultdict(set)
        for submission_id, address in wanted:
            addresses[submission_id].add(address)
        return {
            pk: tickable(self.versions[pk].excerpt_at(*own), own) for pk, own in addresses.items()
        }


def signature_columns() -> dict[str, int]:
    return {_("By"): MEDIUM, _("When"): MEDIUM}


def signature(row: Signed | Tick | DraftFinding) -> tuple[str, str]:
    name = row.user_name if isinstance(row, Signed) else str(row.user)
    return name, formats.moment(row.at)


def in_tonnes(head: str) -> str:
    return f"{head} (tCO₂e)"


def lines(*texts: str) -> str:
    return "\n".join(filter(None, texts))
