"""Whatever stands near the figures and has not been understood: a text, or a column like theirs.

The other steps ask about words that they know to matter. This one asks about all the rest, so that
a word which no list has is shown and not dropped.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from statistics import median

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...cells import numbers
from ...cells.addresses import Place
from ...cells.values import words
from ...layout import ColumnLayout, SeriesLayout
from ...results import Doubt
from ..draft import ProposalContext, TableDraft
from ..found_table import SAMPLE, Caption
from ..questions import digest
from ..wording import harmless, statements, vocabulary
from .captions import notes_of, title_of

NOT_UNDERSTOOD = Text(
    "“{text}” was not understood, and the figures were read as they stand. Does it change them?",
    "ไม่เข้าใจข้อความ “{text}” จึงอ่านตัวเลขตามที่เขียน ข้อความนี้ทำให้ความหมายของตัวเลขเปลี่ยนไปหรือไม่",
)
NOT_READ = Text(
    "“{header}” was not read, but its figures are like those of {name}. Does it bear on them?",
    "ไม่ได้อ่าน “{header}” แต่ตัวเลขมีลักษณะเดียวกับ {name} คอลัมน์นี้มีผลต่อค่าดังกล่าวหรือไม่",
)
NO_BEARING = {"keep": Text("No: read the figures as they are", "ไม่ ให้อ่านตัวเลขตามที่เขียน")}

_MOST_ASKED = 3
_WORKING = vocabulary.pattern(r"\b(?:gross|tare)\b")


def check_unexplained(draft: TableDraft, context: ProposalContext) -> TableDraft:
    asked = {remark.places[0] for remark in draft.remarks if isinstance(remark, Doubt)}
    texts = (one for one in _unexplained_texts(draft, context) if one.place not in asked)
    doubts = [_about_text(caption, context) for caption in islice(texts, _MOST_ASKED)]
    columns = (one for one in _unread_columns(draft, context) if one.places[0] not in asked)
    return draft.saying(*doubts, *islice(columns, _MOST_ASKED))


def _unexplained_texts(draft: TableDraft, context: ProposalContext) -> Iterator[Caption]:
    """A title or a cover is mostly names, so one odd word there is let pass."""
    parameters = tuple({series.parameter for series in draft.series})
    is_confirmed = all(column.at in draft.kept for column in draft.read_columns)
    for caption in () if is_confirmed else (*title_of(draft.found), *context.other_texts):
        unknown = context.reader.everyday.unexplained(caption.text, parameters)
        if (
            _are_many(unknown)
            and not _follows_label(caption.place, draft)
            and not _is_header(caption, draft)
        ):
            yield caption
    for caption in (*notes_of(draft), *_constant_columns(draft)):
        is_about_money = vocabulary.MONEY.search(caption.text)
        if not is_about_money and context.reader.everyday.unexplained(caption.text, parameters):
            yield caption


def _are_many(unknown: list[str]) -> bool:
    """Thai words that follow one another unknown come as one."""
    return len(unknown) > 1 or any(len(word) > 5 and not word.isascii() for word in unknown)


def _follows_label(place: Place, draft: TableDraft) -> bool:
    if place.sheet != draft.view.name or not place.column:
        return False
    before = words(draft.view.sheet.value(place.row, place.column - 1))
    return bool(before) and not harmless.without_names(f"{before.rstrip(':')}: x").strip()


def _is_header(caption: Caption, draft: TableDraft) -> bool:
    return any(caption.text in column.header for column in draft.layout.columns)


def _constant_columns(draft: TableDraft) -> Iterator[Caption]:
    """A column that says the same in every row says it of the whole table."""
    for column in draft.layout.columns:
        if column.left_out == "no_figures" and not harmless.WHO_OR_WHERE.search(column.header):
            cells, rows = draft.cells(column), draft.rows_of()[:SAMPLE]
            said = {words(cells[row]) for row, _ in rows}
            if len(said) == 1 and "" not in said:
                yield Caption(said.pop(), draft.place(rows[0][0], column))


def _about_text(caption: Caption, context: ProposalContext) -> Doubt:
    key = f"text:{digest(re.sub(r'[0-9]', '', caption.text))}"
    text = NOT_UNDERSTOOD.format(text=shorten(caption.text))
    return context.answers.suspected(key, text, [caption.place], NO_BEARING)


def _unread_columns(draft: TableDraft, context: ProposalContext) -> Iterator[Doubt]:
    for column in draft.layout.columns:
        if column.left_out not in ("unknown", "named_elsewhere") or column.at in draft.kept:
            continue
        if vocabulary.OTHER_FIGURE.search(column.header) or _WORKING.search(column.header):
            continue
        alike = (s for read, s in draft.sources if _is_like(draft, column, read, s, context))
        if series := next(alike, None):
            text = NOT_READ.format(
                header=shorten(column.header or column.at), name=context.name(series)
            )
            key, place = f"unread:{column.header[:200]}", draft.header_place(column)
            yield context.answers.suspected(key, text, [place], NO_BEARING)


def _is_like(
    draft: TableDraft,
    column: ColumnLayout,
    read: ColumnLayout,
    series: SeriesLayout,
    context: ProposalContext,
) -> bool:
    """It is if it states a unit that suits the series, or states none and is about as large."""
    parameter = context.parameter(series)
    figures, own = (_figures(draft, one, context.mark) for one in (column, read))
    if not figures or not own or figures == own or parameter.counts_days:
        return False
    if stated := statements.units_in(column.header):
        unit = series.unit or parameter.unit
        is_fuel = parameter.unit_from is not None  # which any unit suits
        same_size = statements.size_of(parameter, stated[0]) == statements.size_of(parameter, unit)
        return same_size if is_fuel else statements.suits(parameter, stated[0])
    has_other_unit = re.search(r"[(\[%]|hour|ชั่วโมง|ชม", column.header, re.IGNORECASE)
    return not has_other_unit and median(own) / 2 < median(figures) < median(own) * 2


def _figures(draft: TableDraft, column: ColumnLayout, mark: str) -> list[Decimal]:
    cells = draft.cells(column)
    found = (numbers.number_or_none(cells[row], mark) for row, _ in draft.rows_of()[:SAMPLE])
    return [figure for figure in found if figure]
