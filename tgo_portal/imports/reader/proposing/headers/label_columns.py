"""Which other columns complete a column's header row by row: the parameter, the item, the unit."""

from dataclasses import replace

from methodologies.engine.parameters import Parameter

from ..found_table import SAMPLE, FoundTable
from ..wording import statements
from ..wording.vocabulary import ColumnRole
from .meanings import HeaderReader
from .names import HeaderText, TextForm
from .texts import LABEL_FORMS, HeadedColumn


def with_labels(table: FoundTable, column: HeadedColumn, reader: HeaderReader) -> HeadedColumn:
    if table.is_list:
        if table.roles.get(column.index) is not ColumnRole.VALUE:
            return column
        said = statements.statements_in(column.header)
        forms = {"unit": TextForm.UNIT}
        pieces = tuple(HeaderText(words, forms.get(kind, TextForm.LOOSE)) for kind, words in said)
        labels = {c: role for role in LABEL_FORMS for c in table.having(role)}
        return replace(column, pieces=pieces, labels=labels)
    labels = dict.fromkeys(_item_columns(table, column, reader), ColumnRole.ITEM)
    labels |= dict.fromkeys(table.having(ColumnRole.PART), ColumnRole.PART)
    for index in table.having(ColumnRole.UNIT):
        before = [c for c in table.figure_columns if c < index]
        if (
            column.index == max(before)
            if table.named.intersection(before)
            else column.index > index
        ):
            labels[index] = ColumnRole.UNIT
    return replace(column, labels=labels)


def _item_columns(table: FoundTable, column: HeadedColumn, reader: HeaderReader) -> list[int]:
    """List the column that parts this one's rows among the items of its parameter, if any does."""
    meaning = reader.read(column.pieces)
    said = " ".join(piece.text for piece in column.pieces)
    if not meaning.candidates or (
        meaning.series and meaning.series.item and meaning.series.item in said
    ):
        return []
    parameter = reader.names.parameters[meaning.candidates[0]]
    if reader.everyday.item_in(parameter.name, said) or not (parameter.per or parameter.splits):
        return []
    return [c for c in table.having(ColumnRole.ITEM) if _has_items(table, c, parameter, reader)][:1]


def _has_items(table: FoundTable, column: int, parameter: Parameter, reader: HeaderReader) -> bool:
    texts = {table.view.text(row, column) for row in table.body[:SAMPLE]} - {""}
    if any(reader.names.item(parameter.name, text) for text in texts):
        return True
    if not texts or any(map(reader.names.having_item, texts)):  # they are another parameter's
        return False
    return bool(parameter.per and parameter.per.named) or _tells_rows_apart(table, column)


def _tells_rows_apart(table: FoundTable, column: int) -> bool:
    """Say whether each date has one row for each item, as with meters and not with tickets."""
    view = table.view
    rows = [row for row in table.body[:SAMPLE] if view.value(row, column) != ""]
    written = [tuple(view.value(row, c) for c in table.date_columns) for row in rows]
    if not all(map(any, written)):  # the date is written on the first of its rows
        return len({view.value(row, column) for row in rows}) * len(
            set(filter(any, written))
        ) <= 1.2 * len(rows)
    items = [view.value(row, column) for row in rows]
    if len(set(written)) == len(written):  # so far, all of one item
        return (
            len(table.body) > SAMPLE and len(set(items)) == 1 and len(set(table.values(column))) > 1
        )
    is_unique = len(set(zip(written, items, strict=True))) == len(rows)
    return is_unique and len(set(written)) * len(set(items)) <= 2 * len(rows)
