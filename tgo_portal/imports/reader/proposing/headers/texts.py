"""A table's columns of figures, and the header texts that belong to each."""

import re
from dataclasses import dataclass, field, replace

from ...cells import numbers
from ...cells.years import FISCAL, WrittenYear, year_of
from ..found_table import FoundTable
from ..tables.calendars import month_in
from ..wording import statements, vocabulary
from ..wording.vocabulary import ColumnRole
from .meanings import HeaderMeaning, HeaderReader, joined
from .names import HeaderText, TextForm

_UNIT_LIKE = re.compile(r"[A-Za-z][A-Za-z0-9/.]{1,7}")
_YEAR_IN_TEXT = vocabulary.pattern(
    r"(?:(?:ประจำ|ใน)?ปี(?:งบ(?:ประมาณ)?)?|งบ|\bfy|\b(?:fiscal )?year|[พค]\.? ?ศ\.?)"
    r"[ พคศ.]*(\d{4}|\d\d)(?!\d)",
    r"(?<![\w.,#-])(20\d\d|25[4-9]\d)(?![\w.,])",
)
LABEL_FORMS = {
    ColumnRole.PARAMETER: TextForm.LOOSE,
    ColumnRole.ITEM: TextForm.SQUARE,
    ColumnRole.UNIT: TextForm.UNIT,
    ColumnRole.PART: TextForm.LOOSE,
}


@dataclass(frozen=True)
class HeadedColumn:
    index: int
    pieces: tuple[HeaderText, ...] = ()
    header: str = ""  # as the sheet has it, with any year
    year: WrittenYear | None = None  # where each year has a column of its own
    month: int | None = None  # where each month has a column of its days
    # Other columns that complete the header row by row: the parameter, the item, the unit.
    labels: dict[int, ColumnRole] = field(default_factory=dict)


def headed_columns(table: FoundTable, reader: HeaderReader) -> list[HeadedColumn]:
    """List every column that is not part of the dates or of another column's description."""
    forms = {row: _row_form(table, row) for row in table.header_rows}
    columns: list[HeadedColumn] = []
    for index in table.columns:
        if index not in table.date_columns and table.roles.get(index) not in LABEL_FORMS:
            column = _own_texts(table, index, forms, reader)
            if columns and columns[-1].index == index - 1:
                column = _under_merged_header(table, column, columns[-1], reader)
            columns.append(column)
    if table.view.across:
        columns = _under_sub_headings(table, columns, reader)
    columns = [_without_year(replace(c, header=joined(c.pieces))) for c in columns]
    if not (table.named or table.is_list):
        columns = _named_by_title(table, columns, reader)
    return columns


def _row_form(table: FoundTable, row: int) -> TextForm | None:
    """Say what one row of the header gives; None for remarks and row numbers."""
    role = table.row_role(row)
    if row == table.header:
        return TextForm.LOOSE
    if role is ColumnRole.ASIDE:
        return None
    cells = [
        cell for c in table.named or table.figure_columns if (cell := table.view.value(row, c))
    ]
    if role is ColumnRole.UNIT or sum(map(statements.is_unit, cells)) >= max(len(cells) / 2, 1):
        return TextForm.UNIT
    return TextForm.SQUARE if role is ColumnRole.ITEM and row > table.header else TextForm.LOOSE


def _own_texts(
    table: FoundTable, index: int, forms: dict[int, TextForm | None], reader: HeaderReader
) -> HeadedColumn:
    pieces, year = [], None
    for row, form in forms.items():
        text = table.view.text(row, index)
        if (
            table.dates.day
            and not table.dates.date
            and (parts := month_in(table.view.value(row, index)))
        ):
            return HeadedColumn(
                index, year=WrittenYear(parts.year) if parts.year else None, month=parts.month
            )
        if year_of(text):
            year = year_of(text)
        elif text and form and not _is_aside(table, row, text, form, reader):
            pieces.append(HeaderText(text, _own_form(table, row, text, form, reader)))
    return HeadedColumn(index, tuple(dict.fromkeys(pieces)), year=year)


def _is_aside(table: FoundTable, row: int, text: str, form: TextForm, reader: HeaderReader) -> bool:
    """In a line such as "Site, A" above the header, only a name, an item or a unit counts."""
    if numbers.is_number(text):
        return form is not TextForm.SQUARE
    if row >= table.header or form is not TextForm.LOOSE or table.view.across or not table.named:
        return False
    telling = (
        vocabulary.PART,
        vocabulary.TARIFF,
        vocabulary.CHANGES_MEANING,
        vocabulary.OTHER_FIGURE,
    )
    if any(words.search(text) for words in telling) or vocabulary.is_total(text):
        return False
    if not table.is_preamble(row):  # it is a band
        return False
    named = reader.names_series(text) or reader.names.having_item(text)
    return not (named or statements.statements_in(text) or _YEAR_IN_TEXT.search(text))


def _own_form(
    table: FoundTable, row: int, text: str, form: TextForm, reader: HeaderReader
) -> TextForm:
    """A row of units may have an item in it, where a column is one of several fuels."""
    names = reader.names
    is_item = any(names.having_item(piece.text) for piece in names.read(text).fragments)
    words = (vocabulary.PART, vocabulary.TOTAL, vocabulary.TARIFF, vocabulary.OTHER_FIGURE)
    is_words = not statements.is_unit(text) and any(one.search(text) for one in words)
    if form is TextForm.UNIT and (is_item or is_words or _YEAR_IN_TEXT.search(text)):
        return TextForm.LOOSE
    under = row > table.header and not table.view.across
    return (
        TextForm.ROUND if under and form is TextForm.LOOSE and _UNIT_LIKE.fullmatch(text) else form
    )


def _under_merged_header(
    table: FoundTable, column: HeadedColumn, left: HeadedColumn, reader: HeaderReader
) -> HeadedColumn:
    """In a text file, a merged header leaves the cells to its right empty."""
    shared = _shared_texts(table, column, left, reader)
    return replace(column, pieces=(*shared, *column.pieces), year=column.year or left.year)


def _shared_texts(
    table: FoundTable, column: HeadedColumn, left: HeadedColumn, reader: HeaderReader
) -> tuple[HeaderText, ...]:
    name = _name_among(left.pieces, reader)
    is_named = any(reader.names_parameter(piece.text) for piece in column.pieces)
    row = table.header_rows[0] if is_named else table.header
    if name is None or table.view.value(row, column.index) != "":
        return ()
    if is_named:  # an item, a year or a plan over several parameters
        own = reader.read(column.pieces)
        return tuple(
            p for p in left.pieces[: left.pieces.index(name)] if _is_shared(p, own, reader)
        )
    if column.year and left.year and column.year != left.year:
        return (name,) if column.pieces else left.pieces
    return (name,) if column.pieces and len(left.pieces) > 1 and _is_sub_header(column) else ()


def _name_among(pieces: tuple[HeaderText, ...], reader: HeaderReader) -> HeaderText | None:
    tests = (reader.names_parameter, reader.names_series)
    return next((piece for names in tests for piece in pieces if names(piece.text)), None)


def _is_sub_header(column: HeadedColumn) -> bool:
    """A unit alone is no sub-header of the column to the left, unless it is money."""
    return any(
        piece.form is not TextForm.UNIT or vocabulary.MONEY.search(piece.text)
        for piece in column.pieces
    )


def _is_shared(piece: HeaderText, own: HeaderMeaning, reader: HeaderReader) -> bool:
    if vocabulary.PLAN.search(piece.text) or _YEAR_IN_TEXT.search(piece.text):
        return True
    lacks_item = not (own.series and own.series.item)
    return lacks_item and not set(own.candidates).isdisjoint(reader.names.having_item(piece.text))


def _under_sub_headings(
    table: FoundTable, columns: list[HeadedColumn], reader: HeaderReader
) -> list[HeadedColumn]:
    """A parameter may be named once, over the rows of its items."""
    named, group = [], HeadedColumn(-1)
    for column in columns:
        has_figures = column.index in table.figure_columns
        if group.pieces and _belongs_to(group, column, reader):
            named.append(replace(column, pieces=(*group.pieces, *column.pieces)))
            continue
        if column.index in table.named or (column.pieces and not has_figures):
            is_heading = not has_figures and any(reader.names_series(p.text) for p in column.pieces)
            group = column if is_heading else HeadedColumn(-1)
        named.append(column)
    return named


def _belongs_to(group: HeadedColumn, column: HeadedColumn, reader: HeaderReader) -> bool:
    if any(reader.names_parameter(piece.text) for piece in column.pieces):
        return False
    about = reader.read(group.pieces).candidates[:1]
    texts = [
        part.text for piece in column.pieces for part in reader.names.read(piece.text).fragments
    ]
    return any(
        reader.names.item(name, text) or vocabulary.is_part(text) or vocabulary.is_tariff(text)
        for name in about
        for text in texts
    )


def _without_year(column: HeadedColumn) -> HeadedColumn:
    """A year in a header dates its column. One in an item's name is only a name."""
    pieces, year = [], column.year
    for piece in column.pieces:
        found = _YEAR_IN_TEXT.search(re.sub(r"\[.*\]", "", piece.text))
        if found is None or piece.form is TextForm.SQUARE or vocabulary.is_part(piece.text):
            pieces.append(piece)
            continue
        year = WrittenYear(int(found[1] or found[2]), bool(FISCAL.search(found[0])))
        if text := re.sub(r"\(\s*\)", "", piece.text.replace(found[0], " ")).strip():
            pieces.append(piece._replace(text=" ".join(text.split())))
    return replace(column, pieces=tuple(pieces), year=year)


def _named_by_title(
    table: FoundTable, columns: list[HeadedColumn], reader: HeaderReader
) -> list[HeadedColumn]:
    """Where a header is only "Amount" or a unit, the title or the sheet's name says of what."""
    texts = [*(caption.text for caption in table.title), table.view.name]
    name = next((text for text in texts if reader.names_parameter(text)), None)
    if name is None:
        found = {m[:2] for text in texts for m in reader.everyday.matches(text) if m.sure}
        name = "{}[{}]".format(*found.pop()).removesuffix("[]") if len(found) == 1 else None
    if name is None:
        return columns
    title = _without_year(HeadedColumn(-1, (HeaderText(name, TextForm.LOOSE),))).pieces
    return [
        replace(column, pieces=(*title, *column.pieces)) if _is_nameless(table, column) else column
        for column in columns
    ]


def _is_nameless(table: FoundTable, column: HeadedColumn) -> bool:
    texts = [piece.text for piece in column.pieces]
    says_little = all(statements.is_unit(text) or vocabulary.is_tariff(text) for text in texts)
    is_value = table.roles.get(column.index) is ColumnRole.VALUE
    return (is_value or says_little) and column.index in table.figure_columns
