"""The choices in an activity's set-up that decide its credit, found from its definition."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.numbers import exact, plain
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text, same, year_text
from tgo_portal.core import formats
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import Setup, SetupValue

from .labels import CONDITION, series_label


@dataclass(frozen=True)
class SetupChoice:
    """A confirmed condition, an option, or a fixed value that the project gave."""

    cell: Cell  # an option has its name for the parameter, and a condition its key for the item
    label: Text
    answer: Text
    figure: str  # the answer as an attachment keeps it
    is_default: bool = False  # the document's own answer needs no evidence
    is_number: bool = False


def choices_of(activity: Activity, period: Period | None = None) -> list[SetupChoice]:
    """List the activity's choices: all of them, or those that bear on this period."""
    setup, days = activity.setup, period and activity.days_in(period)
    return [*_options(setup), *_values(setup, days), *_conditions(activity)]


def _conditions(activity: Activity) -> Iterator[SetupChoice]:
    confirmed = formats.in_both_languages(_("Confirmed"))
    for key, words in activity.methodology.conditions.items():
        if key in activity.conditions:
            yield SetupChoice(Cell(CONDITION, key), words, confirmed, "confirmed")


def _options(setup: Setup) -> Iterator[SetupChoice]:
    for option in setup.requirements.options:
        chosen = setup.options.get(option.name) or option.default or ""
        if chosen in option.choices:
            answer = option.choices[chosen]
            yield SetupChoice(
                Cell(option.name), option.label, answer, chosen, chosen == option.default
            )


def _values(setup: Setup, period: Period | None) -> Iterator[SetupChoice]:
    for series, default in setup.requirements.values.items():
        own = [v for v in setup.values if v.series == series.key and (v.value or v.pick)]
        for value in own:
            if period is None or _bears_on(period, series, value, own):
                yield _value(setup, series, value, default)


def _bears_on(period: Period, series: Series, value: SetupValue, own: list[SetupValue]) -> bool:
    years = [one.cell.slot.year for one in own if one.slot]
    if not value.slot:
        return not set(period.years) <= set(years)
    year = value.cell.slot.year
    if series.parameter.history_of is not None:
        return value.cell.slot.first_day < period.start
    if series.parameter.falls_back and year < period.start.year:
        return not any(year < other <= period.start.year for other in years)
    return year in period.years


def _value(
    setup: Setup, series: Series, value: SetupValue, default: Decimal | str | None
) -> SetupChoice:
    parameter = series.parameter
    label = series_label(setup.methodology, *series.key)
    if value.slot:
        label = label.at(year_text(value.slot))
    if parameter.choices:
        answer = parameter.choices.get(value.value, same(value.value))
        return SetupChoice(value.cell, label, answer, value.value, value.value == default)
    if not value.value:
        picks = (pick.label for pick in parameter.picks if pick.key == value.pick)
        return SetupChoice(value.cell, label, next(picks, same(value.pick)), value.pick)
    number, unit = Decimal(value.value), setup.unit(series)
    answer = formats.written_in_both(lambda: formats.amount(exact(number), unit))
    return SetupChoice(value.cell, label, answer, plain(number), number == default, is_number=True)
