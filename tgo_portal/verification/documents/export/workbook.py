"""The working papers' workbook, which is one plain table to a sheet."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import xlsxwriter

from tgo_portal.core.spreadsheets import wrapped_lines, write_text

NARROW, MEDIUM, WIDE = 11, 22, 50  # a column's width, in characters
PaperRow = Sequence[str | int | Decimal | None]

_BASE = {"font_name": "Tahoma", "font_size": 10, "valign": "top"}
_CELL = _BASE | {"border": 1, "border_color": "#CFD8D5"}
# The prefix keeps text that starts with = as text, even after someone edits the cell.
_TEXT = _CELL | {"text_wrap": True, "quote_prefix": True}
_LOOKS = {
    "title": _BASE | {"bold": True, "font_size": 14, "font_color": "#0F4C42"},
    "head": _TEXT | {"bold": True, "bg_color": "#E9F2EF"},
    "text": _TEXT,
    "count": _CELL | {"num_format": "#,##0_)_)"},
    "tonnes": _CELL | {"num_format": "#,##0.00_)_)"},
}
_HEAD_ROW = 1
_LINE, _TALLEST = 13.5, 409  # points
_ROOM = 0.85  # of a line, since it breaks between words


@dataclass(frozen=True)
class PaperTable:
    """A sheet. In its rows, a Decimal is tonnes and an int is a count."""

    title: str
    columns: Mapping[str, int]  # each head with its width
    rows: Iterable[PaperRow]


def render_workbook(tables: Iterable[PaperTable]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        looks = {name: book.add_format(look) for name, look in _LOOKS.items()}
        for table in tables:
            _write_sheet(book.add_worksheet(table.title), table, looks)
    return content.getvalue()


def _write_sheet(sheet: Any, table: PaperTable, looks: Mapping[str, Any]) -> None:
    write_text(sheet, 0, 0, table.title, looks["title"])
    for column, width in enumerate(table.columns.values()):
        sheet.set_column(column, column, width)
    rows: list[PaperRow] = [list(table.columns), *table.rows]
    for row, cells in enumerate(rows, _HEAD_ROW):
        sheet.set_row(row, _height(cells, table.columns.values()))
        for column, cell in enumerate(cells):
            if isinstance(cell, int | Decimal):
                look = looks["count" if isinstance(cell, int) else "tonnes"]
                sheet.write_number(row, column, float(cell), look)
            else:
                look = looks["head" if row == _HEAD_ROW else "text"]
                write_text(sheet, row, column, cell or "", look)
    _set_up(sheet)


def _height(cells: PaperRow, widths: Iterable[int]) -> float:
    pairs = zip(cells, widths, strict=True)
    counts = (wrapped_lines(cell, width * _ROOM) for cell, width in pairs if isinstance(cell, str))
    return min(max(counts, default=1) * _LINE + 4, _TALLEST)


def _set_up(sheet: Any) -> None:
    sheet.freeze_panes(_HEAD_ROW + 1, 0)
    sheet.repeat_rows(_HEAD_ROW)
    sheet.set_paper(9)  # A4
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(2)
