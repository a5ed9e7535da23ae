"""Each activity's figures without their trace, recalculated only when something has changed."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path

from django.db import transaction
from pydantic import TypeAdapter

import methodologies
from methodologies import Result, calculate
from methodologies.engine.result import HEADLINES, Figures, Share
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.readings import slots

from .cases import Inputs, Sheet
from .models import Outcome

_BATCH = 200


@dataclass(frozen=True)
class Figured:
    """One activity in one period."""

    years: dict[int, Figures]
    shares: dict[int, Share]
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
            cells=sum(len(slots(series, span)) for series in sheet.activity.setup.needs.readings),
            missing_cells=len(missing),
            missing_slots=frozenset(missing),
        )


_FIGURED = TypeAdapter(Figured)


def figures(sheets: Sequence[Sheet], published: Published) -> dict[Sheet, Figured]:
    # Stamps are taken before the data is read, so a race can only leave a row looking stale.
    stamps = {sheet: _stamp(sheet, published) for sheet in sheets}
    rows = Outcome.objects.filter(period__in={sheet.period.pk for sheet in sheets})
    kept = {
        row[:3]: row[3] for row in rows.values_list("period_id", "activity_id", "stamp", "data")
    }
    found = {
        sheet: _FIGURED.validate_python(data)
        for sheet, stamp in stamps.items()
        if (data := kept.get((sheet.period.pk, sheet.activity.pk, stamp)))
    }
    stale = iter([sheet for sheet in sheets if sheet not in found])
    while batch := list(islice(stale, _BATCH)):
        inputs = Inputs(batch)
        for sheet in batch:
            result = calculate(inputs.case(sheet, published), provisional=True)
            found[sheet] = Figured.of(sheet, result)
        _keep([_row(sheet, stamps[sheet], found[sheet]) for sheet in batch])
    return found


def _row(sheet: Sheet, stamp: str, figured: Figured) -> Outcome:
    data = _FIGURED.dump_python(figured, mode="json")
    return Outcome(period=sheet.period, activity=sheet.activity, stamp=stamp, data=data)


@transaction.atomic
def _keep(rows: list[Outcome]) -> None:
    rows.sort(key=lambda row: (row.period_id, row.activity_id))  # one order, so no deadlock
    Outcome.objects.bulk_create(
        rows,
        update_conflicts=True,
        unique_fields=["period", "activity"],
        update_fields=["stamp", "data"],
    )


def _stamp(sheet: Sheet, published: Published) -> str:
    period, activity = sheet
    return f"{activity.revision} {period.start} {period.end} {published.stamp} {_code_stamp()}"


@cache
def _code_stamp() -> str:
    """Differs after any upgrade that could change a figure."""
    folders = (Path(methodologies.__file__).parent, Path(__file__).parent)
    paths = sorted(path for folder in folders for path in folder.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]
