"""Saying what each of a table's columns is: a series, a label, or left out for a reason."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..cells.addresses import index_of
from ..layout import ColumnLayout, SeriesLayout, TableLayout
from . import vocabulary
from .draft import ProposalContext, TableDraft, with_series
from .found_table import FoundTable
from .header_questions import settle_meaning
from .header_texts import HeadedColumn, headed_columns
from .headers import Certainty, HeaderMeaning
from .labels import labelled_series, split_series
from .method_columns import is_weighing
from .questions import Remark, any_open
from .vocabulary import ColumnRole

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
    headed = {column.index: column for column in headed_columns(found, context.reader)}
    kept = {index_of(c.at): c for c in (saved.columns if saved else ()) if not c.in_doubt}
    decided = _decided(found, context)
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
        elif column.header or any(True for _ in found.values(index)):
            column, said = _proposed(found, column, headed.get(index), meanings, context)
            columns.append(column.but(in_doubt=any_open(said)))
            remarks += said
    layout = TableLayout(
        sheet=view.name,
        across=view.across,
        header_rows=tuple(map(view.row_name, found.header_rows)),
        first_row=view.row_name(found.body[0]),
        dates=found.dates,
        columns=tuple(columns),
    )
    unchanged = frozenset(view.column_name(index) for index in kept.keys() - decided.keys())
    return TableDraft(found, layout, saved, unchanged, tuple(remarks))


def _decided(found: FoundTable, context: ProposalContext) -> dict[int, ColumnLayout]:
    first_row, decided = found.view.row_name(found.body[0]), {}
    for one in context.decisions.columns:
        fits_table = one.at.isdigit() == found.view.across and one.table in (None, first_row)
        if one.sheet == found.view.name and fits_table:
            column = ColumnLayout(at=one.at, use=one.use)
            decided[index_of(one.at)] = (
                column if one.use else with_series(column, one.series, "chosen")
            )
    return decided


def _meaning(found: FoundTable, column: HeadedColumn, context: ProposalContext) -> HeaderMeaning:
    meaning = context.reader.read(column.pieces, _hint_key(column, context))
    if meaning.certainty is Certainty.EXACT and column.index in found.figure_columns:
        return meaning
    if meaning.reason == "chosen" or (meaning.series and meaning.certainty > Certainty.EVERYDAY):
        return meaning
    if found.roles.get(column.index) in (ColumnRole.ASIDE, ColumnRole.REFERENCE):
        return meaning.left_out("aside")
    if column.index not in found.figure_columns:
        return meaning.left_out("no_figures")
    if meaning.certainty <= Certainty.EVERYDAY and is_weighing(found, column.index):
        return meaning.left_out("unknown")
    if not meaning.candidates and vocabulary.SUMMARY.match(meaning.header):
        return meaning.left_out("total")
    return meaning


def _hint_key(column: HeadedColumn, context: ProposalContext) -> str:
    return column.header if column.header[:200] in context.scope.hints or not column.year else ""


def _without_rivals(
    found: FoundTable,
    meanings: Meanings,
    given: Mapping[int, ColumnLayout],
    context: ProposalContext,
) -> dict[int, HeaderMeaning]:
    """Leave out a parameter's total, plan, cost or register where its readings stand beside it."""
    exact = HeaderMeaning("", certainty=Certainty.EXACT)
    plain = [replace(exact, series=s) for c in given.values() for s in c.series if s.parameter]
    plain += [
        meaning
        for index, meaning in meanings.items()
        if meaning.series and not meaning.register and index not in given
        if index in found.figure_columns and index not in found.view.hidden_columns
    ]
    return {
        index: _beside(meaning, plain, context, has_figures=index in found.figure_columns)
        for index, meaning in meanings.items()
    }


def _beside(
    meaning: HeaderMeaning,
    plain: list[HeaderMeaning],
    context: ProposalContext,
    *,
    has_figures: bool,
) -> HeaderMeaning:
    rivals = [one for one in _rivals(meaning, plain) if one is not meaning]
    others = [one for one in rivals if not one.total]
    if rivals and not has_figures:
        return meaning.left_out("no_figures")
    if others and meaning.total:
        return meaning.left_out("total")
    is_other = meaning.register or (
        meaning.problem and vocabulary.OTHER_FIGURE.search(meaning.header)
    )
    if rivals and is_other:
        return meaning.left_out("other_figure")
    if any(one.certainty > meaning.certainty for one in others) and not meaning.problem:
        return meaning.left_out("named_elsewhere" if meaning.series else "unknown")
    if (
        meaning.certainty is Certainty.EVERYDAY
        and meaning.series
        and meaning.series.key in context.scope.given
    ):
        return meaning.left_out("given")
    return meaning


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
    is_named = meaning.candidates and not (
        meaning.certainty is Certainty.HINTED and meaning.unknown
    )
    if headed.labels and (found.is_list or is_named):
        series, remarks = labelled_series(found, headed, meaning, context)
    else:
        read = {m.series.parameter for m in meanings.values() if m.series}
        one, remarks = settle_meaning(meaning, found.header_place(index), context, read)
        series = [one] if one else []
    answered = "chosen" if remarks and not any_open(remarks) else meaning.reason
    return with_series(column, (_dated(one, headed, context) for one in series), answered), remarks


def _as_given(
    found: FoundTable, column: ColumnLayout, headed: HeadedColumn | None, context: ProposalContext
) -> tuple[ColumnLayout, list[Remark]]:
    """Complete a given column with what depends on the file: its year, and new rows' labels."""
    series, remarks = split_series(found, column, context)
    if headed and headed.labels and any(one.where and not one.split_by for one in series):
        meaning = context.reader.read(headed.pieces)
        more, said = labelled_series(found, headed, meaning, context, [one.where for one in series])
        series, remarks = [*series, *more], [*remarks, *said]
    if headed:
        series = [_dated(one, headed, context) for one in series]
    return column.but(series=tuple(series)), remarks


def _dated(series: SeriesLayout, headed: HeadedColumn, context: ProposalContext) -> SeriesLayout:
    if headed.month:
        series = series.but(month=headed.month)
    if headed.year:
        series = series.but(twelve_months_from=headed.year.first_month(context.scope.period))
    return series
