"""The last step of a proposal: reading the figures, and raising the doubts that only they show."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from methodologies.engine.faults import Notice
from methodologies.engine.text import Text

from ...applying.combining import by_series, combine
from ...applying.figures import SeriesFigures, TableFigures, read_table
from ...layout import Layout, SeriesLayout
from ...results import Doubt, Proposal
from ..draft import ProposalContext, TableDraft, with_series
from ..plain.shapes import shape_doubts
from ..questions import MOST_PLACES, Remark
from .separators import split_cells
from .several_sheets import settle_sheets
from .sizes import size_doubts
from .totals import wholes
from .twins import twin_doubts

NO_FIGURES = Text(
    "{name} has a header in the file, but no figure for the period.",
    "{name} มีหัวตารางในไฟล์ แต่ไม่มีตัวเลขในช่วงติดตามผล",
)


def check_figures(
    layout: Layout, drafts: Sequence[TableDraft], context: ProposalContext
) -> Proposal:
    """Finish the layout with the drafts' tables. The result is that of applying it."""
    drafts, figures = _read(drafts, context)
    series = list(by_series(figures).values())
    layout = layout.but(tables=tuple(draft.layout for draft in drafts))
    layout, about_sheets = settle_sheets(layout, series, context)
    remarks = [remark for draft in drafts for remark in draft.remarks]
    about_sizes = [doubt for columns in series for doubt in size_doubts(columns, context)]
    about_shapes = [doubt for columns in series for doubt in shape_doubts(columns, context)]
    about_twins = twin_doubts([column for columns in series for column in columns], context)
    doubts = _merged([*remarks, *about_sheets, *about_sizes, *about_twins])
    doubts = _with_shapes(doubts, about_shapes)
    layout = layout.but(questions=tuple(doubt.as_question() for doubt in doubts))
    result = combine(figures, layout, context.scope)
    split = tuple(fault for draft in drafts for fault in split_cells(draft.found))
    notices = (
        *(one for one in remarks if isinstance(one, Notice)),
        *_empty_series(series, context),
    )
    return Proposal(layout, doubts, replace(result, faults=split + result.faults), notices)


def _read(
    drafts: Sequence[TableDraft], context: ProposalContext
) -> tuple[list[TableDraft], list[TableFigures]]:
    """Read each table's figures, and drop the series that are only others' total."""
    kept = list(drafts)
    figures = [read_table(draft.layout, draft.view, context.scope, context.mark) for draft in kept]
    table_of = {id(column): n for n, table in enumerate(figures) for column in table.series}
    for whole, doubt in wholes([column for table in figures for column in table.series], context):
        n = table_of[id(whole)]
        kept[n], figures[n] = _without_whole(kept[n], figures[n], whole, doubt)
    return kept, figures


def _without_whole(
    draft: TableDraft, figures: TableFigures, whole: SeriesFigures, doubt: Doubt | None
) -> tuple[TableDraft, TableFigures]:
    draft = draft.saying(doubt) if doubt else draft
    if doubt and doubt.answer != "skip":
        return draft, figures
    column = draft.layout.column(whole.column.at) or whole.column
    others = [SeriesLayout(where=s.where) if s == whole.series else s for s in column.series]
    kept = [one for one in figures.series if one is not whole]
    return draft.with_column(with_series(column, others, "total")), figures._replace(series=kept)


def _merged(remarks: Iterable[Remark]) -> tuple[Doubt, ...]:
    """One answer settles all the doubts with one key, so they are shown as one."""
    doubts: dict[str, Doubt] = {}
    for doubt in (remark for remark in remarks if isinstance(remark, Doubt)):
        first = doubts.setdefault(doubt.key, doubt)
        places = tuple(dict.fromkeys(first.places + doubt.places))[:MOST_PLACES]
        doubts[doubt.key] = first._replace(places=places, stated=first.stated or doubt.stated)
    return tuple(doubts.values())


def _with_shapes(doubts: tuple[Doubt, ...], about_shapes: Iterable[Doubt]) -> tuple[Doubt, ...]:
    """Add the doubts of shape, but not about a cell that is asked about already."""
    asked = {place for doubt in doubts for place in doubt.places}
    return _merged([*doubts, *(one for one in about_shapes if asked.isdisjoint(one.places))])


def _empty_series(
    series: Sequence[list[SeriesFigures]], context: ProposalContext
) -> Iterator[Notice]:
    for columns in series:
        if any(c.empty for c in columns) and not any(c.figures or c.faults for c in columns):
            first = columns[0].series
            yield Notice("no_figures", NO_FIGURES.format(name=context.name(first)), *first.key)
