"""Surveying an .ods workbook."""

import io
import re
from itertools import product
from zipfile import ZipFile

from ..cells.addresses import position_of
from ..cells.values import CellValue, Uncalculated
from ..cells.worksheet import PLAIN, CellStyle, Merge
from . import limits
from .ods_styles import cell_styles
from .survey import Attributes, SheetSurvey, elements, xml_parser

_CELLS = ("table:table-cell", "table:covered-table-cell")
_END_CELL = re.compile(r"\.([A-Z]{1,3}\d{1,7})$")
_MOST_STYLE_BYTES = 5 * limits.MEGABYTE


def survey(archive: ZipFile) -> list[SheetSurvey]:
    scan = _Scan(_styles(archive))
    with archive.open("content.xml") as part:
        scan.parser.ParseFile(part)
    return scan.surveys


def _styles(archive: ZipFile) -> dict[str, CellStyle]:
    """Read the named styles, and those at the head of the content."""
    tags = []
    if "styles.xml" in archive.namelist():
        with archive.open("styles.xml") as part:
            tags = elements(part)
    with archive.open("content.xml") as part:
        head, body, _ = part.read(_MOST_STYLE_BYTES).partition(b"<office:body")
    if body:
        tags += elements(io.BytesIO(head + b"</office:document-content>"))
    return cell_styles(tags)


class _Scan:
    """A row or a cell may stand for many: `_rows` and `_columns` are those that it covers."""

    def __init__(self, styles: dict[str, CellStyle]) -> None:
        self.surveys: list[SheetSurvey] = []
        self.parser = xml_parser(self._start)
        self._styles = styles
        self._column_styles: dict[int, str] = {}
        self._row_style = ""
        self._is_anchored = False  # the last drawing was noted
        self._sheet = SheetSurvey()
        self._rows = self._columns = range(0)
        self._cell: Attributes = {}
        self._shown: list[str] = []
        self._comment: list[str] = []
        self._outer = None, None  # the handlers of the cell that a comment is in

    def _start(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            self._columns = _next(self._columns, attributes.get("table:number-columns-repeated"))
            if "office:value-type" in attributes or "table:formula" in attributes:
                self._value(attributes)
        elif tag == "office:annotation":
            self._comment = []
            self._outer = self.parser.CharacterDataHandler, self.parser.EndElementHandler
            self.parser.CharacterDataHandler = self._comment.append
            self.parser.EndElementHandler = self._end_comment
        elif tag == "table:table-row":
            self._row(attributes)
        elif tag == "table:table-column":
            self._column(attributes)
        elif tag == "table:table":
            self._sheet, self._column_styles = SheetSurvey(), {}
            self.surveys.append(self._sheet)
            self._rows = self._columns = range(0)
        elif tag.startswith("draw:"):
            self._drawing(tag, attributes)

    def _drawing(self, tag: str, drawing: Attributes) -> None:
        """Note a picture or a shape that is anchored to the cell in hand. A chart is neither."""
        if tag == "draw:object" and self._is_anchored:
            self._sheet.overlays.pop()
        self._is_anchored = "svg:x" in drawing or "svg:x1" in drawing
        self._is_anchored &= bool(self._rows and self._columns)
        if self._is_anchored:
            corner = self._rows.start, self._columns.start
            end = _END_CELL.search(drawing.get("table:end-cell-address", ""))
            self._sheet.overlays.append(Merge(*corner, *(position_of(end[1]) if end else corner)))

    def _row(self, row: Attributes) -> None:
        self._rows = _next(self._rows, row.get("table:number-rows-repeated"))
        self._columns, self._row_style = range(0), row.get("table:default-cell-style-name", "")
        if row.get("table:visibility", "visible") != "visible":
            self._sheet.hidden_rows.update(range(limits.ROWS)[self._rows.start : self._rows.stop])
            self._sheet.filtered |= row["table:visibility"] == "filter"

    def _column(self, column: Attributes) -> None:
        self._columns = _next(self._columns, column.get("table:number-columns-repeated"))
        within = range(limits.COLUMNS)[self._columns.start : self._columns.stop]
        self._column_styles |= dict.fromkeys(
            within, column.get("table:default-cell-style-name", "")
        )
        if column.get("table:visibility", "visible") != "visible":
            self._sheet.hidden_columns.update(within)

    def _value(self, cell: Attributes) -> None:
        limits.check_extent(self._rows.stop, self._columns.stop)
        for column in self._columns:
            self._sheet.reach(self._rows[0], column, self._style(cell, column))
        self._sheet.reach(self._rows[-1], self._columns[-1], self._style(cell, self._columns[-1]))
        if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
            row, column = self._rows[0], self._columns[0]
            down = int(cell.get("table:number-rows-spanned", 1)) - 1
            across = int(cell.get("table:number-columns-spanned", 1)) - 1
            self._sheet.merges.append(Merge(row, column, row + down, column + across))
        if "table:formula" in cell or cell.get("calcext:value-type") == "error":
            self._cell, self._shown = cell, []
            self.parser.CharacterDataHandler = self._shown.append
            self.parser.EndElementHandler = self._end

    def _style(self, cell: Attributes, column: int) -> CellStyle:
        name = cell.get("table:style-name") or self._row_style or self._column_styles.get(column)
        style = self._styles.get(name or "", PLAIN)
        if cell.get("office:value-type") == "percentage" and "%" not in style.number_format:
            return style._replace(number_format="General%")
        return style

    def _end(self, tag: str) -> None:
        if tag == "text:p":
            self._shown.append(" ")
        if tag not in _CELLS:
            return
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        shown = "".join(self._shown).strip()
        if self._cell.get("calcext:value-type") == "error" or shown.startswith(("#", "Err:")):
            self._replace(shown[:20] or "#N/A")
        elif not self._shown and "office:value-type" not in self._cell:
            self._replace(Uncalculated())

    def _end_comment(self, tag: str) -> None:
        if tag in ("dc:creator", "dc:date"):
            self._comment.clear()
        elif tag == "text:p":
            self._comment.append(" ")
        elif tag == "office:annotation":
            text = "".join(self._comment).strip()[: limits.CELL_LENGTH]
            self._sheet.comments[self._rows.start, self._columns.start] = text
            self.parser.CharacterDataHandler, self.parser.EndElementHandler = self._outer

    def _replace(self, value: CellValue) -> None:
        self._sheet.values |= dict.fromkeys(product(self._rows, self._columns), value)


def _next(last: range, repeated: str | None) -> range:
    return range(last.stop, last.stop + (max(int(repeated), 1) if repeated else 1))
