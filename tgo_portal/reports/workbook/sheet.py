"""Sheets that are written from the top down, and set up to be printed."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import formats
from tgo_portal.core.spreadsheets import wrapped_lines, write_text
from tgo_portal.reports import input_tables, phrases

_GREEN, _RULE = "#0F4C42", {"bottom": 1, "bottom_color": "#CFD8D5"}
_BASE = {"font_name": "Tahoma", "font_size": 10, "valign": "vcenter", "text_wrap": True}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": _GREEN},
    "heading": {"bold": True, "font_size": 11, "font_color": _GREEN},
    "plain": {},
    "caution": {"font_color": "#8A4B00", "bg_color": "#FFF5E0"},
    "head": {"bold": True, "bg_color": "#E9F2EF"},
    "subhead": {"bg_color": "#E9F2EF", "font_size": 9},
    "cell": _RULE,
    "idle": _RULE | {"font_color": "#6B7573", "italic": True},
    "total": {"bold": True, "bottom": 1, "bottom_color": _GREEN},
    "input": _RULE | {"font_color": "#0033CC", "bg_color": "#FFFDF0"},
    "estimated": _RULE | {"font_color": "#0033CC", "bg_color": "#EBDFF7", "italic": True},
    "missing": _RULE | {"font_color": "#0033CC", "bg_color": "#FFD9A0"},
}
_PADDING = "_)_)"  # LibreOffice applies an indent to some cells of a row and not to others
AS_TYPED = -1  # in place of a number of decimals
_LINE, _TALLEST = 13.5, 409  # points
_UPRIGHT_WIDTH, _UPRIGHT_HEIGHT = 520, 720  # points inside the margins of A4
_POINTS_PER_CHARACTER = 5.4
_BOLD_ROOM = 0.88  # of the characters that fit in ordinary type


class WorkbookCell(NamedTuple):
    sheet: "SheetWriter"
    row: int
    column: int

    def address(self, seen_from: "SheetWriter | None") -> str:
        own = seen_from is self.sheet
        name = xl_rowcol_to_cell(self.row, self.column, seen_from is None, seen_from is None)
        return str(name) if own else f"{quote_sheetname(self.sheet.page.name)}!{name}"

    def enter(self, value: Decimal | None, style: str = "input", places: int | None = None) -> None:
        look = self.sheet.book.look(style, places=AS_TYPED if places is None else places)
        if value is None:
            self.sheet.page.write_blank(self.row, self.column, None, look)
        else:
            self.sheet.page.write_number(self.row, self.column, float(value), look)

    def calculate(self, formula: str, value: Decimal | None, style: str, places: int) -> None:
        """Write a formula, with the engine's own figure for viewers that do not calculate."""
        look, stored = (
            self.sheet.book.look(style, places=places),
            "#N/A" if value is None else float(value),
        )
        self.sheet.page.write_formula(self.row, self.column, f"={formula}", look, stored)


class SheetWriter:
    def __init__(self, book: "WorkbookWriter", name: str, widths: Sequence[int]) -> None:
        self.book, self.widths, self.page = book, widths, book.file.add_worksheet(name)
        self.next = 0  # the first free row
        self._heights: dict[int, float] = {}
        self._breaks: list[int] = []
        for column, width in enumerate(widths):
            self.page.set_column(column, column, width)
        self._set_up_printing()

    def add(self, texts: Sequence[str], style: str = "cell", *, right: Sequence[int] = ()) -> int:
        """Write a row of text, and return its number."""
        for column, text in enumerate(texts):
            self.text(self.next, column, text, self.book.look(style, right=column in right))
        room = _BOLD_ROOM if _STYLES[style].get("bold") else 1
        lines = max(
            wrapped_lines(t, width * room) for t, width in zip(texts, self.widths, strict=False)
        )
        return self._advance(lines * _LINE + 5)

    def say(self, text: str, style: str = "plain") -> None:
        """Write a line across the whole page."""
        look, scale = self.book.look(style), _STYLES[style].get("font_size", 10) / 10
        self.page.merge_range(self.next, 0, self.next, len(self.widths) - 1, "", look)
        self.text(self.next, 0, text, look)
        self._advance(wrapped_lines(text, sum(self.widths) / scale) * _LINE * scale + 4)

    def skip(self) -> None:
        self._advance(_LINE)

    def keep_together(self, first: int) -> None:
        """On an upright sheet, start a page at this row if the rows from it on would not fit."""
        top = self._breaks[-1] if self._breaks else 0
        room = _UPRIGHT_HEIGHT * max(sum(self.widths) * _POINTS_PER_CHARACTER / _UPRIGHT_WIDTH, 1)
        needed = sum(self._heights[row] for row in range(top, self.next))
        if needed > room and first > top + 1:  # never leaving the title alone
            self.start_page(first)

    def start_page(self, row: int) -> None:
        self._breaks.append(row)
        self.page.set_h_pagebreaks(self._breaks)

    def freeze(self) -> None:
        """Keep the last row written in view, and on every printed page."""
        self.page.freeze_panes(self.next, 0)
        self.page.repeat_rows(self.next - 1)

    def text(self, row: int, column: int, text: str, look: Any) -> None:
        write_text(self.page, row, column, text, look)

    def _advance(self, height: float) -> int:
        self._heights[self.next] = min(height, _TALLEST)
        self.page.set_row(self.next, self._heights[self.next])
        self.next += 1
        return self.next - 1

    def _set_up_printing(self) -> None:
        page, dossier = self.page, self.book.dossier
        page.set_paper(9)  # A4
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_margins(0.5, 0.5, 0.75, 0.75)
        page.hide_gridlines(2)
        title = " ".join(formats.say(dossier.title).split())[:80].replace("&", "&&")
        font = '&8&"Tahoma,Regular"'
        page.set_header(f"&L{font}{title}&R{font}{phrases.status(dossier)}")
        page.set_footer(f"&L{font}&A · {formats.span(dossier.period)}&R{font}&P / &N")


class WorkbookWriter:
    def __init__(self, file: Workbook, dossier: Dossier) -> None:
        self.file, self.dossier = file, dossier
        self.log_count = 0  # each log has a sheet, after these
        self._date_looks: dict[bool, Any] = {}
        self._looks: dict[tuple[str, int | None, bool], Any] = {}
        self.summary = SheetWriter(self, _("Summary"), (40, 21, 21, 21, 21, 21))
        readings, values = _("Readings"), _("Fixed values")
        if dossier.is_forecast:
            readings, values = _("Months"), _("Inputs")
        self.readings = SheetWriter(self, readings, (12, *[18] * input_tables.MOST_COLUMNS))
        self.readings.page.set_portrait()
        self.values = SheetWriter(self, values, (20, 40, 16, 7, 15, 13, 48))
        self.calculation = SheetWriter(self, _("Calculation"), (7, 20, 36, 14, 17, 11, 52, 12))
        self.notes = SheetWriter(self, _("Notes"), (24, 116))
        self.readings.say(readings, "title")
        self.values.say(values, "title")
        heads = [_("Parameter"), _("Meaning"), _("Item"), _("Year"), _("Value"), _("Unit")]
        self.values.add([*heads, _("Source")], "head", right=[4])
        self.values.freeze()
        self.calculation.say(_("Calculation"), "title")
        heads = [_("Year"), _("Parameter"), _("Meaning"), _("Item"), _("Value"), _("Unit")]
        self.calculation.add([*heads, _("Equation"), _("Clause")], "head", right=[4])
        self.calculation.freeze()

    @cached_property
    def overflow(self) -> SheetWriter:
        sheet = SheetWriter(self, _("Partial sums"), (60, 24))
        sheet.say(_("Parts of sums that are too long for one cell"), "title")
        return sheet

    def date_look(self, *, with_time: bool) -> Any:
        """Return the format of a date, which in Thai shows the Buddhist-era year."""
        if with_time not in self._date_looks:
            calendar = "[$-107041E]" if formats.language() == "th" else "[$-809]"
            written = f"{calendar}d mmm yyyy{' hh:mm' if with_time else ''}"
            extra = {"align": "left", "num_format": written, "text_wrap": False}
            self._date_looks[with_time] = self.file.add_format(_BASE | _RULE | extra)
        return self._date_looks[with_time]

    def look(self, style: str, *, places: int | None = None, right: bool = False) -> Any:
        """Return a cell format: for a number if `places` is given, and otherwise for text."""
        if (style, places, right) not in self._looks:
            # The prefix keeps text that starts with = as text, even after someone edits the cell.
            extra: dict[str, Any] = {"quote_prefix": True}
            if right:
                extra |= {"align": "right", "num_format": f"@{_PADDING}"}
            if places is not None:
                digits = "General" if places == AS_TYPED else f"#,##0.{'0' * places}".rstrip(".")
                extra = {"align": "right", "num_format": digits + _PADDING, "text_wrap": False}
            self._looks[style, places, right] = self.file.add_format(_BASE | _STYLES[style] | extra)
        return self._looks[style, places, right]
