"""The report's charts, each with its caption.

WeasyPrint sets SVG text letter by letter, so stacked Thai marks collide. Legends are therefore
worded without any, and a series' own name goes in the caption.
"""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies import Result
from methodologies.engine.trace import Origin, Step
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import formats
from tgo_portal.core.charts import ChartValues, bar_chart, line_chart

from . import input_tables, summary

Chart = tuple[str, str]

_MOST_MONTHLY = 4


def of_results(dossier: Dossier) -> Iterator[Chart]:
    years = dossier.totals.years
    names = ("BE", "PE", "LE") if dossier.has_baseline else ("PE", "LE")
    labels = {
        "BE": pgettext("legend", "Baseline"),
        "PE": pgettext("legend", "Project"),
        "LE": pgettext("legend", "Leakage"),
    }
    series = [
        ChartValues(f"{labels[name]} ({name})", [figures[name] for figures in years.values()])
        for name in names
    ]
    if any(value for data in series for value in data.values):
        caption = _("Emissions by year (tCO₂e)")
        yield caption, bar_chart(caption, [*map(formats.year, years)], *series)
    if compared := summary.comparison(dossier):
        caption = _("Reduction against the estimate (tCO₂e)")
        achieved, expected = (
            ChartValues(pgettext("legend", "Achieved"), [compared.achieved]),
            ChartValues(pgettext("legend", "Estimated in the PDD"), [compared.expected]),
        )
        yield caption, bar_chart(caption, [formats.span(dossier.period)], achieved, expected)


def of_readings(result: Result) -> Iterator[Chart]:
    """Chart the first few series, since a methodology lists those that earn its credits first."""
    months = result.period.months
    series: dict[tuple[str, str, str], dict[str, Step]] = {}
    for step in input_tables.in_order(result, result.steps.values()):
        is_reading = step.used and step.origin is Origin.READING and input_tables.is_reading(step)
        if is_reading and step.unit != "day":  # which would only draw the calendar
            series.setdefault((step.name, step.item, step.unit), {})[step.slot] = step
    varying = [
        (key, cells) for key, cells in series.items() if len({s.value for s in cells.values()}) > 1
    ]
    for (name, item, unit), cells in varying[:_MOST_MONTHLY]:
        quantity = result.quantities[name]
        caption = ": ".join(
            filter(None, [formats.say(quantity.label), input_tables.item_label(quantity, item)])
        )
        values = [input_tables.number(cells[month]) if month in cells else None for month in months]
        caption += f" ({shown})" if (shown := formats.unit(unit)) else ""
        yield (
            caption,
            line_chart(
                caption,
                [*map(formats.slot, months)],
                ChartValues(pgettext("legend", "Monthly reading"), values),
            ),
        )
