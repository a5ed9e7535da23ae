"""An activity's template for a period, and the same with its readings filled in."""

import io
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import xlsxwriter
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.numbers import plain
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .reader import standard_header

MONTHLY_SHEET = Text("Monthly", "รายเดือน")
YEARLY_SHEET = Text("Yearly", "รายปี")

_EXCEL_DIGITS = 15
_FIRST_ROW = 2
_LINE = {"border": 1, "border_color": "#C5CECB"}
_HEAD = _LINE | {"bg_color": "#E4F1EC", "text_wrap": True, "valign": "top"}


def template(period: MonitoringPeriod, activity: Activity) -> bytes:
    return _workbook(period, activity, {})


def export(period: MonitoringPeriod, activity: Activity) -> bytes:
    readings = period.readings.filter(activity=activity)
    return _workbook(period, activity, {reading.cell: reading.value for reading in readings})


def _workbook(
    period: MonitoringPeriod, activity: Activity, values: Mapping[Cell, Decimal]
) -> bytes:
    """Text goes through `write_string` alone, which never takes it for a formula or a link."""
    output, wanted = io.BytesIO(), activity.setup.requirements.readings
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, corner, monthly in (
            (formats.say(MONTHLY_SHEET), _("Month"), True),
            (formats.say(YEARLY_SHEET), _("Year"), False),
        ):
            if series := [one for one in wanted if one.parameter.monthly == monthly]:
                sheet = book.add_worksheet(name)
                _write_heads(book, sheet, corner, activity, series)
                _write_rows(
                    book, sheet, series, series[0].slots(activity.days_in(period.span)), values
                )
        _write_about(book, period, activity)
    return output.getvalue()


def _write_heads(
    book: Any, sheet: Any, corner: str, activity: Activity, series: Sequence[Series]
) -> None:
    label, symbol = book.add_format(_HEAD), book.add_format(_HEAD | {"bold": True})
    sheet.merge_range(0, 0, 1, 0, "", symbol)
    sheet.write_string(0, 0, corner, symbol)
    for column, one in enumerate(series, 1):
        parameter, item = one
        words = formats.say(parameter.label)
        described = f"{words} [{formats.say(parameter.item_label(item))}]" if item else words
        sheet.write_string(0, column, described, label)
        sheet.write_string(1, column, standard_header(one.key, activity.setup.unit(one)), symbol)
    sheet.set_row(0, 48)
    sheet.set_column(0, 0, 14)
    sheet.set_column(1, len(series), 26)
    sheet.freeze_panes(_FIRST_ROW, 1)


def _write_rows(
    book: Any,
    sheet: Any,
    series: Sequence[Series],
    when: Sequence[str],
    values: Mapping[Cell, Decimal],
) -> None:
    head = book.add_format(_HEAD)
    figure = book.add_format(_LINE | {"align": "right", "num_format": "#,##0.00########"})
    for row, slot in enumerate(when, _FIRST_ROW):
        sheet.write_string(row, 0, formats.slot(slot), head)
        for column, (parameter, item) in enumerate(series, 1):
            value = values.get(Cell(parameter.name, item, slot))
            if value is None:
                sheet.write_blank(row, column, None, figure)
            elif len(plain(value).replace(".", "").strip("0")) > _EXCEL_DIGITS:
                sheet.write_string(row, column, plain(value), figure)  # Excel would round it
            else:
                sheet.write_number(row, column, value, figure)
    rule = {"validate": "decimal", "criteria": ">=", "value": 0}
    rule["error_message"] = _(
        "Enter a number, 0 or more. Leave the cell empty if there is no data."
    )
    sheet.data_validation(_FIRST_ROW, 1, _FIRST_ROW + len(when) - 1, len(series), rule)


def _write_about(book: Any, period: MonitoringPeriod, activity: Activity) -> None:
    sheet = book.add_worksheet(_("About"))
    lines = [
        formats.say(period.project.title),
        activity.name,
        activity.code,
        formats.span(activity.days_in(period.span)),
        _("Enter a number, 0 or more. Leave the cell empty if there is no data."),
        _("To use another unit, change it in the header. Then import this file in the portal."),
    ]
    for row, line in enumerate(lines):
        sheet.write_string(row, 0, line)
    sheet.set_column(0, 0, 100)
