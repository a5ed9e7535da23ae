"""The evidence that a dossier cites, and what each file supports."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier import ActivityRecord, Dossier, EvidenceRecord, Place

from . import phrases


@dataclass
class Exhibit:
    number: int
    record: EvidenceRecord
    supports: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        """As the report's index and the bundle's file names have it."""
        return f"E{self.number:03}"


def exhibits(dossier: Dossier) -> list[Exhibit]:
    found: dict[tuple[int, str], Exhibit] = {}
    for activity in dossier.activities:
        prefix = f"{phrases.activity_name(activity)}: " if len(dossier.activities) > 1 else ""
        for record, supports in _cited(activity):
            exhibit = found.setdefault((record.id, record.sha256), Exhibit(len(found) + 1, record))
            exhibit.supports += [prefix + supported for supported in supports]
    return list(found.values())


def _cited(activity: ActivityRecord) -> Iterator[tuple[EvidenceRecord, list[str]]]:
    for record in activity.evidence:
        yield record, list(_places(activity, record.supports))
    for meter in activity.meters:
        for calibration in meter.calibrations:
            if calibration.certificate:
                yield (
                    calibration.certificate,
                    [_("Calibration of %(meter)s") % {"meter": meter.name}],
                )


def _places(activity: ActivityRecord, places: tuple[Place, ...]) -> Iterator[str]:
    for series, group in groupby(sorted(places), lambda place: place._replace(slot="")):
        yield phrases.series(activity, series, [place.slot for place in group])
