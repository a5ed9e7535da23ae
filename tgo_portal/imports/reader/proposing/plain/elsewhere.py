"""What stands outside the tables that are read: below them, on other sheets, in a file's name."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ...cells import dates, numbers
from ...cells.addresses import Place, index_of
from ...cells.dates import FULL_YEAR
from ...cells.values import CellValue, words
from ...cells.view import SheetView
from ...cells.worksheet import Worksheet
from ...results import Doubt
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE, Caption, is_figure
from ..wording import statements
from .texts import about_texts


def doubts_elsewhere(
    sheets: Sequence[Worksheet], drafts: Sequence[TableDraft], context: ProposalContext
) -> Iterator[Doubt]:
    """Ask once for each sheet about its texts that may bear on the figures."""
    read = [draft for draft in drafts if draft.read_columns]
    if all(draft.is_confirmed for draft in read):
        return
    for sheet in sheets:
        yield from about_texts(_unexplained_on(sheet, read, context), context)
    if any(_is_telling(context.scope.filename, draft, context) for draft in read):
        yield from about_texts([Caption(context.scope.filename, read[0].date_place(0))], context)


def _unexplained_on(
    sheet: Worksheet, read: Sequence[TableDraft], context: ProposalContext
) -> Iterator[Caption]:
    if any(caption.place.sheet == sheet.name for caption in context.other_texts):
        return _on_sheet_of_notes(sheet, read[0], context)
    own = [draft for draft in read if draft.view.sheet is sheet]
    cells = _beside(own) if own else _on_other_sheet(sheet)
    return (one for one in cells if not _is_harmless(one.text, (own or read)[0], context))


def _is_harmless(text: str, draft: TableDraft, context: ProposalContext) -> bool:
    """A figure outside the tables has no role, unless it is a year."""
    if numbers.is_number(text):
        return bool(FULL_YEAR.fullmatch(text))
    return dates.is_date(text) or not context.unexplained(text, draft)


def _beside(drafts: Sequence[TableDraft]) -> Iterator[Caption]:
    """Yield the cells of a sheet that belong to none of the tables that are read."""
    view, outside = drafts[0].view, _rows_outside(drafts)
    width = max(draft.found.columns.stop for draft in drafts)
    wide = [r for r in view.filled_rows if any(view.rows[r][width:])] if view.width > width else []
    title = {caption.place for draft in drafts for caption in draft.found.title}
    cells = chain(_cells(view, outside), _cells(view, wide, width))
    return (cell for cell in cells if cell.place not in title or not is_figure(cell.text))


def _rows_outside(drafts: Sequence[TableDraft]) -> list[int]:
    outside = drafts[0].view.filled_rows
    for found in (draft.found for draft in drafts):
        titles = () if found.view.across else (caption.place.row for caption in found.title)
        first, last = min([*titles, *found.header_rows]), found.body[-1]
        outside = [row for row in outside if not first <= row <= last]
    return outside


def _on_sheet_of_notes(
    sheet: Worksheet, draft: TableDraft, context: ProposalContext
) -> Iterator[Caption]:
    """Its words are judged with the title's, which leaves its name and the tickets it lists."""
    if context.unexplained(sheet.name, draft, "readme instruction about คำอธิบาย คำชี้แจง"):
        yield Caption(sheet.name, Place(sheet.name, 0, 0))
    view = SheetView(sheet)
    columns = (draft.view.column(index_of(at)) for at in draft.layout.used_as("ref"))
    references = {words(cell) for cells in columns for cell in set(cells)}
    codes = (one for one in _cells(view, view.filled_rows) if re.search(r"\d", one.text))
    yield from (one for one in codes if not references.isdisjoint([one.text, *one.text.split()]))


def _on_other_sheet(sheet: Worksheet) -> Iterator[Caption]:
    view = SheetView(sheet)
    yield from _cells(view, view.filled_rows)
    for at, text in (*sheet.text_boxes, *sheet.comments.items()):
        yield Caption(text, Place(sheet.name, *at))


def _is_telling(filename: str, draft: TableDraft, context: ProposalContext) -> bool:
    """Say whether it names a scale, or another unit for a series that states none."""
    bare = [context.parameter(series) for series in draft.series if not series.unit]
    for kind, said in statements.statements_in(re.sub(r"[_.-]", " ", filename)):
        if kind in ("multiplier", "dry") or (kind == "scale" and bare):
            return True
        suited = (p for p in bare if p.unit_from is None and statements.suits(p, said))
        if kind == "unit" and any(statements.size_of(p, said) != 1 for p in suited):
            return True
    return False


def _cells(view: SheetView, rows: Sequence[int], first_column: int = 0) -> Iterator[Caption]:
    seen: set[CellValue] = {""}
    for row in rows[:SAMPLE]:
        for column, cell in islice(enumerate(view.rows[row]), first_column, None):
            if cell not in seen and len(seen) < SAMPLE:
                seen.add(cell)
                yield Caption(words(cell), view.place(row, column))
