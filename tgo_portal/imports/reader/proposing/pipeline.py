"""From a file's sheets to a proposal, step by step."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from methodologies.engine.faults import Invalid, Notice
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ..applying.combining import by_series, combine
from ..applying.figures import SeriesFigures, TableFigures, read_table
from ..cells.addresses import Place
from ..cells.worksheet import Worksheet
from ..decisions import Decisions
from ..layout import Layout, LeftOutSheet, SeriesLayout
from ..results import CellFault, Doubt, ParseResult, Proposal
from ..scope import ImportScope
from . import gaps, methods, repeats, stated_units, statements
from .captions import facts_of, notes_of
from .columns import describe_columns
from .date_meaning import with_chosen_dates, with_settled_dates
from .date_order import with_date_orders, with_swaps_undone
from .draft import ProposalContext, TableDraft, for_each_series, with_series
from .headers import HeaderReader
from .method_columns import with_method_columns
from .missing_years import with_months_and_years
from .questions import MOST_PLACES, Answers, Remark, digest
from .row_states import check_rows
from .separators import decimal_mark, split_cells
from .several_sheets import settle_sheets
from .sizes import size_doubts
from .tables import TableInFile, chosen_sheets, tables_in
from .totals import total_row_doubts, wholes
from .undated_rows import sort_rows

NO_TABLE = Text(
    "No table of readings was found. It needs months or dates, and headers such as {names}.",
    "ไม่พบตารางค่าตรวจวัด ตารางต้องมีเดือนหรือวันที่ และมีหัวตาราง เช่น {names}",
)
NO_FIGURES = Text(
    "{name} has a header in the file, but no figure for the period.",
    "{name} มีหัวตารางในไฟล์ แต่ไม่มีตัวเลขในช่วงติดตามผล",
)
OTHER_FACTS = Text(
    "The title or the notes no longer say the same of units, scales or the kind of figure. "
    "The layout was confirmed for: {before}. The sheet now says: {now}.",
    "ชื่อเรื่องหรือหมายเหตุระบุหน่วย ตัวคูณ หรือชนิดของตัวเลขต่างจากเดิม รูปแบบตารางนี้ยืนยันไว้สำหรับ: {before} ตอนนี้แผ่นงานระบุ: {now}",
)
FACTS_CHOICES = {
    "afresh": Text("Go by what the sheet says now", "ใช้ตามที่แผ่นงานระบุตอนนี้"),
    "keep": Text("The figures are as before", "ตัวเลขยังเป็นแบบเดิม"),
}

_SERIES_STEPS = (
    methods.choose_method,
    methods.check_register,
    stated_units.with_format_unit,
    stated_units.with_mentioned_unit,
    stated_units.with_mentioned_kind,
    stated_units.with_rate_checked,
)
_TABLE_STEPS = (check_rows, repeats.check_repeated_rows, gaps.check_dashes, gaps.check_blanks)

Progress = Callable[[int], None]


def propose(
    sheets: Sequence[Worksheet],
    scope: ImportScope,
    decisions: Decisions | None = None,
    saved: Layout | None = None,
    progress: Progress = lambda _: None,
) -> Proposal:
    """Propose a layout and apply it. Nothing that a file holds makes this raise.

    A `saved` layout holds for the tables that have its headers. `progress` is told the percentage.
    """
    decisions = decisions or Decisions()
    answers = Answers((saved.answers if saved else {}) | decisions.answers)
    context = ProposalContext(scope, HeaderReader(scope), decisions, answers)
    chosen = chosen_sheets(sheets, decisions, saved)
    tables = [t for sheet in chosen for t in tables_in(sheet, decisions, saved, context.reader)]
    layout = Layout(format=1, tables=(), left_out=tuple(_left_out(sheets, chosen, tables)))
    progress(20)
    try:
        if not tables:
            raise no_table(scope)
        drafts, context = _drafts(tables, saved, context)
    except Invalid as problem:
        return Proposal(layout, (), ParseResult(faults=(CellFault(problem.code, problem.message),)))
    progress(70)
    if saved:
        layout = layout.but(precedence=saved.precedence, sheets_add_up=saved.sheets_add_up)
    proposal = _finish(layout.but(decimal_mark=context.mark), drafts, context)
    relevant = [(t, d) for t, d in zip(tables, drafts, strict=True) if t.saved or d.read_columns]
    fits = bool(relevant) and all(
        t.same_headers and d.saved and d.saved.facts == d.layout.facts for t, d in relevant
    )
    return replace(proposal, fits=fits)


def no_table(scope: ImportScope) -> Invalid:
    parameters = scope.methodology.parameters.values()
    names = [parameter.name for parameter in parameters if parameter.kind is not Kind.YEARLY]
    return Invalid("no_table", NO_TABLE.format(names=", ".join(names[:5])))


def _left_out(
    sheets: Sequence[Worksheet], chosen: Sequence[Worksheet], tables: Sequence[TableInFile]
) -> Iterator[LeftOutSheet]:
    used = {table.found.view.name for table in tables}
    for sheet in (sheet for sheet in sheets if sheet.rows and sheet.name not in used):
        if sheet in chosen:
            yield LeftOutSheet(name=sheet.name, reason="no_table")
        else:
            yield LeftOutSheet(name=sheet.name, reason="hidden" if sheet.hidden else "not_chosen")


def _drafts(
    tables: Sequence[TableInFile], saved: Layout | None, context: ProposalContext
) -> tuple[list[TableDraft], ProposalContext]:
    """Take every table through the steps. The decimal mark and the dates' order are the file's."""
    drafts = [_with_columns(table, context) for table in tables]
    is_confirmed = saved and "decimal_mark" not in {question.key for question in saved.questions}
    mark, doubts = decimal_mark(
        drafts, context.answers, saved.decimal_mark if saved and is_confirmed else None
    )
    context = replace(context, mark=mark)
    drafts = [_with_rows(draft, context) for draft in drafts]
    drafts[0] = drafts[0].saying(*doubts)
    alone = sum(bool(draft.read_columns) for draft in drafts) == 1
    return [
        _with_figures(d, context, alone=alone) for d in with_date_orders(drafts, context)
    ], context


def _with_columns(table: TableInFile, context: ProposalContext) -> TableDraft:
    found = table.found
    remarks: list[Remark] = []
    is_pointed = any(one.sheet == found.view.name for one in context.decisions.tables)
    if not is_pointed and (table.saved is None or table.saved.dates.in_doubt):
        found, remarks = with_chosen_dates(found, context.answers)
    draft = describe_columns(found, table.saved, context)
    draft = repeats.check_columns(with_method_columns(draft, context), context)
    return draft.saying(*remarks) if draft.read_columns else draft


def _with_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    found, view = draft.found, draft.view
    if found.body[-1] < view.filled_rows[-1] and view.filled_rows[-1] not in found.header_rows:
        draft = draft.with_layout(last_row=view.row_name(found.body[-1]), followed=True)
    draft = sort_rows(draft, context)
    draft = replace(draft, notes=notes_of(draft))
    draft = draft.with_layout(facts=facts_of(draft))
    if draft.saved is None or draft.saved.facts == draft.layout.facts:
        return draft
    before, now = (", ".join(table.facts) or "–" for table in (draft.saved, draft.layout))
    place = found.title[0].place if found.title else Place(view.name, 0, 0)
    text = OTHER_FACTS.format(before=before, now=now)
    doubt = context.answers.stated(f"facts:{digest(before, now)}", text, [place], FACTS_CHOICES)
    if doubt.answer == "afresh":
        return _afresh(draft).saying(doubt)
    return draft.saying(doubt)


def _afresh(draft: TableDraft) -> TableDraft:
    """Keep what each column is, and forget what only the old title can have said of it."""
    for column in draft.read_columns:
        in_header = statements.statements_in(
            " ".join([column.header, *(t for s in column.series for t in s.where.values())])
        )
        forgotten = {} if in_header else {"unit": "", "scale": "1", "times_days": False}
        series = (
            s.but(**forgotten, method="" if s.method == "register" else s.method)
            for s in column.series
        )
        draft = draft.with_column(column.but(series=tuple(series)))
    return replace(draft, kept=frozenset())


def _with_figures(draft: TableDraft, context: ProposalContext, *, alone: bool) -> TableDraft:
    if not draft.read_columns:
        return draft
    draft = with_months_and_years(with_swaps_undone(draft, context), context, alone=alone)
    draft = with_settled_dates(draft, context)
    for series_step in _SERIES_STEPS:
        draft = for_each_series(series_step, draft, context)
    for table_step in _TABLE_STEPS:
        draft = table_step(draft, context)
    return draft.saying(*total_row_doubts(draft, context))


def _finish(layout: Layout, drafts: Sequence[TableDraft], context: ProposalContext) -> Proposal:
    """Read the figures as the drafts say, and raise the doubts that only the figures show."""
    scope = context.scope
    figures = [read_table(draft.layout, draft.view, scope, context.mark) for draft in drafts]
    for whole, doubt in list(wholes([c for table in figures for c in table.series], context)):
        number = next(n for n, table in enumerate(figures) if any(c is whole for c in table.series))
        drafts = list(drafts)
        drafts[number], figures[number] = _without_whole(
            drafts[number], figures[number], whole, doubt
        )
    series = list(by_series(figures).values())
    layout, sheet_doubts = settle_sheets(
        layout.but(tables=tuple(d.layout for d in drafts)), series, context
    )
    remarks = [remark for draft in drafts for remark in draft.remarks] + sheet_doubts
    remarks += [doubt for columns in series for doubt in size_doubts(columns, context)]
    doubts = _merged(remarks)
    questions = (doubt.as_question() for doubt in doubts)
    result = combine(figures, layout, scope)
    split = tuple(fault for draft in drafts for fault in split_cells(draft.found))
    notices = [*(one for one in remarks if isinstance(one, Notice)), *_empty_series(series)]
    return Proposal(
        layout.but(questions=tuple(questions)),
        doubts,
        replace(result, faults=split + result.faults),
        tuple(notices),
    )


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


def _empty_series(series: Sequence[list[SeriesFigures]]) -> Iterator[Notice]:
    for columns in series:
        if any(c.empty for c in columns) and not any(c.figures or c.faults for c in columns):
            first = columns[0].series
            yield Notice("no_figures", NO_FIGURES.format(name=first.name), *first.key)
