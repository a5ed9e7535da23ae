"""A text file's punctuation: its decimal mark, and commas that split a cell in two."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells import numbers
from ...cells.addresses import Place, index_of
from ...cells.numbers import COMMA, POINT
from ...cells.values import CellValue, words
from ...results import CellFault, Doubt
from ..draft import TableDraft
from ..found_table import SAMPLE, FoundTable
from ..questions import Answers
from ..wording.vocabulary import SUMMARY, ColumnRole

WHICH_MARK = Text(
    "“{value}” may be in thousands or have decimals. What is the decimal mark?",
    "“{value}” อาจเป็นหลักพันหรือเป็นทศนิยม ไฟล์นี้ใช้เครื่องหมายใดคั่นทศนิยม",
)
MARKS = {
    POINT: Text("A point: 1,234.50", "จุด เช่น 1,234.50"),
    COMMA: Text("A comma: 1.234,50", "จุลภาค เช่น 1.234,50"),
}
SPLIT_FIGURE = Text(
    "The row has more cells than the header. If a figure has a comma in it, put it in quotes.",
    "แถวนี้มีเซลล์มากกว่าหัวตาราง หากตัวเลขมีจุลภาค โปรดครอบด้วยเครื่องหมายอัญประกาศ",
)
SPLIT_HEADER = Text(
    'A comma has split a symbol in two. Put it in quotes: "EG_PJ,y".',
    'จุลภาคแบ่งสัญลักษณ์ออกเป็นสองเซลล์ โปรดครอบด้วยเครื่องหมายอัญประกาศ เช่น "EG_PJ,y"',
)

_EITHER = re.compile(r"\d{1,3}([.,])\d{3}")
_MANY = 6
_ENOUGH = 2000  # figures of one column


def decimal_mark(
    drafts: Sequence[TableDraft], answers: Answers, confirmed: str | None
) -> tuple[str, list[Doubt]]:
    """Return the point, unless the readings show otherwise or a saved layout says so."""
    texts = dict(_written_figures(drafts))
    mark, is_listed = numbers.decimal_mark(texts), drafts[0].view.sheet.separator in (";", "\t")
    if mark and not (mark == COMMA and not is_listed and _may_be_a_slip(list(texts))):
        return mark, []
    if confirmed and not mark:
        return confirmed, []
    return _by_surroundings(drafts, texts, mark, answers)


def _by_surroundings(
    drafts: Sequence[TableDraft], texts: dict[str, Place], mark: str | None, answers: Answers
) -> tuple[str, list[Doubt]]:
    """Semicolons and other figures' decimal commas are each cause to ask; together they decide."""
    semicolons = drafts[0].view.sheet.separator == ";"
    around = numbers.decimal_mark(text for draft in drafts for text in _other_figures(draft.found))
    for either in filter(None, map(_EITHER.fullmatch, texts)):
        if semicolons and around:
            return around, []
        if COMMA in (mark, around) or (semicolons and either[1] == POINT):
            text = WHICH_MARK.format(value=shorten(either[0]))
            doubt = answers.stated("decimal_mark", text, [texts[either[0]]], MARKS)
            return doubt.answer or POINT, [doubt]
    return POINT, []


def _written_figures(drafts: Sequence[TableDraft]) -> Iterator[tuple[str, Place]]:
    """Yield the text in the columns that are read, from the rows that have something for a date."""
    seen = set()
    for draft in drafts:
        view, dates = draft.view, draft.found.date_columns
        drawn_on = [column.at for column in draft.read_columns] + draft.layout.used_as("method")
        rows = [
            row for row in draft.found.body[:_ENOUGH] if not _is_labelled(view.value(row, dates[0]))
        ]
        for index in map(index_of, drawn_on):
            for row in rows:
                if isinstance(cell := view.value(row, index), str) and cell not in seen:
                    seen.add(cell)
                    yield cell, view.place(row, index)


def _is_labelled(date_cell: CellValue) -> bool:
    return isinstance(date_cell, str) and bool(SUMMARY.search(date_cell))


def _may_be_a_slip(texts: list[str]) -> bool:
    """One 4,5 among many 1,234 would make each of them a thousand times smaller."""
    marks = Counter(numbers.decimal_mark([text]) for text in texts)
    either = sum("," in text and bool(_EITHER.fullmatch(text)) for text in texts)
    return marks[COMMA] == 1 and not marks[POINT] and either >= _MANY


def _other_figures(table: FoundTable) -> Iterator[str]:
    for column in table.figure_columns:
        if table.roles.get(column) in (None, ColumnRole.VALUE):
            yield from (c for c in islice(table.values(column), SAMPLE) if isinstance(c, str))


def split_cells(table: FoundTable) -> list[CellFault]:
    """Find commas that split a cell, and so move every figure after it to the wrong column."""
    if table.view.sheet.separator != ",":
        return []
    return list(islice(_split_symbols(table), 1)) or list(islice(_split_figures(table), 20))


def _split_symbols(table: FoundTable) -> Iterator[CellFault]:
    """EG_PJ,y leaves a lone y in the sheet's next column."""
    sheet = table.view.sheet
    for _, row, column in map(table.header_place, sorted(table.named)):
        if re.fullmatch(r"y(\s*[(\[].*)?", words(sheet.value(row, column + 1))):
            yield CellFault("split_cell", SPLIT_HEADER, Place("", row, column + 1))


def _split_figures(table: FoundTable) -> Iterator[CellFault]:
    rows, across = table.view.sheet.rows, table.view.across
    heads = table.date_columns[:1] if across else table.header_rows
    body = sorted(table.named) if across else table.body
    width = max((len(rows[row]) for row in heads), default=table.view.sheet.width)
    even = len({len(rows[row]) for row in body}) == 1
    for row in body:
        if len(rows[row]) > width and _may_be_split(rows[row], width, even=even):
            yield CellFault("split_cell", SPLIT_FIGURE, Place("", row, width))


def _may_be_split(row: Sequence[CellValue], width: int, *, even: bool) -> bool:
    after_digits = [words(b) for a, b in pairwise(row) if words(a).isdigit()]
    if any(map(numbers.is_number, row[width:])):
        return any(map(numbers.is_number, after_digits))
    return not even and any(re.fullmatch(r"\d{3}(\.\d+)?", cell) for cell in after_digits)
