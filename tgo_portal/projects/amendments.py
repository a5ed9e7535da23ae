"""Which edits are amendments: changes to what a verified period rested on.

They are read from the audit log, so those made under release 1.0.0 are found too.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import QuerySet

from methodologies.engine.parameters import Kind
from tgo_portal.audit.fields import FieldChange, RowCache, subject_id
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import field_changes

from .field_wording import cell_of
from .models import Activity, Project

STARTS_AN_ACTIVITY = ("activity.added", "activity.moved")
_OF_THE_PROJECT = ("project.changed", "crediting_period.saved", *STARTS_AN_ACTIVITY)
# These count only for an activity or a log that was there when the verified period was submitted.
_OF_A_PART = ("activity.changed", "fixed_value.changed", "log.settings_changed")
_FREELY_CHANGED = ("preparer", "contact")


class VerifiedVersion(NamedTuple):
    """A version that was verified, and its place in the audit log."""

    number: int  # of the entry that submitted it
    snapshot_id: int
    last_day: date


@dataclass
class AmendmentFinder:
    project: Project
    rows: RowCache = field(default_factory=RowCache)
    _first_entries: dict[str, tuple[int, str] | None] = field(default_factory=dict)

    @cached_property
    def verified(self) -> list[VerifiedVersion]:
        """The project's verified versions, oldest first."""
        periods = self.project.periods.filter(status__in=("verified", "certified"))
        ends = {f"period:{pk}": end for pk, end in periods.values_list("pk", "end")}
        made = self._entries.filter(subject__in=ends, code="submission.made")
        latest = {entry.subject: entry for entry in made}
        return sorted(
            VerifiedVersion(entry.number, entry.data["snapshot_id"], ends[subject])
            for subject, entry in latest.items()
        )

    def since_last_verified(self) -> list[Entry]:
        """List those that no verified report has stated.

        One about an activity that had not begun by then is among them, whenever it was made.
        """
        if len(self.verified) < 2:
            return self.ever()
        last = self.verified[-1]
        not_begun = self.project.activities.filter(first_day__gt=last.last_day)
        waiting = {f"activity:{pk}" for pk in not_begun.values_list("pk", flat=True)}
        entries = self._since(self.verified[0] if waiting else last)
        return [one for one in entries if one.number > last.number or one.subject in waiting]

    def ever(self) -> list[Entry]:
        return list(self._since(self.verified[0])) if self.verified else []

    def covers(self, activity: Activity | None) -> bool:
        """Whether an edit of this activity, or else of the project, can be an amendment."""
        if not self.verified or activity is None or activity.pk is None:
            return bool(self.verified)
        return self._existed(f"activity:{activity.pk}", self.verified[-1])

    def fields(self, entry: Entry) -> list[FieldChange]:
        """Word the fields of an edit that matter to a verifier."""
        changes = entry.data.get("changes", {})
        kept = {name: both for name, both in changes.items() if not _is_free(name, *both)}
        data = entry.data | {"changes": kept}
        edit = Entry(chain=entry.chain, code=entry.code, subject=entry.subject, data=data)
        return field_changes(edit, self.rows)

    def amends(self, entry: Entry, version: VerifiedVersion) -> bool:
        if entry.code in STARTS_AN_ACTIVITY or entry.data.get("reason"):
            return True
        if entry.code in _OF_A_PART and not self._existed(entry.subject, version):
            return False
        if entry.code == "fixed_value.changed" and self._is_new_years_figure(entry, version):
            return False
        return bool(self.fields(entry))

    @property
    def _entries(self) -> QuerySet[Entry]:
        return Entry.objects.filter(chain=self.project.chain).order_by("number")

    def _since(self, first: VerifiedVersion) -> Iterator[Entry]:
        codes = (*_OF_THE_PROJECT, *_OF_A_PART)
        for entry in self._entries.filter(number__gt=first.number, code__in=codes):
            if self.amends(entry, max(v for v in self.verified if v.number < entry.number)):
                yield entry

    def _existed(self, subject: str, version: VerifiedVersion) -> bool:
        """Whether it was there when the version was submitted, or continues another activity."""
        if subject not in self._first_entries:
            own = self._entries.filter(subject=subject)
            self._first_entries[subject] = own.values_list("number", "code").first()
        if (first := self._first_entries[subject]) is None:
            return False
        number, code = first
        return number < version.number or code == "activity.moved"

    def _is_new_years_figure(self, entry: Entry, version: VerifiedVersion) -> bool:
        """Whether this is a later year's figure of something that is stated anew for each year."""
        cell, activity = cell_of(entry), self.rows.get(Activity, subject_id(entry))
        if activity is None or not cell.slot or cell.slot.year <= version.last_day.year:
            return False
        parameter = activity.methodology.parameters[cell.parameter]
        if parameter.kind is Kind.AMOUNT or (parameter.by_year and not parameter.library):
            return True
        own = (value for value in activity.setup.values if value.series == cell.series)
        return any(value.slot == str(version.last_day.year) for value in own)


def _is_free(name: str, old: Any, new: Any) -> bool:
    """Whether a field may change unremarked: who to contact, or a condition newly confirmed."""
    return name in _FREELY_CHANGED or (name == "conditions" and set(old or ()) <= set(new))
