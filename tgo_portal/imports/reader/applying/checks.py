"""Checking that a layout asks only for what the file and the methodology have."""

from collections.abc import Mapping

from methodologies import logs
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import read_item
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.text import Text

from ..cells.addresses import index_of
from ..cells.view import SheetView
from ..cells.worksheet import Worksheet
from ..layout import MONTHLY, Layout, SeriesLayout
from ..scope import ImportScope
from ..units import check_unit

NO_SHEET = Text("The file has no sheet “{name}”.", "ไฟล์นี้ไม่มีแผ่นงาน “{name}”")
OTHER_ROW = Text(
    "The layout leaves out {at}, which now holds something else.",
    "รูปแบบตารางกำหนดให้ข้าม {at} แต่ตอนนี้ตำแหน่งนั้นมีข้อมูลอื่น",
)
NOT_A_READING = Text(
    "{name} is not one of the methodology's readings.", "{name} ไม่ใช่ค่าตรวจวัดของระเบียบวิธีนี้"
)
UNDECLARED = Text(
    "{name} is not among the activity's sources. Add it in the set-up, or say what it is.",
    "{name} ไม่อยู่ในแหล่งข้อมูลของกิจกรรม โปรดเพิ่มในหน้าตั้งค่ากิจกรรม หรือระบุว่าเป็นค่าใด",
)
WRONG_COLUMNS = Text(
    "The method “{method}” needs these columns: {roles}.", "วิธี “{method}” ต้องมีคอลัมน์ {roles}"
)


def check_layout(layout: Layout, sheets: Mapping[str, Worksheet], scope: ImportScope) -> None:
    """Raise Invalid if the layout was made for another file."""
    for table in layout.tables:
        if table.sheet not in sheets:
            raise Invalid("layout_misfit", NO_SHEET.format(name=shorten(table.sheet)))
        view = SheetView(sheets[table.sheet], across=table.across)
        for row in table.left_out:
            if row.content != view.content(index_of(row.at)):
                raise Invalid("layout_misfit", OTHER_ROW.format(at=row.at))


def parameter_of(series: SeriesLayout, scope: ImportScope) -> Parameter:
    """Raise Invalid if the methodology has no such reading."""
    parameter = scope.methodology.parameters.get(series.parameter)
    if parameter is None or parameter.kind is Kind.YEARLY:
        raise Invalid("bad_layout", NOT_A_READING.format(name=shorten(series.parameter)))
    return parameter


def check_series(series: SeriesLayout, scope: ImportScope) -> None:
    """Raise Invalid unless the series exists, and its unit and its method suit it."""
    parameter = parameter_of(series, scope)
    if scope.closed and series.key not in scope.series:
        raise Invalid("undeclared", UNDECLARED.format(name=scope.name(series.key)))
    read_item(parameter, series.item)
    if series.method in ("", MONTHLY, "entries", "spans", "register", "samples"):
        check_unit(parameter, series.unit, scope.series.get(series.key, ""))
    if series.method not in ("", MONTHLY):
        method = logs.read_setup(parameter, series.method, item=series.item).method
        roles = {main_role(series), *series.columns}
        known = {column.key for column in method.number_columns}
        if roles - known or not any(roles.issuperset(one) for one in method.column_sets):
            wanted = " / ".join(", ".join(one) for one in method.column_sets)
            raise Invalid("bad_layout", WRONG_COLUMNS.format(method=method.label, roles=wanted))


def main_role(series: SeriesLayout) -> str:
    """Return which of its method's columns the series' own column is."""
    if series.role:
        return series.role
    return (
        "gross" if "tare" in series.columns else logs.METHODS[series.method].number_columns[0].key
    )
