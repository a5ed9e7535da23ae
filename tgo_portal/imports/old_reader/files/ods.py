"""Surveying an .ods workbook."""

from itertools import product
from zipfile import ZipFile

from ..cells import Uncalculated
from .survey import Position, Survey, xml_parser

_CELLS = ("table:table-cell", "table:covered-table-cell")


def survey(archive: ZipFile) -> dict[str, Survey]:
    scan = _Scan()
    with archive.open("content.xml") as part:
        scan.parser.ParseFile(part)
    return scan.surveys


class _Scan:
    """A row or a cell may stand for many: `_rows` and `_columns` are those that it covers."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.parser = xml_parser(self._start)
        self._sheet = Survey()
        self._rows = self._columns = range(0)
        self._cell: dict[str, str] = {}
        self._shown: list[str] = []

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._columns = _next(self._columns, attributes.get("table:number-columns-repeated"))
            if "office:value-type" in attributes or "table:formula" in attributes:
                self._value(attributes)
        elif tag == "table:table-row":
            self._rows = _next(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif tag == "table:table":
            self._sheet = self.surveys[attributes.get("table:name", "")] = Survey()
            self._rows = range(0)

    def _value(self, cell: dict[str, str]) -> None:
        self._sheet.reach(self._rows[-1], self._columns[-1])
        if cell.get("office:value-type") == "percentage":
            self._sheet.percentages += self._positions()
        if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
            row, column = self._rows[0], self._columns[0]
            down = int(cell.get("table:number-rows-spanned", 1)) - 1
            across = int(cell.get("table:number-columns-spanned", 1)) - 1
            self._sheet.merged.append(((row, column), (row + down, column + across)))
        if "table:formula" in cell or cell.get("calcext:value-type") == "error":
            self._cell, self._shown = cell, []
            self.parser.CharacterDataHandler = self._shown.append
            self.parser.EndElementHandler = self._end

    def _end(self, tag: str) -> None:
        if tag == "text:p":
            self._shown.append(" ")
        if tag not in _CELLS:
            return
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        shown = "".join(self._shown).strip()
        if self._cell.get("calcext:value-type") == "error" or shown.startswith(("#", "Err:")):
            self._sheet.concealed |= dict.fromkeys(self._positions(), shown[:20] or "#N/A")
        elif not self._shown and "office:value-type" not in self._cell:
            self._sheet.concealed |= dict.fromkeys(self._positions(), Uncalculated())

    def _positions(self) -> list[Position]:
        return list(product(self._rows, self._columns))


def _next(last: range, repeated: str | None) -> range:
    return range(last.stop, last.stop + (max(int(repeated), 1) if repeated else 1))
