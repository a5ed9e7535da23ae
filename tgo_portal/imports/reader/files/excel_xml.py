"""Excel 2003's XML workbook, which billing systems save with the ending .xls."""

import re
from contextlib import suppress
from datetime import datetime

from ..cells.values import CellValue
from ..cells.worksheet import PLAIN, CellStyle, Merge, Worksheet
from . import limits
from .survey import Attributes, SheetSurvey, without_prefixes, xml_parser
from .workbooks import refusing_damage

_NAMED_FORMATS = {
    "Percent": "0.00%",
    "Fixed": "0.00",
    "Standard": "#,##0.00",
    "Short Date": "d/m/yyyy",
    "Medium Date": "d-mmm-yy",
}
_NAME_OF_FORMAT = re.compile(r"[A-Z][a-z]{2,}(?:[ /][A-Z][a-z]+)*")


def is_workbook(markup: str) -> bool:
    start = markup[:2000]
    return start.startswith("<") and bool(re.search(r"<(?:\w+:)?Workbook\b[^>]*office:spr", start))


def read(markup: str) -> list[Worksheet]:
    with refusing_damage():
        scan = _Scan()
        scan.parser.Parse(markup, True)
        return [
            sheet.worksheet(name, [], hidden=name in scan.hidden) for name, sheet in scan.sheets
        ]


class _Scan:
    def __init__(self) -> None:
        self.sheets: list[tuple[str, SheetSurvey]] = []
        self.hidden: set[str] = set()
        self.parser = xml_parser(self._start)
        self.parser.EndElementHandler = self._end
        self._styles: dict[str, CellStyle] = {}
        self._style = self._row_style = self._type = ""
        self._row = self._column = self._last_column = -1
        self._in_comment = False
        self._text: list[str] = []

    def _start(self, tag: str, prefixed: Attributes) -> None:
        tag, attributes = tag.rpartition(":")[2], without_prefixes(prefixed)
        if tag == "Cell":
            self._cell(attributes)
        elif tag in ("Data", "Visible"):
            self._type, self._text = attributes.get("Type", ""), []
            self.parser.CharacterDataHandler = self._text.append
        elif tag in ("Row", "Column"):
            self._line(tag, attributes)
        elif tag == "Worksheet":
            limits.check_cells(sum(sheet.height * sheet.width for _, sheet in self.sheets))
            self.sheets.append((attributes.get("Name", ""), SheetSurvey()))
            self._row = self._last_column = -1
        elif tag == "Comment":
            self._in_comment = True
        elif not self.sheets:
            self._define_style(tag, attributes)

    def _define_style(self, tag: str, attributes: Attributes) -> None:
        style = self._styles.get(self._style, PLAIN)
        if tag == "Style":
            self._style = attributes.get("ID", "")
            style = self._styles.get(attributes.get("Parent", ""), PLAIN)
        elif tag == "Font":
            struck, bold = (attributes.get(name) == "1" for name in ("StrikeThrough", "Bold"))
            style = style._replace(struck=struck, bold=bold)
        if tag in ("Font", "Interior"):
            marks = (attributes.get(name, "") for name in ("Color", "Italic"))
            style = style._replace(marking=style.marking + "".join(marks).removeprefix("#000000"))
        elif tag == "NumberFormat":
            code = attributes.get("Format", "")[:255]
            named = _NAME_OF_FORMAT.fullmatch(code)
            style = style._replace(number_format=_NAMED_FORMATS.get(code, "") if named else code)
        self._styles[self._style] = style

    def _line(self, tag: str, attributes: Attributes) -> None:
        sheet = self.sheets[-1][1]
        hidden = attributes.get("Hidden") == "1" or attributes.get("Height") == "0"
        before = self._row if tag == "Row" else self._last_column
        first = _index(attributes, before)
        last = first + int(attributes.get("Span", 0))
        if tag == "Column":
            self._last_column = last
            if hidden:
                sheet.hide_columns(first, last)
            return
        self._row, self._last_column, self._row_style = last, -1, attributes.get("StyleID", "")
        if hidden:
            sheet.hidden_rows.add(first)

    def _cell(self, attributes: Attributes) -> None:
        self._column = _index(attributes, self._last_column)
        self._last_column = self._column + int(attributes.get("MergeAcross", 0))
        self._style, self._in_comment = attributes.get("StyleID", self._row_style), False
        bottom = self._row + int(attributes.get("MergeDown", 0))
        if (bottom, self._last_column) != (self._row, self._column):
            merge = Merge(self._row, self._column, bottom, self._last_column)
            self.sheets[-1][1].merges.append(merge)

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag not in ("Data", "Visible"):
            return
        self.parser.CharacterDataHandler = None
        (name, sheet), text = self.sheets[-1], "".join(self._text)
        if tag == "Visible":
            self.hidden.update([name] if "Hidden" in text else [])
        elif self._in_comment:
            sheet.comments[self._row, self._column] = text[: limits.CELL_LENGTH]
        elif text:
            sheet.reach(self._row, self._column, self._styles.get(self._style, PLAIN))
            sheet.values[self._row, self._column] = _typed(text, self._type)


def _index(attributes: Attributes, before: int) -> int:
    return max(int(attributes.get("Index", 0)) - 1, before + 1)


def _typed(text: str, kind: str) -> CellValue:
    with suppress(ValueError):
        if kind == "Number":
            return float(text)
        if kind == "DateTime":
            moment = datetime.fromisoformat(text)
            if moment.tzinfo:
                return text
            if moment.year < 1900:
                return moment.time()
            return moment if moment.hour or moment.minute else moment.date()
    if kind == "Boolean":
        return "TRUE" if text == "1" else "FALSE"
    return text
