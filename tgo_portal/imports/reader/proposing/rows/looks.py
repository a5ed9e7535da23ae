"""Rows that look unlike the rest: struck out, hidden, covered, or in another colour or style."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from datetime import date
from itertools import pairwise

from ...applying.rows import is_real
from ...cells import number_formats
from ...cells.addresses import Place, index_of
from ...cells.values import CellValue
from ...cells.worksheet import CellStyle
from ..draft import TableDraft

Styles = dict[int, CellStyle]  # by row


def styles_of(draft: TableDraft, rows: Sequence[int]) -> dict[int, Styles]:
    """Return the filled cells' styles, for the columns in which they may single a row out."""
    view, found = draft.view, {}
    for column in (index_of(one.at) for one in draft.layout.columns) if rows else ():
        runs = view.sheet.styles.get(column, [])
        changes = any(rows[0] < row <= rows[-1] for row, _ in runs)
        if view.across or changes or view.style(rows[0], column).struck:
            cells = view.column(column)
            found[column] = {row: view.style(row, column) for row in rows if cells[row] != ""}
    return found


def struck_rows(draft: TableDraft, styles: Mapping[int, Styles]) -> dict[int, Place]:
    return {
        row: draft.view.place(row, column)
        for column in reversed(_telling(draft, styles))
        for row, style in styles[column].items()
        if style.struck
    }


def hidden_rows(
    draft: TableDraft, rows: Sequence[int], styles: Mapping[int, Styles]
) -> dict[int, Place]:
    """Find the rows that are hidden, and the figures that their format leaves blank."""
    blanked = {
        row: draft.place(row, column)
        for column in draft.read_columns
        for row, style in styles.get(index_of(column.at), {}).items()
        if number_formats.shows_nothing(style.number_format)
    }
    hidden = draft.view.hidden_rows
    return {row: draft.date_place(row) for row in rows if row in hidden} | blanked


def negated_rows(draft: TableDraft, styles: Mapping[int, Styles]) -> dict[int, Place]:
    """Find the positive figures that their format shows as negative."""
    return {
        row: draft.place(row, column)
        for column in draft.read_columns
        for row, style in styles.get(index_of(column.at), {}).items()
        if number_formats.shows_minus(style.number_format)
        and _is_positive(draft.cells(column)[row])
    }


def _is_positive(cell: CellValue) -> bool:
    return isinstance(cell, int | float) and cell > 0


def covered_rows(draft: TableDraft, rows: Sequence[int]) -> dict[int, Place]:
    """Find the rows that something lies over, within the table's own columns."""
    view, covered = draft.view, set[int]()
    columns = [index_of(one.at) for one in draft.layout.columns if one.header or not one.left_out]
    for block in view.sheet.overlays:
        turned = (block.left, block.top, block.right, block.bottom)
        top, left, bottom, right = turned if view.across else block
        if any(left <= column <= right for column in columns):
            covered.update(rows[bisect_left(rows, top) : bisect_right(rows, bottom)])
    return {row: draft.date_place(row) for row in sorted(covered)}


def marked_rows(draft: TableDraft, styles: Mapping[int, Styles]) -> dict[int, Place]:
    """Find the cells that look unlike most of their column, unless that is only decoration."""
    marked: dict[int, Place] = {}
    for column in _telling(draft, styles):
        is_read = draft.view.column_name(column) in {one.at for one in draft.read_columns}
        looks = {
            row: (style.marking, style.bold, is_read and style.derived)
            for row, style in styles[column].items()
        }
        counts = Counter(looks.values())
        if len(counts) > 1 and not _is_decoration(draft, looks):
            usual = max(counts, key=lambda look: (counts[look], not any(look)))
            marked |= {r: draft.view.place(r, column) for r, own in looks.items() if own != usual}
    return dict(sorted(marked.items()))


def _telling(draft: TableDraft, styles: Mapping[int, Styles]) -> list[int]:
    """List the columns whose look may be meant for the row. A remark's is its own."""
    columns = (c for c in draft.layout.columns if c.use != "note" and c.left_out != "other_figure")
    return [index_of(column.at) for column in columns if index_of(column.at) in styles]


def _is_decoration(draft: TableDraft, looks: Mapping[int, Hashable]) -> bool:
    """Say whether the looks go by bands of rows, days or months, or by the day of the week."""
    dated = {row: when for row, when in draft.rows_of() if row in looks}
    for depth in (2, 3):
        by_date = _by_key(looks, {row: when[:depth] for row, when in dated.items()})
        if by_date and _alternate(by_date):
            return True
    days = {row: when for row, when in dated.items() if when.year and is_real(when)}
    weekdays = {row: date(*when[:3]).weekday() for row, when in days.items()}
    return _alternate(list(looks.values())) or (len(looks) > 14 and bool(_by_key(looks, weekdays)))


def _by_key(looks: Mapping[int, Hashable], keys: Mapping[int, Hashable]) -> list[Hashable]:
    """List each key's look, or nothing if some key has several."""
    pairs = dict.fromkeys((key, looks[row]) for row, key in keys.items())
    return [look for _, look in pairs] if len(pairs) == len(set(keys.values())) else []


def _alternate(looks: Sequence[Hashable]) -> bool:
    return sum(a != b for a, b in pairwise(looks)) >= max(0.8 * (len(looks) - 1), 3)
