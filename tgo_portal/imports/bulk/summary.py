"""A bulk import at a glance: a line for each part, and what accepting them all would do."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils.translation import gettext as _

from methodologies.engine.cells import Slot
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.imports.descriptions import series_label
from tgo_portal.imports.models import BulkPart

from .previews import PartPreview

MOST_GAPS, MOST_MONTHS, MOST_SERIES = 3, 4, 4
# In the order in which they are listed. The first two must be settled before importing.
STATUSES = ("asked", "look", "no_site", "left_out", "ready", "same", "imported")
UNSETTLED = STATUSES[:2]


@dataclass(frozen=True)
class PartLine:
    part: BulkPart
    preview: PartPreview | None
    twin: str = ""  # the name of another part that has the very same figures

    @property
    def status(self) -> str:
        if self.part.done_id:
            return "imported"
        if self.part.is_left_out:
            return "left_out"
        if self.preview is None:
            is_asked = self.part.suggestion_id or self.part.has_unnamed_rows
            return "asked" if is_asked else "no_site"
        return "look" if self.twin else self.preview.status

    @property
    def is_pending(self) -> bool:
        return not (self.part.bulk.outcome or self.part.done_id)

    @property
    def is_counted(self) -> bool:
        """Whether it is in the totals: of what is to come, or at the end of what was imported."""
        return self.status in ("same", "imported" if self.part.bulk.outcome else "ready")

    @property
    def is_not_imported(self) -> bool:
        """Whether it was refused, or was still to be imported when the file was discarded."""
        return bool(self.part.refusal or (self.part.bulk.outcome and self.status == "ready"))

    @property
    def problem(self) -> str:
        if self.twin:
            return _("It has the very same figures as “%(name)s”.") % {"name": self.twin}
        return formats.say(Text(*self.preview.problem)) if self.preview else ""

    @property
    def is_missing_readings(self) -> bool:
        return bool(self.preview and self.preview.missing)

    @property
    def complete_until(self) -> date | None:
        day = self.preview and self.preview.complete_until
        return date.fromisoformat(day) if day else None

    @property
    def missing(self) -> list[tuple[str, str]]:
        """The months that lack readings, each group with the series that it lacks."""
        by_slot, by_series = defaultdict(list), defaultdict(list)
        for parameter, item, slot in self.preview.missing if self.preview else ():
            by_slot[slot].append((parameter, item))
        for slot, keys in sorted(by_slot.items()):
            by_series[tuple(keys)].append(formats.slot(Slot(slot)))
        gaps = [
            (_some(months, MOST_MONTHS), self._named(keys)) for keys, months in by_series.items()
        ]
        rest = [month for months in list(by_series.values())[MOST_GAPS:] for month in months]
        return gaps[:MOST_GAPS] + ([(_some(rest, MOST_MONTHS), "…")] if rest else [])

    @property
    def absent(self) -> str:
        return self._named(self.preview.absent) if self.preview else ""

    def _named(self, keys: Sequence[tuple[str, str]]) -> str:
        parameters = self.part.draft.activity.methodology.parameters
        labels = [formats.say(series_label(parameters[name], item)) for name, item in keys]
        return _some(labels, MOST_SERIES, " · ")


class BulkSummary:
    def __init__(self, parts: Sequence[BulkPart]) -> None:
        self.lines = sorted(_lines(parts), key=_order)
        self.counts = Counter(line.status for line in self.lines)

    @cached_property
    def ready(self) -> list[PartLine]:
        return [line for line in self.lines if line.status == "ready"]

    @property
    def unsettled(self) -> list[PartLine]:
        return [line for line in self.lines if line.status in UNSETTLED]

    @cached_property
    def not_imported(self) -> list[PartLine]:
        return [line for line in self.lines if line.is_not_imported]

    @property
    def needs_reason(self) -> bool:
        return any(line.part.needs_reason for line in self.ready)

    @property
    def totals(self) -> dict[str, int]:
        previews = [one.preview for one in self.lines if one.preview and one.is_counted]
        return {
            "new": sum(one.new for one in previews),
            "changed": sum(one.changed for one in previews),
            "rows": sum(one.rows for one in previews),
            "missing": sum(len(one.missing) for one in previews),
        }

    @property
    def absent(self) -> str:
        """The series that the file lacks, if they are the same for every site that is read."""
        read = [line for line in self.lines if line.status in ("ready", "same", "imported")]
        is_common = len({line.preview.absent for line in read if line.preview}) == 1
        return read[0].absent if is_common else ""

    @property
    def can_be_accepted(self) -> bool:
        return bool(self.ready) and not self.unsettled

    @property
    def digest(self) -> str:
        """Sent back with the acceptance, so that only what was shown is ever saved."""
        shown = [(one.part.activity_id, one.preview and one.preview.digest) for one in self.ready]
        return hashlib.sha256(repr(shown).encode()).hexdigest()


def _lines(parts: Sequence[BulkPart]) -> Iterator[PartLine]:
    first_with: dict[str, str] = {}
    for part in parts:
        is_previewed = part.is_read and part.preview
        preview = PartPreview.from_json(part.preview) if is_previewed else None
        twin = ""
        if preview and preview.figures:
            twin = "" if part.is_confirmed else first_with.get(preview.figures, "")
            first_with.setdefault(preview.figures, part.name)
        yield PartLine(part, preview, twin)


def _order(line: PartLine) -> tuple[bool, int, bool, bool, int]:
    """What needs the user comes first: then gaps, then figures that are replaced."""
    rank = min(STATUSES.index(line.status), STATUSES.index("ready"))
    replaces = bool(line.preview and line.preview.changed)
    is_whole = not line.is_missing_readings
    return not line.is_not_imported, rank, is_whole, not replaces, line.part.position


def _some(names: Sequence[str], most: int, separator: str = ", ") -> str:
    listed = separator.join(names[:most])
    if len(names) <= most:
        return listed
    return _("%(names)s and %(count)s more") % {"names": listed, "count": len(names) - most}
