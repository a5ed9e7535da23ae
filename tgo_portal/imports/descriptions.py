"""A layout in words: labels for the page, and whole sentences for the verifier."""

from collections.abc import Iterator

from methodologies import logs
from methodologies.engine import units
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text, joined, same

from .reader import MONTHLY, REASONS, ColumnLayout, Layout, Proposal, SeriesLayout, TableLayout
from .reader.layout import Reason

MOST_SENTENCES = 200

COLUMN = Text("Column {at}", "คอลัมน์ {at}")
ROW = Text("Row {at}", "แถว {at}")
_COLUMN_INSIDE = Text("column {at}", "คอลัมน์ {at}")
_ROW_INSIDE = Text("row {at}", "แถว {at}")
_SHEET = Text("Sheet “{name}”", "แผ่นงาน “{name}”")
_TABLE = Text("The table", "ตาราง")
_DATES = Text(
    "{sheet} is read from {first}, with its dates in {dates}.",
    "{sheet} อ่านตั้งแต่{first} โดยวันที่อยู่ใน{dates}",
)
_HEADED = same("{line} “{header}”")
_READ = Text("{line} is read as: {series}.", "{line} อ่านเป็น: {series}")
_LEFT_OUT = Text("{line} is left out: {reason}", "{line} ไม่นำเข้า: {reason}")
_ALL_LEFT_OUT = Text("{line} are left out: {reason}", "{line} ไม่นำเข้า: {reason}")
_CELL = Text("Cell {at}", "เซลล์ {at}")
_CHOSEN = Text("The user decided so.", "ผู้ใช้เป็นผู้กำหนด")
_UNIT = Text("in {unit}", "หน่วย {unit}")
_SCALE = Text("times {scale}", "คูณ {scale}")
_WHERE = Text("where {line} says “{label}”", "เฉพาะที่{line} ระบุ “{label}”")
_ROLE = Text("“{role}” in {line}", "“{role}” อยู่ใน{line}")
_METHOD = Text("by the method “{method}”", "โดยวิธี “{method}”")
_SETTING = same("“{setting}” {value}")
_DASHES = {
    "zero": Text("{line}: a dash counts as 0.", "{line}: เครื่องหมายขีดนับเป็น 0"),
    "missing": Text("{line}: a dash means no data.", "{line}: เครื่องหมายขีดหมายถึงไม่มีข้อมูล"),
}
_ANSWER = Text("Asked: {question} Answered: {answer}", "คำถาม: {question} คำตอบ: {answer}")
_MORE = Text("{count} more lines are not listed.", "ยังมีอีก {count} บรรทัดที่ไม่ได้แสดง")


def reason_in_words(reason: Reason) -> Text:
    """Word a reason for leaving something out so that the verifier can read it too."""
    return _CHOSEN if reason == "chosen" else REASONS[reason]


def line_name(at: str) -> Text:
    """Name a column by its letter, or a row by its number."""
    return (ROW if at.isdigit() else COLUMN).format(at=at)


def series_label(parameter: Parameter, item: str) -> Text:
    if not item:
        return parameter.label
    return same("{label}: {item}").format(label=parameter.label, item=parameter.item_label(item))


def unit_name(written: str) -> str:
    """Return our spelling of a unit as a sheet has it, so that หน่วย is seen to be kWh."""
    if not written or not units.is_unit(written):
        return written
    return units.canonical(written).replace("percent", "%")


def split_column(series: SeriesLayout, table: TableLayout) -> str | None:
    """Return the column that names each row's item, if that alone picks the series' rows."""
    if series.split_by or len(series.where) != 1 or series.part:
        return series.split_by
    return next((at for at in table.used_as("item") if at in series.where), None)


def describe(layout: Layout, methodology: Methodology) -> list[Text]:
    return [one for table in layout.tables for one in _table_sentences(table, methodology)]


def describe_left_out(layout: Layout) -> Iterator[Text]:
    several_sheets = len({table.sheet for table in layout.tables}) > 1
    for table in layout.tables:
        for sentence in _left_out_sentences(table):
            yield sentence.at(same(table.sheet)) if several_sheets else sentence


def describe_for_verifier(proposal: Proposal, methodology: Methodology) -> list[Text]:
    """Describe the layout, and then what the user was asked and what they answered."""
    sentences = describe(proposal.layout, methodology)
    for doubt in proposal.doubts:
        if doubt.answer is not None:
            answer = doubt.choices[doubt.answer]
            sentences.append(_ANSWER.format(question=doubt.message, answer=answer))
    sentences += (notice.message for notice in proposal.notices)
    if (extra := len(sentences) - MOST_SENTENCES) > 0:
        sentences[MOST_SENTENCES:] = [_MORE.format(count=extra)]
    return sentences


def _inside(at: str) -> Text:
    return (_ROW_INSIDE if at.isdigit() else _COLUMN_INSIDE).format(at=at)


def _table_sentences(table: TableLayout, methodology: Methodology) -> Iterator[Text]:
    sheet = _SHEET.format(name=table.sheet) if table.sheet else _TABLE
    dates = joined(map(_inside, table.dates.columns))
    yield _DATES.format(sheet=sheet, first=_inside(table.first_row), dates=dates)
    for column in table.columns:
        yield from _column_sentences(column, methodology)
    yield from _left_out_sentences(table)


def _headed(column: ColumnLayout) -> Text:
    line = line_name(column.at)
    return _HEADED.format(line=line, header=column.header) if column.header else line


def _left_out_sentences(table: TableLayout) -> Iterator[Text]:
    for column in table.columns:
        if column.left_out:
            yield _LEFT_OUT.format(line=_headed(column), reason=reason_in_words(column.left_out))
        for row in column.left_out_cells:
            cell = _CELL.format(at=row + column.at if table.across else column.at + row)
            yield _LEFT_OUT.format(line=cell, reason=reason_in_words("chosen"))
    for reason in dict.fromkeys(row.reason for row in table.left_out):
        first, *others = (row.at for row in table.left_out if row.reason == reason)
        line = joined([line_name(first), *map(same, others)])
        yield (_ALL_LEFT_OUT if others else _LEFT_OUT).format(
            line=line, reason=reason_in_words(reason)
        )


def _column_sentences(column: ColumnLayout, methodology: Methodology) -> Iterator[Text]:
    line = _headed(column)
    for series in column.series:
        if (parameter := methodology.parameters.get(series.parameter)) is not None:
            yield _READ.format(line=line, series=joined(_series_phrases(series, parameter)))
    if column.series and column.dashes:
        yield _DASHES[column.dashes].format(line=line_name(column.at))


def _series_phrases(series: SeriesLayout, parameter: Parameter) -> Iterator[Text]:
    yield parameter.in_words(series.item)
    stated = series.format_units or (series.unit,)
    if unit := ", ".join(units.pretty(unit_name(one)) for one in stated):
        yield _UNIT.format(unit=unit)
    if series.scale != "1":
        yield _SCALE.format(scale=series.scale)
    for at, label in series.where.items():
        yield _WHERE.format(line=_inside(at), label=label)
    if series.method not in ("", MONTHLY):
        yield from _method_phrases(series, logs.METHODS[series.method])


def _method_phrases(series: SeriesLayout, method: logs.LogMethod) -> Iterator[Text]:
    yield _METHOD.format(method=method.label)
    for column in method.number_columns:
        if column.key in series.columns:
            yield _ROLE.format(role=column.label, line=_inside(series.columns[column.key]))
    for setting in method.settings:
        if setting.kind == "number" and setting.key in series.settings:
            yield _SETTING.format(setting=setting.label, value=series.settings[setting.key])
