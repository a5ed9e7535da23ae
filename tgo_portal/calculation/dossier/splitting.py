"""Splitting a frozen dossier of many sites into parts that a page can read one at a time."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import models
from pydantic import TypeAdapter

from methodologies import Fault
from methodologies.engine.result import HEADLINES, Figures, LimitShare, Result
from methodologies.engine.totals import Totals
from tgo_portal.core.adapters import lazy_adapter

from .records import Dossier


class PartKind(models.TextChoices):
    OUTLINE = "outline"
    FIGURES = "figures"
    ACTIVITY = "activity"
    WARNING = "warning"
    AMENDMENT = "amendment"


class Part(NamedTuple):
    kind: str
    number: int  # an activity's id, or a position in a list
    content: bytes  # JSON


@dataclass(frozen=True, kw_only=True)
class Outline:
    """What is said of the whole project, and the little that every page needs of its sites."""

    project: dict[str, Any]  # the dossier's data, without its sites' and its amendments
    totals: Totals
    names: dict[int, str]
    faults: dict[int, tuple[Fault, ...]]  # of the sites that have any
    has_baseline: bool
    oldest_rules: int
    counts_earlier_waste: bool


@dataclass(frozen=True)
class YearlyFigures:
    years: dict[int, Figures]
    shares: dict[int, LimitShare]


OUTLINE_JSON = lazy_adapter(Outline)
FIGURES_JSON = lazy_adapter(dict[int, YearlyFigures])


def split(dossier: Dossier) -> Iterator[Part]:
    """Yield the parts. The same frozen bytes always give the same ones."""
    data = json.loads(dossier.content)
    activities, amendments = data.pop("activities"), data.pop("amendments", [])
    warnings = defaultdict(list)
    for position, warning in enumerate(data["warnings"]):
        warnings[warning["activity_id"]].append(warning)
        yield Part(PartKind.WARNING, position, _json(warning))
    for position, amendment in enumerate(amendments):
        yield Part(PartKind.AMENDMENT, position, _json(amendment))
    for activity in activities:
        own = {"activity": activity, "warnings": warnings[activity["id"]]}
        yield Part(PartKind.ACTIVITY, activity["id"], _json(own))
    figures = {one.id: _figures(one.result) for one in dossier.activities}
    yield Part(PartKind.FIGURES, 0, FIGURES_JSON.dump_json(figures))
    outline = _outline(dossier, data | {"warnings": warnings[None]})
    yield Part(PartKind.OUTLINE, 0, OUTLINE_JSON.dump_json(outline))


def _outline(dossier: Dossier, project: dict[str, Any]) -> Outline:
    return Outline(
        project=project,
        totals=TypeAdapter(Totals).validate_python(project["totals"]),  # in the frozen order
        names=dict(dossier.names),
        faults={pk: faults for pk, faults in dossier.faults.items() if faults},
        has_baseline=dossier.has_baseline,
        oldest_rules=dossier.oldest_rules,
        counts_earlier_waste=dossier.counts_earlier_waste,
    )


def _figures(result: Result) -> YearlyFigures:
    years = {y: {name: result.figure(name, y) for name in HEADLINES} for y in result.period.years}
    return YearlyFigures(years, dict(result.shares))


def _json(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()
