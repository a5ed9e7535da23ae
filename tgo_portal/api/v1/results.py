"""Results: of a stored period, and of a posted case."""

from collections.abc import Sequence
from typing import Annotated, Any, Self

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja import Body, Query, Router
from pydantic import ConfigDict, Field

import methodologies
from methodologies import catalogue
from methodologies.engine.case import read_case
from methodologies.engine.result import figures_json
from tgo_portal.api import limits
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core.formats import language
from tgo_portal.monitoring.models import MonitoringPeriod

from .access import Call, period_for
from .errors import ApiRefusal, Problem, or_errors
from .forecasts import AgainstForecast
from .projects import Period
from .shapes import DECIMAL_STRING, Number, Page, Paging, Shape
from .trace import CountedRow, Step, counted_rows, steps_of

router = Router(tags=["Results"])

Tonnes = Annotated[str, DECIMAL_STRING] | None
EXAMPLE = {
    "methodology": "T-VER-S-METH-11-02",
    "period": {"start": "2024-01-01", "end": "2024-01-31"},
    "options": {"flare": "enclosed"},
    "values": [
        {"parameter": "V_CH4", "month": "2024-01", "value": "10"},
        {"parameter": "GWP_CH4", "value": "28"},
    ],
}


class Figures(Shape):
    """In tCO₂e, unrounded; null is unknown. An activity's years also hold the parts of each."""

    model_config = ConfigDict(extra="allow")

    BE: Tonnes
    PE: Tonnes
    LE: Tonnes
    ER: Tonnes
    credits: int | None


class Notice(Shape):
    code: str
    message: str
    needs_explanation: bool = False
    """Whether the portal asks the developer to explain it before submitting."""
    tonnes_at_stake: Tonnes = None
    """How far ER would move, where it needs an explanation and that can be estimated."""


class Result(Shape):
    """What `calculate --json` prints, and four more keys."""

    format: int
    methodology: str
    years: dict[str, Figures]
    total: Figures
    notices: list[Notice]
    version: str
    has_baseline: bool
    """If not, the figures only state emissions, and ER is no reduction."""
    faults: list[Problem]
    """What keeps a period's result provisional."""
    trace: list[Step] | None

    @classmethod
    def of(
        cls, result: methodologies.Result, faults: Sequence[methodologies.Fault], trace: bool
    ) -> Self:
        return cls(
            **result.to_json(language()),
            version=result.version,
            has_baseline=result.has_baseline,
            faults=[Problem.of(fault) for fault in faults],
            trace=steps_of(result) if trace else None,
        )


class ActivityResult(Shape):
    id: int
    name: str
    result: Result


class PeriodResult(Shape):
    period: Period
    submission: int | None
    """The submitted version that this is; null for today's data."""
    fingerprint: str | None
    """That version's SHA-256."""
    provisional: bool
    """Something is missing or wrong: see the activities' faults."""
    has_baseline: bool
    years: dict[str, Figures]
    total: Figures
    """Its credits are after `deficit_in`."""
    deficit_in: Number
    deficit_out: Number
    activities: list[ActivityResult]
    against_forecast: AgainstForecast | None
    """Why ER differs from the registered forecast; null with none, or while provisional."""

    @classmethod
    def of(cls, period: MonitoringPeriod, dossier: Dossier, trace: bool) -> Self:
        totals, faults, compared = dossier.totals, dossier.faults, dossier.against_forecast
        return cls(
            period=Period.of(period),
            submission=dossier.version,
            fingerprint=dossier.fingerprint if dossier.version else None,
            provisional=dossier.provisional,
            has_baseline=dossier.has_baseline,
            years={
                str(y): Figures.model_validate(figures_json(f)) for y, f in totals.years.items()
            },
            total=Figures.model_validate(figures_json(totals.total)),
            against_forecast=AgainstForecast.of(compared) if compared else None,
            deficit_in=totals.deficit_in,
            deficit_out=totals.deficit_out,
            activities=[
                ActivityResult(
                    id=a.id, name=a.name, result=Result.of(a.result, faults[a.id], trace)
                )
                for a in dossier.activities
            ],
        )


@router.get("periods/{int:period_id}/result", response=or_errors(PeriodResult), url_name="result")
def get_result(
    request: Call, period_id: int, trace: bool = False, submission: int | None = None
) -> PeriodResult:
    """Of today's data while the period is open, and otherwise of its latest submission."""
    period = period_for(request, period_id)
    snapshot = snapshot_of(period, submission)
    return PeriodResult.of(period, snapshot.dossier if snapshot else live_dossier(period), trace)


@router.get(
    "periods/{int:period_id}/result/rows",
    response=or_errors(Page[CountedRow]),
    url_name="result_rows",
)
def list_counted_rows(
    request: Call,
    period_id: int,
    paging: Query[Paging],
    activity: int | None = None,
    step: str | None = None,
    submission: int | None = None,
) -> Page[CountedRow]:
    """The log rows behind the result, or behind the one reading whose trace key is `step`."""
    period = period_for(request, period_id)
    snapshot = snapshot_of(period, submission)
    dossier = snapshot.dossier if snapshot else live_dossier(period)
    chosen = (record for record in dossier.activities if activity in (None, record.id))
    rows = [(record, row) for record in chosen for row in counted_rows(record, step)]
    return Page[CountedRow].of(request, paging, rows, lambda pair: CountedRow.of(*pair))


@router.post("calculate", response=or_errors(Result, 400), url_name="calculate")
def calculate(
    request: Call,
    case: Body[Annotated[dict[str, Any], Field(examples=[EXAMPLE])]],
    trace: bool = False,
) -> Result:
    """Takes a case file. It must bring its own factors, and nothing is stored."""
    _check_size(case)
    return Result.of(methodologies.calculate(case), (), trace)


def snapshot_of(period: MonitoringPeriod, submission: int | None) -> Snapshot | None:
    """Return the version asked for, or else the one in force, or None while the period is open."""
    snapshots = period.snapshots.defer("content")
    if submission is not None:
        return get_object_or_404(snapshots, version=submission)
    return None if period.is_open else snapshots.latest("version")


def _check_size(case: dict[str, Any]) -> None:
    lists = [case.get("values"), case.get("sources")]
    if sum(len(rows) for rows in lists if isinstance(rows, list)) <= limits.VALUES_A_CASE:
        read = read_case(case, catalogue.find)
        series = sum(map(len, read.values.values())) + _series_in_logs(case.get("logs"))
        if series * len(read.period.months) <= limits.CELLS_A_CASE:
            return
    message = _("A case can have at most %(values)s values, and %(cells)s series × months.")
    sizes = {"values": f"{limits.VALUES_A_CASE:,}", "cells": f"{limits.CELLS_A_CASE:,}"}
    raise ApiRefusal.of(413, "too_large", message % sizes)


def _series_in_logs(logs: object) -> int:
    """Count a log as a series, and a batch as one too, since each may run through every month."""
    count = 0
    for log in logs if isinstance(logs, list) else ():
        rows = log.get("rows") if isinstance(log, dict) and log.get("method") == "batches" else None
        count += 1 + (len(rows) if isinstance(rows, list) else 0)
    return count
