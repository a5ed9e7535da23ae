"""The text around a table that may speak of its series: its title, and its notes."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, NamedTuple

from ...cells.addresses import Place, Position, index_of
from ...cells.values import words
from ...cells.view import SheetView
from ...cells.worksheet import Worksheet
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE, Caption, FoundTable, is_figure
from ..wording import statements, vocabulary
from ..wording.statements import StatementKind

_FEW_FIGURES, _MOST_LINES = 8, 60
_CLAUSE_END = re.compile(r"[,;] (?!\d)")


class Mention(NamedTuple):
    kind: StatementKind
    words: str
    place: Place
    where: Literal["title", "note", "among"]  # the last is a note between rows of figures


def title_of(found: FoundTable) -> list[Caption]:
    """Return the table's title and the sheet's name."""
    name = Caption(found.view.name, Place(found.view.name, 0, 0))
    return [*found.title, name] if name.text else list(found.title)


def notes_of(draft: TableDraft) -> list[Caption]:
    """Return the text among, below and beside the figures."""
    found = draft.found
    notes = [*_text_rows(draft), *_text_columns(draft), *_floating(draft)]
    if not any(statements.statements_in(caption.text) for caption in found.title):
        notes += (
            caption for caption in found.earlier_title if statements.statements_in(caption.text)
        )
    return notes


def texts_on(sheets: Iterable[Worksheet]) -> tuple[Caption, ...]:
    """Return the lines of those sheets that have next to no figures, such as one of notes."""
    lines = []
    for view in (SheetView(one) for one in sheets if not one.hidden and one.height < SAMPLE):
        figures = [sum(map(is_figure, row)) for row in view.rows]
        if sum(figures) < _FEW_FIGURES and max(figures) < 2:
            for row in view.filled_rows:
                first = next(column for column, value in enumerate(view.rows[row]) if value != "")
                lines.append(Caption(" ".join(view.texts(row)), view.place(row, first)))
    return tuple(lines[:_MOST_LINES])


def captions_of(draft: TableDraft, series: SeriesLayout, context: ProposalContext) -> list[Caption]:
    """Return the title and the notes, without the clauses that name only other parameters."""
    kept = []
    for text, place in (*title_of(draft.found), *draft.notes):
        clauses = [one for one in _CLAUSE_END.split(text) if _may_concern(one, series, context)]
        kept += [Caption(", ".join(clauses), place)] if clauses else []
    return kept


def mentions_of(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> Iterator[Mention]:
    """Yield what the captions say. Of a confirmed column, only notes among its figures count."""
    if column.at in draft.decided:  # its header was not understood, but may still have a scale
        said = statements.statements_in(column.header)
        place = draft.header_place(column)
        yield from (Mention(*one, place, "title") for one in said if one.kind != "unit")
    title = {caption.place for caption in title_of(draft.found)}
    for text, place in captions_of(draft, series, context):
        row = _row_of(place[1:], draft.view)
        is_among = draft.written and draft.written[0].row < row < draft.written[-1].row
        is_on_sheet = place.sheet == draft.view.name and draft.view.sheet.value(*place[1:]) != ""
        is_among = is_among and is_on_sheet
        where: Literal["title", "note", "among"] = "among" if is_among else "note"
        where = "title" if place in title else where
        if where == "among" or column.at not in draft.kept:
            yield from (Mention(*one, place, where) for one in statements.statements_in(text))


def _may_concern(clause: str, series: SeriesLayout, context: ProposalContext) -> bool:
    names = context.reader.names
    named = {
        n
        for word in clause.split()[:60]
        for n in (*names.read(word).candidates, *names.having_item(word))
    }
    return not named or series.parameter in named


def _text_rows(draft: TableDraft) -> Iterator[Caption]:
    view, written = draft.view, {one.row for one in draft.written} - draft.left_out
    accounted_for = {index_of(row.at) for row in draft.layout.left_out if row.reason != "note"}
    for row in islice((row for row in draft.found.body if row not in written), SAMPLE):
        filled = [column for column, value in enumerate(view.rows[row]) if value != ""]
        if row not in accounted_for:
            yield Caption(" ".join(view.texts(row)), view.place(row, filled[0]))


def _text_columns(draft: TableDraft) -> Iterator[Caption]:
    """A note beside the table, or below one whose months are across, looks like a column."""
    found = draft.found
    for column in draft.layout.columns:
        index = index_of(column.at)
        if column.left_out != "no_figures" or vocabulary.role_of(column.header):
            continue
        values = list(map(words, islice(found.values(index), 3)))
        # Across, or far from the table, an empty column's header is a note and not a header.
        is_header = not found.view.across and draft.layout.column(found.view.column_name(index - 1))
        is_long = len(column.header) > 30 or (not values and ":" in column.header)
        is_note = vocabulary.NOTE.match(column.header) or is_long or not is_header
        if len(values) < 3 and (is_note or not column.header):
            yield Caption(" ".join([column.header, *values]), found.header_place(index))


def _floating(draft: TableDraft) -> Iterator[Caption]:
    """Yield the sheet's text boxes, and the comments that are not on a dated row."""
    view, sheet = draft.view, draft.view.sheet
    dated = {one.row for one in draft.written} if sheet.comments else set()
    comments = (one for one in sheet.comments.items() if _row_of(one[0], view) not in dated)
    return (Caption(text, Place(view.name, *at)) for at, text in (*sheet.text_boxes, *comments))


def _row_of(position: Position, view: SheetView) -> int:
    return position[1] if view.across else position[0]
