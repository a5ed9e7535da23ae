"""A crediting period's forecast as plain data.

It holds each activity's case and figures, but no trace: the case gives that again. A registered
forecast is a frozen one, and must always load, so a new field needs a default.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

from methodologies import Fault, calculate, catalogue
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import ARITHMETIC, ZERO, without_residue
from methodologies.engine.period import Period
from methodologies.engine.result import HEADLINES, Figures, LimitShare
from methodologies.engine.text import Text
from methodologies.engine.totals import breaches
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.core.adapters import lazy_adapter
from tgo_portal.projects.expected import length_in_years

from .inputs import WeightedInput, inputs_by_year, inputs_of_period

_DAY = timedelta(days=1)
_FROM_RECORD = ("id", "name", "site", "companion", "case", "conditions", "absent")


@dataclass(frozen=True, kw_only=True)
class ActivityForecast:
    id: int
    name: str
    site: str
    companion: str
    code: str
    version: str
    period: Period  # its own days in the crediting period
    case: dict[str, Any]
    rules: int
    conditions: tuple[tuple[Text, bool | None], ...]
    absent: tuple[Text, ...]
    years: dict[int, Figures]
    shares: dict[int, LimitShare]
    faults: tuple[Fault, ...]
    has_baseline: bool
    counted: tuple[str, ...]  # the names of the results that are not 0 in every year
    inputs: dict[int, tuple[WeightedInput, ...]]  # by calendar year
    weights: tuple[WeightedInput, ...]  # over the whole period

    @classmethod
    def of(cls, record: ActivityRecord) -> Self:
        result = record.result
        return cls(
            **{name: getattr(record, name) for name in _FROM_RECORD},
            code=result.methodology,
            version=result.version,
            period=result.period,
            rules=result.rules,
            years={y: {n: result.figure(n, y) for n in HEADLINES} for y in result.period.years},
            shares=dict(result.shares),
            faults=result.faults,
            has_baseline=result.has_baseline,
            counted=tuple(
                n for n in result.names if any(result.figure(n, y) for y in result.period.years)
            ),
            inputs={} if result.faults else inputs_by_year(result),
            weights=() if result.faults else inputs_of_period(result),
        )

    @property
    def methodology(self) -> Methodology:
        return catalogue.find(self.code, self.version)

    def share_of_year(self, year: int, span: Period) -> Decimal:
        """Return the part of its figures for a calendar year that falls on these days."""
        shared = self.period.overlap(span)
        if shared is None or year not in shared.years:
            return ZERO
        return ARITHMETIC.divide(shared.days_of_year(year), self.period.days_of_year(year))

    def within(self, span: Period, name: str = "ER") -> Decimal:
        """Return a figure for these days. The forecast must be complete."""
        with localcontext(ARITHMETIC):
            parts = (
                (self.years[y][name] or ZERO) * self.share_of_year(y, span) for y in self.years
            )
            return sum(parts, ZERO)

    def traced(self) -> ActivityRecord:
        """Calculate the case again, under its own rules, for its trace."""
        result = calculate(self.case, provisional=True, rules=self.rules)
        return ActivityRecord(result=result, **{name: getattr(self, name) for name in _FROM_RECORD})


@dataclass(frozen=True)
class SpanFigures:
    span: Period
    figures: dict[str, Decimal]  # BE, PE, LE and ER


@dataclass(frozen=True, kw_only=True)
class Forecast:
    title: Text
    period: Period
    activities: tuple[ActivityForecast, ...]
    dated: date | None = None
    version: int | None = None  # None until registered

    @cached_property
    def names(self) -> dict[int, str]:
        return {activity.id: activity.name for activity in self.activities}

    @cached_property
    def faults(self) -> dict[int, tuple[Fault, ...]]:
        """Each activity's faults, with the limits that only the whole project passes."""
        passed = zip(self.activities, breaches(self.activities), strict=True)
        return {activity.id: (*activity.faults, *found) for activity, found in passed}

    @property
    def is_complete(self) -> bool:
        """Whether nothing is missing or wrong. Only then has it any figures of its own."""
        return bool(self.activities) and not any(self.faults.values())

    @property
    def has_baseline(self) -> bool:
        return any(activity.has_baseline for activity in self.activities)

    def within(self, span: Period) -> SpanFigures:
        def added(name: str) -> Decimal:
            with localcontext(ARITHMETIC):
                return without_residue(sum((a.within(span, name) for a in self.activities), ZERO))

        return SpanFigures(span, {name: added(name) for name in HEADLINES})

    @cached_property
    def total(self) -> dict[str, Decimal]:
        return self.within(self.period).figures

    @cached_property
    def average(self) -> dict[str, Decimal]:
        return {name: self.a_year(figure) for name, figure in self.total.items()}

    def a_year(self, tonnes: Decimal) -> Decimal:
        """Turn tonnes over the crediting period into tonnes a year."""
        return tonnes / length_in_years(self.period)

    @cached_property
    def crediting_years(self) -> list[SpanFigures]:
        return [self.within(span) for span in self.period.twelve_month_spans()]

    def even_spans(self) -> list[SpanFigures]:
        """Cut the period at each new year, and wherever an activity starts or ends."""
        starts = {date(year, 1, 1) for year in self.period.years[1:]}
        starts |= {self.period.start, self.period.end + _DAY}
        starts |= {day for a in self.activities for day in (a.period.start, a.period.end + _DAY)}
        return [self.within(Period(one, other - _DAY)) for one, other in pairwise(sorted(starts))]

    def dossier(self, activity_ids: Iterable[int | None]) -> "ForecastDossier":
        """Return it as result pages and documents take it, with these activities' traces."""
        wanted = set(activity_ids)
        records = tuple(one.traced() for one in self.activities if one.id in wanted)
        return ForecastDossier(
            title=self.title,
            period=self.period,
            dated=self.dated,
            version=self.version,
            activities=records,
            source=self,
        )

    @cached_property
    def content(self) -> bytes:
        """The forecast as canonical JSON. A loaded one keeps the bytes that it was loaded from."""
        data = _FORECAST.dump_python(self, mode="json")
        return json.dumps(data, ensure_ascii=False, sort_keys=True, separators=(",", ":")).encode()

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @classmethod
    def load(cls, content: bytes) -> "Forecast":
        forecast = _FORECAST.validate_json(content)
        vars(forecast)["content"] = content
        return forecast


@dataclass(frozen=True, kw_only=True)
class ForecastDossier(Dossier):
    """Its `activities` are those whose trace is needed. Its totals and names are those of all."""

    source: Forecast

    @cached_property
    def content(self) -> bytes:
        return self.source.content

    @cached_property
    def names(self) -> Mapping[int, str]:
        return self.source.names

    @cached_property
    def figures(self) -> Mapping[int, ActivityForecast]:
        return {activity.id: activity for activity in self.source.activities}

    @cached_property
    def faults(self) -> dict[int, tuple[Fault, ...]]:
        return self.source.faults

    @property
    def provisional(self) -> bool:
        return not self.source.is_complete

    @property
    def has_baseline(self) -> bool:
        return self.source.has_baseline


_FORECAST = lazy_adapter(Forecast)
ACTIVITY_JSON = lazy_adapter(ActivityForecast)
