"""The choices that several of a project's sites have made alike, and their evidence."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from methodologies.engine.cells import Cell
from tgo_portal.projects.models import Activity
from tgo_portal.projects.shared import is_most

from .choices import SetupChoice, choices_of
from .models import Attachment, Evidence


@dataclass
class SharedChoice:
    """One answer to one question of the set-up, with the sites that gave it."""

    choice: SetupChoice
    sites: list[Activity] = field(default_factory=list)
    files: dict[Evidence, int] = field(default_factory=dict)  # each with its number of sites
    unsupported: int = 0  # the sites that have no source document for it

    @property
    def key(self) -> str:
        return f"{self.choice.cell.key}={self.choice.figure}"

    @property
    def shared_files(self) -> list[Evidence]:
        """The files that most of its sites cite. One site's own nameplate is not among them."""
        return [file for file, count in self.files.items() if is_most(count, len(self.sites))]


def choices_by_answer(sites: Sequence[Activity]) -> dict[tuple[Cell, str], SharedChoice]:
    """Group the choices of sites of one methodology by their cell and their answer."""
    rows = Attachment.objects.filter(activity__in=sites, period=None).order_by()
    cited = defaultdict(list)
    for pk, file_id, figure, *cell in rows.values_list(
        "activity", "evidence", "figure", *Cell._fields
    ):
        cited[pk, Cell(*cell), figure].append(file_id)
    files = Evidence.objects.filter(pk__in=rows.values("evidence")).in_bulk()
    found = _answers(sites)
    for (cell, figure), shared in found.items():
        by_site = [[files[pk] for pk in cited[site.pk, cell, figure]] for site in shared.sites]
        shared.files = dict(Counter(file for own in by_site for file in own).most_common())
        shared.unsupported = sum(all(file.is_transcription for file in own) for own in by_site)
    return found


def _answers(sites: Sequence[Activity]) -> dict[tuple[Cell, str], SharedChoice]:
    found: dict[tuple[Cell, str], SharedChoice] = {}
    by_setup: dict[str, list[SetupChoice]] = {}  # wording them is slow, and most sites are alike
    for site in sites:
        setup = repr(
            (site.conditions, site.options, site.sources, site.fuel_units, site.setup.values)
        )
        if setup not in by_setup:
            by_setup[setup] = choices_of(site)
        for choice in by_setup[setup]:
            found.setdefault((choice.cell, choice.figure), SharedChoice(choice)).sites.append(site)
    return found
