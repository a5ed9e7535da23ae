"""Each activity's figures without their trace, recalculated only when something has changed."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter

import methodologies
from methodologies import Result, calculate
from methodologies.engine.result import HEADLINES, Figures, LimitShare
from tgo_portal import site
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.readings import slots

from .breakdown import abridged
from .cases import Inputs, Sheet
from .dossier import ActivityRecord
from .models import Outcome

_BATCH = 200
_APPS_IN_A_CASE = ("calculation", "factors", "monitoring", "projects")


@dataclass(frozen=True)
class Figured:
    """One activity in one period."""

    years: dict[int, Figures]
    shares: dict[int, LimitShare]
    has_baseline: bool
    faults: int
    cells: int
    missing_cells: int
    missing_slots: frozenset[str]

    @classmethod
    def of(cls, sheet: Sheet, result: Result) -> "Figured":
        span = sheet.period.span
        missing = [fault.slot for fault in result.faults if fault.code == "missing_reading"]
        return cls(
            years={y: {name: result.figure(name, y) for name in HEADLINES} for y in span.years},
            shares=dict(result.shares),
            has_baseline=result.has_baseline,
            faults=len(result.faults),
            cells=sum(
                len(slots(series, span)) for series in sheet.activity.setup.requirements.readings
            ),
            missing_cells=len(missing),
            missing_slots=frozenset(missing),
        )


_FIGURED, _BRIEF = TypeAdapter(Figured), TypeAdapter(ActivityRecord)


def figures(sheets: Sequence[Sheet], published: Published) -> dict[Sheet, Figured]:
    kept = _outcomes(sheets, published, "figures")
    return {sheet: _FIGURED.validate_json(kept[sheet]) for sheet in sheets}


def briefs(sheets: Sequence[Sheet], published: Published) -> tuple[ActivityRecord, ...]:
    """Records with no case, no evidence and an abridged trace."""
    kept = _outcomes(sheets, published, "brief")
    return tuple(_BRIEF.validate_json(kept[sheet]) for sheet in sheets)


def calculated(sheets: Sequence[Sheet], published: Published) -> Iterator[tuple[Sheet, Result]]:
    """Afresh, with a limited number of sheets' readings in memory at a time."""
    for start in range(0, len(sheets), _BATCH):
        batch = sheets[start : start + _BATCH]
        inputs = Inputs(batch)
        for sheet in batch:
            yield sheet, calculate(inputs.case(sheet, published), provisional=True)


def _outcomes(
    sheets: Sequence[Sheet], published: Published, field: Literal["figures", "brief"]
) -> dict[Sheet, str]:
    # Stamps are taken before the data is read, so a race can only leave a row looking stale.
    stamps = {sheet: _stamp(sheet, published) for sheet in sheets}
    rows = Outcome.objects.filter(period__in={sheet.period.pk for sheet in sheets})
    kept = {row[:3]: row[3] for row in rows.values_list("period", "activity", "stamp", field)}
    found = {s: kept.get((s.period.pk, s.activity.pk, stamp), "") for s, stamp in stamps.items()}
    stale = calculated([sheet for sheet in sheets if not found[sheet]], published)
    fresh = {sheet: _row(sheet, stamps[sheet], result) for sheet, result in stale}
    _keep(list(fresh.values()))
    return found | {sheet: getattr(row, field) for sheet, row in fresh.items()}


def _row(sheet: Sheet, stamp: str, result: Result) -> Outcome:
    period, activity = sheet
    brief = ActivityRecord(
        id=activity.pk,
        name=activity.name,
        case={},
        result=abridged(result),
        companion=activity.companion,
        absent=activity.setup.absent,
    )
    return Outcome(
        period=period,
        activity=activity,
        stamp=stamp,
        figures=_FIGURED.dump_json(Figured.of(sheet, result)).decode(),
        brief=_BRIEF.dump_json(brief).decode(),
    )


def _keep(rows: list[Outcome]) -> None:
    rows.sort(key=lambda row: (row.period_id, row.activity_id))  # one order, so no deadlock
    Outcome.objects.bulk_create(
        rows,
        batch_size=_BATCH,
        update_conflicts=True,
        unique_fields=["period", "activity"],
        update_fields=["stamp", "figures", "brief"],
    )


def _stamp(sheet: Sheet, published: Published) -> str:
    period, activity = sheet
    return f"{activity.revision} {period.start} {period.end} {published.stamp} {_code_stamp()}"


@cache
def _code_stamp() -> str:
    """Differs after any upgrade that could change a figure."""
    folders = [Path(methodologies.__file__).parent, *map(site.PACKAGE.joinpath, _APPS_IN_A_CASE)]
    paths = sorted(path for folder in folders for path in folder.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]
