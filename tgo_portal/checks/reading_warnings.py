"""Warnings about a series' readings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median_low

from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Slot
from methodologies.engine.parameters import Kind
from methodologies.engine.requirements import Series
from tgo_portal.core import formats

from . import unusual_months
from .activities import CheckedActivity, PeriodReading
from .problems import CheckProblem, Words, amount, months, words
from .unusual_months import ComparableReading

FEWEST_DAYS = 7
MOST_QUOTED = 3
# Day counts, head counts, trips, shares and distances are rightly the same month after month.
_MAY_REPEAT = {"day", "head", "trip", "fraction", "%", "-", "km"}


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    for series in checked.series.values():
        if not series.parameter.counts_days:  # the calendar limits these
            yield from _unusual(checked, series)
        if series.parameter.monthly and series.parameter.unit not in _MAY_REPEAT:
            yield from _repeated(checked, series)


def _unusual(checked: CheckedActivity, series: Series) -> Iterator[CheckProblem]:
    """Warn of likely unit slips and of outliers. A month that is a slip is not also an outlier."""
    levels = [_comparable(checked, series, reading) for reading in checked.history(series)]
    if slipped := unusual_months.slips(levels):
        message = _(
            "{series}: {figures} for {months} is hundreds of times more or less than the usual "
            "{usual}. Check the unit: it may be out by 1,000."
        )
        yield _against_usual(checked, series, "unit_slip", message, slipped)
    # With no flow there is nothing to sample, so a concentration of 0 says nothing.
    sampled = series.parameter.flow is not None
    rest = [s for s in levels if (s.earlier or s.slot not in slipped) and (s.size or not sampled)]
    if series.parameter.monthly and (outlying := unusual_months.outliers(rest)):
        message = _("{series}: {figures} for {months} is far from the usual {usual}.")
        warning = _against_usual(checked, series, "outlier", message, outlying)
        # A stoppage, such as empty pens between batches, shows in several series at once.
        yield replace(warning, topics=warning.topics.union(outlying))


def _comparable(
    checked: CheckedActivity, series: Series, reading: PeriodReading
) -> ComparableReading:
    earlier, kind = reading.span != checked.span, series.parameter.kind
    if kind is not Kind.SUM:
        return ComparableReading(reading.slot, float(reading.value), earlier)
    days = reading.span.days_of_month(reading.slot)
    size = float(reading.value) / max(days, FEWEST_DAYS)
    return ComparableReading(reading.slot, size, earlier, too_short=days < FEWEST_DAYS)


def _against_usual(
    checked: CheckedActivity, series: Series, code: str, message: Words, slots: Sequence[Slot]
) -> CheckProblem:
    readings, unit = checked.readings(series), checked.activity.setup.unit(series)
    usual = median_low(
        reading.value
        for reading in checked.history(series)
        if reading.value and (reading.span != checked.span or reading.slot not in slots)
    )
    quoted = list(dict.fromkeys(formats.measured(readings[slot]) for slot in slots))
    figures = "; ".join([*quoted[:MOST_QUOTED], "…"] if quoted[MOST_QUOTED:] else quoted)
    said = words(
        message,
        series=checked.label_of(series),
        figures=amount(figures, unit),
        months=months(slots),
        usual=amount(formats.measured(usual), unit),
    )
    warning = checked.about_cells(code, said, series, slots)
    return replace(
        warning,
        instead=dict.fromkeys(warning.places, usual),
        topics=frozenset(cell.key for cell in warning.places),
    )


def _repeated(checked: CheckedActivity, series: Series) -> Iterator[CheckProblem]:
    """Warn of one figure repeated month after month, counting earlier periods too."""
    readings = checked.readings(series)
    values = {reading.slot: reading.value for reading in checked.history(series)}
    runs = [run for run in unusual_months.repeats(values) if run[-1] in readings]
    if slots := [slot for run in runs for slot in run]:
        figures = "; ".join(dict.fromkeys(formats.measured(values[run[0]]) for run in runs))
        said = words(
            _(
                "{series} is {figures} month after month ({months}). "
                "Was it measured, or copied or estimated?"
            ),
            series=checked.label_of(series),
            figures=amount(figures, checked.activity.setup.unit(series)),
            months=months(slots),
        )
        yield checked.about_cells("repeated", said, series, [s for s in slots if s in readings])
