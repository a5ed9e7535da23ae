"""Saying what each of a table's columns is: a series, a label, or left out for a reason."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from statistics import median

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...applying.checks import parameter_of
from ...cells import numbers
from ...cells.addresses import index_of
from ...layout import ColumnLayout, Reason, SeriesLayout, TableLayout
from ..draft import ProposalContext, TableDraft, with_series
from ..found_table import SAMPLE, FoundTable
from ..questions import Remark, any_open
from ..wording import statements, vocabulary
from ..wording.vocabulary import ColumnRole
from .doubts import settle_meaning
from .label_columns import with_labels
from .labels import labelled_series, split_series
from .meanings import Certainty, HeaderMeaning
from .method_columns import is_weighing
from .texts import HeadedColumn, headed_columns

BESIDE_ITS_LIKE = Text(
    "In “{header}”, “{words}” was not understood, and “{other}” beside it has figures of the same "
    "size. Is this the column to read?",
    "ไม่เข้าใจคำว่า “{words}” ใน “{header}” และ “{other}” ที่อยู่ข้างกันมีตัวเลขขนาดใกล้เคียง "
    "คอลัมน์นี้คือคอลัมน์ที่ต้องอ่านใช่หรือไม่",
)

_LABEL_USES = {
    ColumnRole.PARAMETER: "parameter",
    ColumnRole.ITEM: "item",
    ColumnRole.UNIT: "unit",
    ColumnRole.PART: "part",
}
Meanings = Mapping[int, HeaderMeaning]


def describe_columns(
    found: FoundTable, saved: TableLayout | None, context: ProposalContext
) -> TableDraft:
    """Begin a table's layout. A saved layout's columns, and the user's, are taken as they are."""
    view = found.view
    reader = context.reader
    headed = {c.index: with_labels(found, c, reader) for c in headed_columns(found, reader)}
    kept = {index_of(c.at): c for c in (saved.columns if saved else ()) if not c.in_doubt}
    decided = {i: _with_headers_unit(c, headed.get(i)) for i, c in _decided(found, context).items()}
    meanings = {index: _meaning(found, column, context) for index, column in headed.items()}
    meanings = _without_rivals(found, meanings, kept | decided, context)
    columns, remarks = [], []
    for index in found.columns:
        column = ColumnLayout(at=view.column_name(index), header=found.header_text(index)[:500])
        if index in found.date_columns:
            columns.append(column.but(use="date"))
        elif given := decided.get(index) or kept.get(index):
            column, said = _as_given(
                found, given.but(header=column.header), headed.get(index), context
            )
            columns.append(column)
            remarks += said
        elif found.is_used(index):
            column, said = _proposed(found, column, headed.get(index), meanings, context)
            columns.append(column.but(in_doubt=any_open(said)))
            remarks += said
    layout = TableLayout(
        sheet=view.name,
        across=view.across,
        header_rows=tuple(map(view.row_name, found.header_rows)),
        first_row=found.first_row,
        dates=found.dates,
        columns=tuple(columns),
    )
    unchanged = frozenset(view.column_name(index) for index in kept.keys() - decided.keys())
    by_user = frozenset(map(view.column_name, decided))
    return TableDraft(found, layout, saved, unchanged, by_user, tuple(remarks))


def _decided(found: FoundTable, context: ProposalContext) -> dict[int, ColumnLayout]:
    first_row, decided = found.first_row, {}
    for one in context.decisions.columns:
        fits_table = one.at.isdigit() == found.view.across and one.table in (None, first_row)
        if one.sheet == found.view.name and fits_table:
            column = ColumnLayout(at=one.at, use=one.use)
            decided[index_of(one.at)] = (
                column if one.use else with_series(column, one.series, "chosen")
            )
    return decided


def _with_headers_unit(column: ColumnLayout, headed: HeadedColumn | None) -> ColumnLayout:
    """A user who says what a column is, and not its unit, means the one that its header has."""
    texts = [piece.text for piece in headed.pieces] if headed else []
    stated = [
        *map(statements.bare_unit, filter(statements.is_unit, texts)),
        *statements.units_in(" · ".join(texts)),
    ]
    if not stated:
        return column
    return column.but(series=tuple(s.but(unit=s.unit or stated[0]) for s in column.series))


def _meaning(found: FoundTable, column: HeadedColumn, context: ProposalContext) -> HeaderMeaning:
    is_hinted = column.header[:200] in context.scope.hints
    meaning = context.reader.read(column.pieces, column.header if is_hinted else "")
    is_exact = meaning.certainty is Certainty.EXACT and column.index in found.figure_columns
    is_named = meaning.series and meaning.certainty > Certainty.EVERYDAY
    if is_exact or is_named or is_hinted:
        return meaning
    reason = _plain_reason(found, column.index, meaning)
    return meaning.left_out(reason) if reason else meaning


def _plain_reason(found: FoundTable, index: int, meaning: HeaderMeaning) -> Reason | None:
    """Say why a column that no header names exactly is left out, whatever stands beside it."""
    if found.roles.get(index) in (ColumnRole.ASIDE, ColumnRole.REFERENCE):
        return "aside"
    if index not in found.figure_columns:
        return "no_figures"
    if meaning.certainty <= Certainty.EVERYDAY and is_weighing(found, index):
        return "weighing"
    return "total" if not meaning.candidates and vocabulary.SUMMARY.match(meaning.header) else None


def _without_rivals(
    found: FoundTable,
    meanings: Meanings,
    given: Mapping[int, ColumnLayout],
    context: ProposalContext,
) -> dict[int, HeaderMeaning]:
    """Leave out a parameter's total, plan, cost or register where its readings stand beside it."""
    plain, settled = list(_plain_readings(found, meanings, given)), {}
    for index, meaning in meanings.items():
        rivals = [one for one in _rivals(meaning, plain) if one is not meaning]
        reason = _beside(meaning, rivals, has_figures=index in found.figure_columns)
        is_given = meaning.series and meaning.series.key in context.scope.given
        if not reason and is_given and meaning.certainty is Certainty.EVERYDAY:
            reason = "given"
        settled[index] = meaning.left_out(reason) if reason else meaning
    return settled


def _plain_readings(
    found: FoundTable, meanings: Meanings, given: Mapping[int, ColumnLayout]
) -> Iterator[HeaderMeaning]:
    for series in (one for column in given.values() for one in column.series if one.parameter):
        yield HeaderMeaning("", series, certainty=Certainty.EXACT)
    for index in set(found.figure_columns) - found.view.hidden_columns - given.keys():
        if index in meanings and meanings[index].series and not meanings[index].register:
            yield meanings[index]


def _beside(
    meaning: HeaderMeaning, rivals: list[HeaderMeaning], *, has_figures: bool
) -> Reason | None:
    others = [one.certainty for one in rivals if not one.total]
    if not rivals or not has_figures:
        return "no_figures" if rivals else None
    if others and meaning.total:
        return "total"
    if meaning.register or (meaning.problem and vocabulary.OTHER_FIGURE.search(meaning.header)):
        return "other_figure"
    if others and max(others) > meaning.certainty and not meaning.problem:
        return "named_elsewhere" if meaning.series else "unknown"
    return None


def _rivals(meaning: HeaderMeaning, plain: list[HeaderMeaning]) -> Iterator[HeaderMeaning]:
    """Yield the columns that are read for the same series, or parameter if it names no item."""
    item = meaning.draft.item if meaning.draft else ""
    for one in plain if len(meaning.candidates) == 1 else ():
        if (
            one.series
            and one.series.parameter == meaning.candidates[0]
            and item in ("", one.series.item)
        ):
            yield one


def _proposed(
    found: FoundTable,
    column: ColumnLayout,
    headed: HeadedColumn | None,
    meanings: Meanings,
    context: ProposalContext,
) -> tuple[ColumnLayout, list[Remark]]:
    index = index_of(column.at)
    if headed is None:
        return column.but(use=_LABEL_USES[found.roles[index]]), []
    meaning, role = meanings[index], found.roles.get(index)
    if role is ColumnRole.REFERENCE and not meaning.series:
        return column.but(use="ref"), []
    if role is ColumnRole.ASIDE and vocabulary.NOTE_HEADER.search(column.header):
        return column.but(use="note"), []
    series, remarks = _series_of(found, headed, meanings, context)
    reason = "chosen" if remarks and not any_open(remarks) else meaning.reason
    return with_series(column, (_dated(one, headed, context) for one in series), reason), remarks


def _series_of(
    found: FoundTable, headed: HeadedColumn, meanings: Meanings, context: ProposalContext
) -> tuple[list[SeriesLayout], list[Remark]]:
    meaning = meanings[headed.index]
    is_named = meaning.candidates and not (
        meaning.certainty is Certainty.HINTED and meaning.unknown
    )
    if headed.labels and (found.is_list or is_named):
        return labelled_series(found, headed, meaning, context)
    read = {one.series.parameter for one in meanings.values() if one.series}
    read |= {name for one in meanings.values() if one.problem for name in one.candidates}
    if meaning.series and meaning.unknown and (rival := _lookalike(found, headed.index, meanings)):
        words = {
            "header": shorten(meaning.header),
            "words": shorten(meaning.unknown),
            "other": shorten(rival),
        }
        meaning = replace(
            meaning, series=None, reason="unclear", problem=BESIDE_ITS_LIKE.format(**words)
        )
    series, remarks = settle_meaning(meaning, found.header_place(headed.index), context, read)
    return [series] if series else [], remarks


def _lookalike(found: FoundTable, index: int, meanings: Meanings) -> str:
    """Return the header of an unread column whose figures are about as large as this one's."""

    def size(column: int) -> Decimal:
        figures = (numbers.number_or_none(cell) for cell in islice(found.values(column), SAMPLE))
        return median([figure for figure in figures if figure] or [Decimal(0)])

    unread = (c for c in found.figure_columns if c in meanings and meanings[c].reason == "unknown")
    alike = (
        c for c in unread if not meanings[c].series and size(index) / 2 < size(c) < size(index) * 2
    )
    return next(map(found.header_text, alike), "")


def _as_given(
    found: FoundTable, column: ColumnLayout, headed: HeadedColumn | None, context: ProposalContext
) -> tuple[ColumnLayout, list[Remark]]:
    """Complete a given column with what depends on the file: its year, and new rows' labels."""
    for named in (one for one in column.series if one.parameter):
        parameter_of(named, context.scope)
    series, remarks = split_series(found, column, context)
    if headed and headed.labels and any(one.where and not one.split_by for one in series):
        meaning = context.reader.read(headed.pieces)
        more, said = labelled_series(found, headed, meaning, context, [one.where for one in series])
        series, remarks = [*series, *more], [*remarks, *said]
    if headed:
        series = [_dated(one, headed, context) for one in series]
    return column.but(series=tuple(series)), remarks


def _dated(series: SeriesLayout, headed: HeadedColumn, context: ProposalContext) -> SeriesLayout:
    first_month = headed.year.first_month(context.scope.period) if headed.year else None
    return series.but(
        month=headed.month or series.month,
        twelve_months_from=first_month or series.twelve_months_from,
    )
