"""Warnings about a series' readings."""

from collections.abc import Iterator, Sequence
from statistics import median_low

from django.utils.translation import gettext_lazy as _

from methodologies.engine.parameters import Kind
from methodologies.engine.requirements import Series
from tgo_portal.core import formats

from . import patterns
from .patterns import Level
from .problems import Problem, Words, amount, months, words
from .sheets import Point, Sheet

FEWEST_DAYS = 7
MOST_QUOTED = 3
# Day counts, head counts, trips, shares and distances are rightly the same month after month.
_MAY_REPEAT = {"day", "head", "trip", "fraction", "%", "-", "km"}


def find(sheet: Sheet) -> Iterator[Problem]:
    for series in sheet.series.values():
        if not series.parameter.counts_days:  # the calendar limits these
            yield from _unusual(sheet, series)
        if series.parameter.monthly and series.parameter.unit not in _MAY_REPEAT:
            yield from _repeated(sheet, series)


def _unusual(sheet: Sheet, series: Series) -> Iterator[Problem]:
    """A month is reported once: a slip is not also an outlier."""
    levels = [_level(sheet, series, point) for point in sheet.history(series)]
    if slipped := patterns.slips(levels):
        message = _(
            "{series}: {figures} for {months} is hundreds of times more or less than the usual "
            "{usual}. Check the unit: it may be out by 1,000."
        )
        yield _against_usual(sheet, series, "unit_slip", message, slipped)
    # With no flow there is nothing to sample, so a concentration of 0 says nothing.
    sampled = series.parameter.flow is not None
    rest = [s for s in levels if (s.earlier or s.slot not in slipped) and (s.size or not sampled)]
    if series.parameter.monthly and (outlying := patterns.outliers(rest)):
        message = _("{series}: {figures} for {months} is far from the usual {usual}.")
        yield _against_usual(sheet, series, "outlier", message, outlying)


def _level(sheet: Sheet, series: Series, point: Point) -> Level:
    earlier, kind = point.span != sheet.span, series.parameter.kind
    if kind is not Kind.SUM:
        return Level(point.slot, float(point.value), earlier)
    days = point.span.days_of_month(point.slot)
    size = float(point.value) / max(days, FEWEST_DAYS)
    return Level(point.slot, size, earlier, brief=days < FEWEST_DAYS)


def _against_usual(
    sheet: Sheet, series: Series, code: str, message: Words, slots: Sequence[str]
) -> Problem:
    readings, unit = sheet.readings(series), sheet.activity.setup.unit(series)
    usual = median_low(
        point.value
        for point in sheet.history(series)
        if point.value and (point.span != sheet.span or point.slot not in slots)
    )
    quoted = [formats.exact(readings[slot]) for slot in slots[:MOST_QUOTED]]
    figures = "; ".join([*quoted, "…"] if slots[MOST_QUOTED:] else quoted)
    said = words(
        message,
        series=sheet.label_of(series),
        figures=amount(figures, unit),
        months=months(slots),
        usual=amount(formats.exact(usual), unit),
    )
    return sheet.about_cells(code, said, series, slots)


def _repeated(sheet: Sheet, series: Series) -> Iterator[Problem]:
    """A run may have begun in an earlier period."""
    readings = sheet.readings(series)
    values = {point.slot: point.value for point in sheet.history(series)}
    runs = [run for run in patterns.repeats(values) if run[-1] in readings]
    if slots := [slot for run in runs for slot in run]:
        figures = "; ".join(dict.fromkeys(formats.exact(values[run[0]]) for run in runs))
        said = words(
            _(
                "{series} is {figures} month after month ({months}). "
                "Was it measured, or copied or estimated?"
            ),
            series=sheet.label_of(series),
            figures=amount(figures, sheet.activity.setup.unit(series)),
            months=months(slots),
        )
        yield sheet.about_cells("repeated", said, series, [s for s in slots if s in readings])
