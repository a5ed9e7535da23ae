"""A submission beside the last verified period. Both are frozen, so no draft is ever shown."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.parameters import Kind
from methodologies.engine.period import Period
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import Origin
from tgo_portal.audit.fields import FieldChange
from tgo_portal.calculation.dossier.records import ActivityRecord, Amendment, Dossier
from tgo_portal.core import formats
from tgo_portal.reports import definitions, phrases

from .changes import changed_texts, details, set_up
from .figures import SubmittedFigure, SupportIndex

MARKED_PERCENT = 20  # ours: a level that moves this far is marked
_FIXED = (Origin.PROJECT, Origin.LIBRARY, Origin.DEFAULT)


class Level(NamedTuple):
    """A series' size, in a form that does not depend on the period's length."""

    label: str
    unit: str
    value: Decimal


class LevelChange(NamedTuple):
    old: Level | None
    new: Level | None
    site: int | None = None  # if it is a whole site's result

    @property
    def label(self) -> str:
        return next(level.label for level in (self.new, self.old) if level)

    @property
    def percent(self) -> Decimal | None:
        if not (self.old and self.new and self.old.value) or self.old.unit != self.new.unit:
            return None
        return (self.new.value - self.old.value) / abs(self.old.value) * 100

    @property
    def is_marked(self) -> bool:
        if self.percent is None:
            return any(level and level.value for level in (self.old, self.new))
        return abs(self.percent) >= MARKED_PERCENT


class _Series(NamedTuple):
    """One activity's inputs in one period, by series."""

    readings: dict[SeriesKey, list[SubmittedFigure]]
    fixed: dict[SeriesKey, list[SubmittedFigure]]


@dataclass(frozen=True)
class ActivityComparison:
    name: str
    is_new: bool
    set_up: list[FieldChange]
    sources: list[FieldChange]
    fixed_values: list[FieldChange]
    levels: list[LevelChange]


@dataclass(frozen=True)
class PeriodComparison:
    old: Dossier
    new: Dossier
    # The ids of the activities that each site continues, which an excerpt does not hold.
    former_ids: Mapping[int, list[int]] = field(default_factory=dict)

    @cached_property
    def details(self) -> list[FieldChange]:
        return changed_texts(details(self.old), details(self.new))

    @cached_property
    def totals(self) -> list[LevelChange]:
        return _paired(_totals(self.old), _totals(self.new))

    @cached_property
    def sites_by_change(self) -> list[int]:
        """The sites' ids: the new ones first, then those whose result a day has moved most."""
        old, new = self._daily_results

        def moved(pk: int) -> Decimal:
            if pk not in old or (new[pk] and not old[pk]):
                return Decimal("Infinity")
            return abs(new[pk] / old[pk] - 1) if old[pk] else Decimal(0)

        return sorted(new, key=moved, reverse=True)

    def of_site(self, pk: int) -> LevelChange:
        """Compare a site's ER a day, or its PE if the project only states emissions."""
        name, unit = self.new.names[pk], f"tCO₂e/{formats.unit('day')}"
        old, new = self._daily_results
        was = Level(name, unit, old[pk]) if pk in old else None
        return LevelChange(was, Level(name, unit, new[pk]), pk)

    @cached_property
    def _daily_results(self) -> list[dict[int, Decimal]]:
        name = "ER" if self.new.has_baseline else "PE"
        old, new = (_daily(dossier, name) for dossier in (self.old, self.new))
        lines = self.former_ids.items()
        moved = {pk: old[former] for pk, line in lines for former in line if former in old}
        return [moved | old, new]

    def of_activity(self, new: ActivityRecord) -> ActivityComparison:
        """Compare an activity. One that was verified cannot be removed, so none is left out."""
        old = next(filter(None, map(self.old.activity, line_ids(new))), None)
        was, now = _series(self.old, old), _series(self.new, new)
        return ActivityComparison(
            name=new.name,
            is_new=old is None,
            set_up=changed_texts(_set_up(old), _set_up(new)),
            sources=changed_texts(_sources(old), _sources(new)),
            fixed_values=list(_changed_values(was, now)),
            levels=_paired(
                _levels(was, (old or new).result.period), _levels(now, new.result.period)
            ),
        )


def line_ids(activity: ActivityRecord) -> list[int]:
    """Return its id, and then those of the activities that it continues, the latest first."""
    return [activity.id, *(one.id for one in reversed(activity.continues))]


def amended_fields(amendment: Amendment) -> list[FieldChange]:
    sides = ((one.label, one.old, one.new) for one in amendment.fields)
    return [FieldChange(*map(formats.say, texts)) for texts in sides]


def _series(dossier: Dossier, activity: ActivityRecord | None) -> _Series:
    found = _Series(defaultdict(list), defaultdict(list))
    if activity is None:
        return found
    support = SupportIndex(dossier, activity)
    for step in sorted(activity.result.steps.values(), key=lambda step: step.key):
        if step.origin is Origin.READING and isinstance(step.value, Decimal):
            found.readings[step.cell.series].append(SubmittedFigure(support, step))
        elif step.origin in _FIXED and step.used:
            found.fixed[step.cell.series].append(SubmittedFigure(support, step))
    return found


def _set_up(activity: ActivityRecord | None) -> Iterator[tuple[str, str]]:
    if activity:
        yield _("Name of the activity"), activity.name
        yield from set_up(activity)


def _sources(activity: ActivityRecord | None) -> Iterator[tuple[str, str]]:
    """Say of each source that is declared that it is present. Absent ones have no line."""
    if activity:
        for source in activity.case.get("sources", ()):
            yield phrases.cell_in_words(activity, Cell.of_value(source)), _("Declared present")


def _changed_values(old: _Series, new: _Series) -> Iterator[FieldChange]:
    """Yield the fixed values that differ. The same figure for a later year is no change."""
    for key, figures in (old.fixed | new.fixed).items():
        was, now = old.fixed.get(key, []), new.fixed.get(key, [])
        if set(map(_stated, was)) != set(map(_stated, now)):
            yield FieldChange(figures[0].series, _by_year(was), _by_year(now))


def _stated(figure: SubmittedFigure) -> str:
    origins = {Origin.LIBRARY: _("Factor library"), Origin.DEFAULT: _("Default")}
    origin = origins.get(figure.step.origin)
    return f"{figure.amount} ({origin})" if origin else figure.amount


def _by_year(figures: list[SubmittedFigure]) -> str:
    lines = (filter(None, [formats.slot(figure.step.slot), _stated(figure)]) for figure in figures)
    return "\n".join(": ".join(line) for line in lines)


def _levels(series: _Series, period: Period) -> dict[object, Level]:
    return {key: _level(figures, period) for key, figures in series.readings.items()}


def _level(figures: list[SubmittedFigure], period: Period) -> Level:
    """Work out an amount for each day of the period, or the mean of what does not add up."""
    first, unit = figures[0], formats.unit(figures[0].step.unit)
    values = [f.step.value for f in figures if isinstance(f.step.value, Decimal)]
    total = sum(values, Decimal(0))
    if first.quantity.kind in (Kind.SUM, Kind.AMOUNT):
        return Level(first.series, f"{unit}/{formats.unit('day')}", total / _days(period))
    mean = definitions.mean_of(first.activity.result, (figure.step for figure in figures))
    return Level(_("%(series)s (mean)") % {"series": first.series}, unit, mean or Decimal(0))


def _totals(dossier: Dossier) -> dict[object, Level]:
    names = HEADLINES if dossier.has_baseline else ("PE", "LE")
    unit, days = f"tCO₂e/{formats.unit('day')}", _days(dossier.period)
    return {
        name: Level(phrases.headline(name), unit, total / days)
        for name in names
        if (total := dossier.totals.total[name]) is not None
    }


def _daily(dossier: Dossier, name: str) -> dict[int, Decimal]:
    days = Decimal(_days(dossier.period))
    return {
        pk: sum(year[name] or 0 for year in figures.years.values()) / days
        for pk, figures in dossier.figures.items()
    }


def _paired(old: dict[object, Level], new: dict[object, Level]) -> list[LevelChange]:
    return [LevelChange(old.get(key), new.get(key)) for key in old | new]


def _days(period: Period) -> int:
    return (period.end - period.start).days + 1
