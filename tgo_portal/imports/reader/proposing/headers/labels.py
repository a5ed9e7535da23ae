"""Columns whose rows are parted among series by the labels beside them."""

from collections.abc import Collection, Mapping, Sequence

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from ...applying.rows import rows_by_labels
from ...cells import dates, numbers
from ...cells.addresses import Place, index_of
from ...layout import ColumnLayout, SeriesLayout
from ..draft import ProposalContext
from ..found_table import FoundTable
from ..questions import Remark
from ..wording import vocabulary
from ..wording.vocabulary import ColumnRole
from .doubts import Settled, settle_item
from .meanings import Certainty, HeaderMeaning
from .names import HeaderText, TextForm
from .texts import LABEL_FORMS, HeadedColumn

MOST_SERIES = 10_000
TOO_MANY_SERIES = Text(
    "The file has more than {limit:,} different headers or items.",
    "ไฟล์มีหัวตารางหรือรายการต่างกันมากกว่า {limit:,} แบบ",
)

Labelled = tuple[list[SeriesLayout], list[Remark]]


def labelled_series(
    found: FoundTable,
    column: HeadedColumn,
    meaning: HeaderMeaning,
    context: ProposalContext,
    known: Collection[Mapping[str, str]] = (),
) -> Labelled:
    """Propose a series for each set of labels that has figures, other than those `known`."""
    names = [found.view.column_name(index) for index in column.labels]
    own = _own_pieces(column, meaning)
    series: list[SeriesLayout] = []
    remarks: list[Remark] = []
    for labels, row in _first_rows(found, column.index, list(column.labels)).items():
        where = dict(zip(names, labels, strict=True))
        if where in known or not _names_parameter(found, column, labels):
            continue
        forms = (LABEL_FORMS[role] for role in column.labels.values())
        pieces = [HeaderText(text, form) for text, form in zip(labels, forms, strict=True) if text]
        place = found.view.place(row, next(iter(column.labels)))
        one, said = _series_for(own, pieces, place, context)
        series.append((one or SeriesLayout()).but(where=where))
        remarks += said
    return series, remarks


def _series_for(
    own: Sequence[HeaderText], labels: Sequence[HeaderText], place: Place, context: ProposalContext
) -> Settled:
    if any(vocabulary.is_total(label.text) for label in labels):
        return None, []
    meaning = _with_parts(context.reader.read([*own, *labels]), context)
    item = next((label.text for label in labels if label.form is TextForm.SQUARE), "")
    return settle_item(meaning, item, place, context)


def split_series(found: FoundTable, column: ColumnLayout, context: ProposalContext) -> Labelled:
    """Give each series that is split by a column one copy for each item named there."""
    series = [one for one in column.series if one.where or not one.split_by]
    remarks: list[Remark] = []
    patterns = {(one.parameter, one.split_by): one for one in column.series if one.split_by}
    for (parameter, by), pattern in patterns.items():
        known = [one.where for one in column.series if one.parameter in (parameter, "")]
        for (label,), row in _first_rows(found, index_of(column.at), [index_of(by)]).items():
            if {by: label} not in known:
                name, item = (
                    HeaderText(parameter, TextForm.LOOSE),
                    HeaderText(label, TextForm.SQUARE),
                )
                one, said = _series_for(
                    [name], [item], found.view.place(row, index_of(by)), context
                )
                copy = pattern.but(item=one.item) if one else SeriesLayout()
                series.append(copy.but(where={by: label}))
                remarks += said
    return series, remarks


def _own_pieces(column: HeadedColumn, meaning: HeaderMeaning) -> Sequence[HeaderText]:
    """Put a header that is in everyday words into ours, so that any item's name can follow it."""
    if meaning.certainty > Certainty.EVERYDAY or len(meaning.candidates) != 1 or not meaning.draft:
        return column.pieces
    pieces = [
        HeaderText(meaning.draft.parameter, TextForm.LOOSE),
        HeaderText(meaning.draft.unit, TextForm.UNIT),
    ]
    if ColumnRole.ITEM not in column.labels.values():
        pieces.append(HeaderText(meaning.draft.item, TextForm.SQUARE))
    return [piece for piece in pieces if piece.text]


def _with_parts(meaning: HeaderMeaning, context: ProposalContext) -> HeaderMeaning:
    """Where an activity has one unnamed source, the meters of a sheet are parts of it."""
    draft = meaning.draft
    if meaning.series or not draft or context.reader.names.items_of(draft.parameter) != [""]:
        return meaning
    if not context.scope.closed or not vocabulary.is_part(draft.item):
        return meaning
    return HeaderMeaning(meaning.header, draft.but(item="", part=draft.item))


def _names_parameter(found: FoundTable, column: HeadedColumn, labels: tuple[str, ...]) -> bool:
    """In a list, a row with no more than a unit is left for applying to refuse."""
    said = (
        text
        for text, role in zip(labels, column.labels.values(), strict=True)
        if role is not ColumnRole.UNIT
    )
    return not found.is_list or any(said)


def _first_rows(
    found: FoundTable, index: int, label_columns: list[int]
) -> dict[tuple[str, ...], int]:
    """Return the first row with an entry in this column for each set of labels."""
    view, cells = found.view, found.view.column(index)
    named = next((c for c in label_columns if found.roles.get(c) is ColumnRole.PARAMETER), None)
    groups = rows_by_labels(view, found.body, label_columns, named)
    if len(groups) > MOST_SERIES:
        raise Invalid("too_many_series", TOO_MANY_SERIES.format(limit=MOST_SERIES))

    def has_entry(row: int) -> bool:
        is_dated = any(dates.read(view.value(row, c)) for c in found.date_columns)
        return numbers.is_number(cells[row]) or (cells[row] != "" and is_dated)

    firsts = {labels: next(filter(has_entry, rows), None) for labels, rows in groups.items()}
    return {labels: row for labels, row in firsts.items() if row is not None}
