"""Reading a few sites of a frozen dossier from its stored parts."""

import json
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db.models import QuerySet
from pydantic import TypeAdapter

from methodologies import Fault
from methodologies.engine.totals import Totals
from tgo_portal.core.adapters import lazy_adapter

from .records import ActivityRecord, Amendment, Dossier, ExplainedWarning
from .splitting import FIGURES_JSON, OUTLINE_JSON, Outline, PartKind, YearlyFigures

if TYPE_CHECKING:
    from tgo_portal.calculation.models import SnapshotPart

_DOSSIER = lazy_adapter(Dossier)
_LISTED: dict[PartKind, TypeAdapter[Any]] = {
    PartKind.WARNING: lazy_adapter(ExplainedWarning),
    PartKind.AMENDMENT: lazy_adapter(Amendment),
}


@dataclass(frozen=True)
class _Site:
    activity: ActivityRecord
    warnings: tuple[ExplainedWarning, ...]


_SITE = lazy_adapter(_Site)


class StoredParts:
    """The parts of one snapshot. Each is read when it is first needed."""

    def __init__(self, rows: "QuerySet[SnapshotPart]") -> None:
        self.rows = rows
        self._sites: dict[int, _Site] = {}

    @cached_property
    def exist(self) -> bool:
        return bool(self._outlines)

    @cached_property
    def outline(self) -> Outline:
        return OUTLINE_JSON.validate_json(self._outlines[0])

    @cached_property
    def figures(self) -> dict[int, YearlyFigures]:
        return FIGURES_JSON.validate_json(self._read(kind=PartKind.FIGURES)[0])

    @cached_property
    def digests(self) -> dict[int, str]:
        """By site, a hash that differs whenever anything that is said of the site does."""
        return dict(self.rows.filter(kind=PartKind.ACTIVITY).values_list("number", "sha256"))

    def excerpt(self, activity_ids: Iterable[int | None]) -> "DossierExcerpt":
        wanted = set(activity_ids)
        ids = [pk for pk in self.outline.names if pk in wanted]
        unread = set(ids) - self._sites.keys()
        for content in self._read(kind=PartKind.ACTIVITY, number__in=unread) if unread else ():
            site = _SITE.validate_python(json.loads(content), context={"lazily": True})
            self._sites[site.activity.id] = site
        sites = [self._sites[pk] for pk in ids]
        own: dict[str, Any] = {
            "activities": tuple(site.activity for site in sites),
            "warnings": (*self._project.warnings, *(w for site in sites for w in site.warnings)),
        }
        return DossierExcerpt(**vars(self._project) | own, parts=self)

    @cached_property
    def _outlines(self) -> list[bytes]:
        return self._read(kind=PartKind.OUTLINE)

    @cached_property
    def _project(self) -> Dossier:
        return _DOSSIER.validate_python(self.outline.project | {"activities": ()})

    def _read(self, **conditions: object) -> list[bytes]:
        stored = self.rows.filter(**conditions).values_list("content", flat=True)
        return list(map(zlib.decompress, stored))


class StoredList:
    """A snapshot's warnings or amendments, of which a paginator reads only one page."""

    def __init__(self, parts: StoredParts, kind: PartKind) -> None:
        self._rows = parts.rows.filter(kind=kind).order_by("number")
        self._adapter = _LISTED[kind]

    def __len__(self) -> int:
        return self._rows.count()

    def __getitem__(self, positions: Any) -> list[Any]:
        stored = self._rows.values_list("content", flat=True)[positions]
        return [self._adapter.validate_json(zlib.decompress(content)) for content in stored]


@dataclass(frozen=True, kw_only=True)
class DossierExcerpt(Dossier):
    """Its activities and their warnings are a few sites'. Its totals and names are those of all.

    It has no amendments and no fingerprint of its own.
    """

    parts: StoredParts

    @cached_property
    def content(self) -> bytes:
        raise TypeError("An excerpt is not the record. Use the snapshot's dossier.")

    @cached_property
    def names(self) -> Mapping[int, str]:
        return self.parts.outline.names

    @cached_property
    def figures(self) -> Mapping[int, YearlyFigures]:
        return self.parts.figures

    @cached_property
    def totals(self) -> Totals:
        return self.parts.outline.totals

    @cached_property
    def faults(self) -> dict[int, tuple[Fault, ...]]:
        return dict.fromkeys(self.names, ()) | self.parts.outline.faults

    @property
    def provisional(self) -> bool:
        return bool(self.parts.outline.faults)

    @property
    def has_baseline(self) -> bool:
        return self.parts.outline.has_baseline

    @property
    def oldest_rules(self) -> int:
        return self.parts.outline.oldest_rules

    @property
    def counts_earlier_waste(self) -> bool:
        return self.parts.outline.counts_earlier_waste
