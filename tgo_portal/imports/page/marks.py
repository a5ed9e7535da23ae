"""The labels that say what each column of a table is taken for."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from methodologies import logs
from methodologies.engine.requirements import Series
from tgo_portal.core import formats
from tgo_portal.imports.descriptions import reason_in_words, series_label, split_column, unit_name
from tgo_portal.imports.reader import MONTHLY, ColumnLayout, SeriesLayout, TableLayout
from tgo_portal.imports.reader.applying.checks import main_role
from tgo_portal.projects.setup import Setup

MarkKind = Literal["date", "read", "helper", "out", "open"]
MOST_LABELS = 3


class ColumnMark(NamedTuple):
    kind: MarkKind
    labels: tuple[str, ...]
    detail: str = ""  # a unit, or the reason for leaving it out


def mark_of(column: ColumnLayout, table: TableLayout, setup: Setup) -> ColumnMark:
    if read := [series for series in column.series if series.parameter]:
        labels = list(dict.fromkeys(_label(series, table, setup) for series in read))
        if len(labels) > MOST_LABELS:
            labels[MOST_LABELS:] = ["…"]
        detail = " · ".join(filter(None, [_own_role(read[0]), _unit(read[0], setup)]))
        return ColumnMark("read", tuple(labels), detail)
    if column.use == "date" or column.at in table.dates.columns:
        return date_mark(column.at, table)
    if roles := tuple(dict.fromkeys(_roles(column.at, table))):
        return ColumnMark("helper", roles)
    if column.use:
        return ColumnMark("helper", (_use(column.use),))
    if column.in_doubt or column.left_out == "unclear":
        return ColumnMark("open", (_("What is this?"),))
    reason = formats.say(reason_in_words(column.left_out)) if column.left_out else ""
    return ColumnMark("out", (_("Left out"),), reason)


def date_mark(at: str, table: TableLayout) -> ColumnMark:
    dates = table.dates
    labels = {
        dates.date: _("First day") if dates.end else _("Dates"),
        dates.end: _("Last day"),
        dates.day: _("Day of the month"),
        dates.year: _("Year"),
        dates.time: _("Time of day"),
    }
    return ColumnMark("date", (labels.get(at, _("Dates")),))


def _label(series: SeriesLayout, table: TableLayout, setup: Setup) -> str:
    parameter = setup.methodology.parameters.get(series.parameter)
    if parameter is None:
        return series.parameter
    if at := split_column(series, table):
        words = _("%(series)s, split by %(at)s")
        return words % {"series": formats.say(parameter.label), "at": at}
    return formats.say(series_label(parameter, series.item))


def _own_role(series: SeriesLayout) -> str:
    """Name the column's part in its log, unless it is simply the series' own figure."""
    if (method := logs.METHODS.get(series.method)) is None:
        return ""
    key = main_role(series)
    if key in ("amount", "value", "head"):
        return ""
    return next((formats.say(one.label) for one in method.number_columns if one.key == key), "")


def _unit(series: SeriesLayout, setup: Setup) -> str:
    parameter = setup.methodology.parameters.get(series.parameter)
    if parameter is None:
        return ""
    own = setup.unit(Series(parameter, series.item))
    for role in logs.METHODS[series.method].number_columns if series.method in logs.METHODS else ():
        if role.key == main_role(series) and role.unit_for(parameter) != parameter.unit:
            own = role.unit_for(parameter)
    unit = formats.unit(unit_name(series.unit) or own)
    return unit if series.scale == "1" else f"× {series.scale} {unit}"


def _roles(at: str, table: TableLayout) -> Iterator[str]:
    """Name the parts that the column plays in other columns' logs."""
    for series in (series for column in table.columns for series in column.series):
        if series.method not in ("", MONTHLY):
            for role in logs.METHODS[series.method].number_columns:
                if series.columns.get(role.key) == at:
                    yield formats.say(role.label)


def _use(use: str) -> str:
    uses = {
        "parameter": _("Names the figure"),
        "item": _("Names the item"),
        "unit": _("Units"),
        "part": _("Names the part"),
        "ref": _("References"),
        "note": _("Notes"),
    }
    return uses.get(use, _("Part of a log"))
