"""What stands outside the tables that are read: below them, on other sheets, in a file's name."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ...cells.addresses import Place, index_of
from ...cells.values import CellValue, words
from ...cells.view import SheetView
from ...cells.worksheet import Worksheet
from ...results import Doubt
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE, Caption, is_figure
from ..wording import harmless, statements, vocabulary
from .texts import about_texts

_CHANGES = vocabulary.pattern(
    vocabulary.ADJUSTMENT.pattern.replace(r"|add\w*", ""), vocabulary.CANCELLED.pattern
)


def doubts_elsewhere(
    sheets: Sequence[Worksheet], drafts: Sequence[TableDraft], context: ProposalContext
) -> Iterator[Doubt]:
    """Ask once for each sheet about its texts that may bear on the figures."""
    read = [draft for draft in drafts if draft.read_columns]
    if all(draft.is_confirmed for draft in read):
        return
    judged = {caption.place.sheet for caption in context.other_texts}
    for sheet in sheets:
        if sheet.name in judged:
            texts = _on_sheet_of_notes(sheet, read[0])
        elif own := [draft for draft in read if draft.view.sheet is sheet]:
            texts = _beside(own, context)
        else:
            texts = _on_other_sheet(sheet, read[0], context)
        yield from about_texts(texts, context)
    name = re.sub(r"[_.-]", " ", context.scope.filename)
    if any(_changes_unit(name, draft, context) for draft in read):
        yield from about_texts([Caption(context.scope.filename, read[0].date_place(0))], context)


def _beside(drafts: Sequence[TableDraft], context: ProposalContext) -> Iterator[Caption]:
    """Yield the texts on a sheet that belong to none of its tables, and are not understood."""
    view, outside = drafts[0].view, drafts[0].view.filled_rows
    for found in (draft.found for draft in drafts):
        titles = () if view.across else (caption.place.row for caption in found.title)
        first, last = min([*titles, *found.header_rows]), found.body[-1]
        outside = [row for row in outside if not first <= row <= last]
    width = max(draft.found.columns.stop for draft in drafts)
    wide = [r for r in view.filled_rows if any(view.rows[r][width:])] if view.width > width else []
    for caption in chain(_texts(view, outside), _texts(view, wide, width)):
        is_other = statements.is_about_money(caption.text)
        if not is_other and context.unexplained(caption.text, drafts[0], harmless.MEASURES):
            yield caption


def _references(draft: TableDraft) -> set[CellValue]:
    cells = {c for at in draft.layout.used_as("ref") for c in draft.view.column(index_of(at))}
    return cells - {column.header for column in draft.layout.columns}


def _on_sheet_of_notes(sheet: Worksheet, draft: TableDraft) -> Iterator[Caption]:
    """Its words are judged with the title's, which leaves its name and the tickets it lists."""
    if _CHANGES.search(sheet.name):
        yield Caption(sheet.name, Place(sheet.name, 0, 0))
    view = SheetView(sheet)
    codes = [one for one in _texts(view, view.filled_rows) if re.search(r"\d", one.text)]
    references = _references(draft) if codes else set()
    yield from (one for one in codes if not references.isdisjoint([one.text, *one.text.split()]))


def _on_other_sheet(
    sheet: Worksheet, draft: TableDraft, context: ProposalContext
) -> Iterator[Caption]:
    """Such a sheet is mostly about other things, so only what may be about these is doubted."""
    view = SheetView(sheet)
    references = _references(draft)
    name = Caption(sheet.name, Place(sheet.name, 0, 0))
    boxes = (*sheet.text_boxes, *sheet.comments.items())
    floating = (Caption(text, Place(sheet.name, *at)) for at, text in boxes)
    for caption in chain(_texts(view, view.filled_rows), floating, [name]):
        text = caption.text
        if statements.is_about_money(text):
            continue
        is_prose = statements.is_sentence(text) and context.unexplained(
            text, draft, harmless.EVENTS
        )
        is_ours = not sheet.hidden and (text in references or _is_ours(text, draft, context))
        if is_prose or is_ours or _changes_unit(text, draft, context):
            yield caption


def _is_ours(text: str, draft: TableDraft, context: ProposalContext) -> bool:
    """Say whether a label speaks of a change, or of the very thing that is read."""
    if _CHANGES.search(text):
        return True
    read, reader = {series.parameter for series in draft.series}, context.reader
    named = [one.parameter for one in reader.everyday.matches(text) if one.unit or not one.unknown]
    return not read.isdisjoint([*named, *reader.names.read(text).candidates])


def _changes_unit(text: str, draft: TableDraft, context: ProposalContext) -> bool:
    """Say whether it names a scale, or another unit for a series that states none."""
    bare = [context.parameter(series) for series in draft.series if not series.unit]
    for kind, said in statements.statements_in(text):
        if kind == "multiplier" or (kind == "scale" and bare):
            return True
        suited = (p for p in bare if p.unit_from is None and statements.suits(p, said))
        if kind == "unit" and any(statements.size_of(p, said) != 1 for p in suited):
            return True
    return False


def _texts(view: SheetView, rows: Sequence[int], first_column: int = 0) -> Iterator[Caption]:
    seen = {""}
    for row in rows[:SAMPLE]:
        for column, cell in islice(enumerate(view.rows[row]), first_column, None):
            is_new = isinstance(cell, str) and cell not in seen and len(seen) < SAMPLE
            if is_new and not is_figure(cell):
                seen.add(str(cell))
                yield Caption(words(cell), view.place(row, column))
