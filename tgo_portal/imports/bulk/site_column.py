"""Parting a sheet by the column that names each row's site."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from tgo_portal.imports.reader import Worksheet
from tgo_portal.imports.reader.cells.values import CellValue, fold, words
from tgo_portal.imports.reader.cells.view import SheetView
from tgo_portal.imports.reader.proposing.found_table import is_figure

from .matching import name_key

HEADER_ROWS = 20

Knows = Callable[[str], bool]


def find_column(sheet: Worksheet, knows: Knows, heading: str = "") -> int | None:
    """Return the column that has this heading, or else the one that names the most sites."""
    if heading:
        cells = (cell for row in sheet.rows[:HEADER_ROWS] for cell in enumerate(row))
        return next((at for at, cell in cells if fold(words(cell)) == fold(heading)), None)
    texts: dict[int, set[str]] = defaultdict(set)
    for row in sheet.rows:
        for at, cell in enumerate(row):
            if isinstance(cell, str) and not is_figure(cell):
                texts[at].add(cell)
    counts = {at: sum(map(knows, own)) for at, own in texts.items()}
    best = max(counts, key=counts.__getitem__, default=None)
    return best if best is not None and counts[best] > 1 else None


class SiteColumn:
    """A sheet's rows, sorted into those of each site and those that are every site's."""

    def __init__(self, sheet: Worksheet, column: int) -> None:
        self.sheet, self.column, self._view = sheet, column, SheetView(sheet)
        self.names: dict[str, str] = {}  # as first written, by key
        self.rows: dict[str, list[int]] = defaultdict(list)  # by key, which is empty for no site
        self._common: list[int] = []  # the title, the headers and the notes
        self._sort_rows()

    def _sort_rows(self) -> None:
        view, key_of = self._view, cache(name_key)
        header = self._header_row()
        body = [row for row in view.filled_rows if row > header and self._has_figures(row)]
        written = {row: view.text(row, self.column) for row in body}
        keys = [key_of(name) for name in written.values() if name]
        # Where each name stands once and most rows have none, it heads a block of rows.
        in_blocks, key = len(set(keys)) == len(keys) <= len(body) / 2, ""
        for row in view.filled_rows:
            if row not in written:
                self._common.append(row)
                continue
            if written[row] or not in_blocks:
                key = key_of(written[row])
                self.names.setdefault(key, written[row])
            self.rows[key].append(row)

    def _has_figures(self, row: int) -> bool:
        return any(is_figure(c) for at, c in enumerate(self._view.rows[row]) if at != self.column)

    def _header_row(self) -> int:
        """Return the first row that heads the column and others. Its headers may be months."""
        view = self._view
        rows = (row for row in view.filled_rows if view.text(row, self.column))
        return next((row for row in rows if len(view.texts(row)) > 2), 0)

    def sheet_for(self, key: str) -> Worksheet:
        """Return the sheet with the other sites' rows empty, so that cells keep their addresses."""
        sheet, own = self.sheet, self.rows[key]
        kept = {*own, *self._common}
        rows: list[Sequence[CellValue]] = [()] * (max(kept) + 1)
        for row in self._common:
            rows[row] = sheet.rows[row]
        for row in own:
            rows[row] = [
                "" if at == self.column else c for at, c in enumerate(self._view.rows[row])
            ]
        common, in_order = set(self._common), sorted(kept)
        return replace(
            sheet,
            rows=rows,
            merges=[one for one in sheet.merges if {one.top, one.bottom} <= common],
            styles={at: [(row, sheet.style(row, at)) for row in in_order] for at in sheet.styles},
            hidden_rows=sheet.hidden_rows & kept,
            comments={at: text for at, text in sheet.comments.items() if at[0] in kept},
        )
