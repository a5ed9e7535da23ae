"""From a file's sheets to a proposal, step by step."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from methodologies.engine.faults import Invalid
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ..cells.addresses import Place
from ..cells.worksheet import Worksheet
from ..decisions import Decisions
from ..layout import Layout, LeftOutSheet
from ..results import CellFault, ParseResult, Proposal
from ..scope import ImportScope
from .dates.coverage import with_chosen_dates, with_settled_dates
from .dates.missing_years import with_months_and_years
from .dates.order import with_date_orders, with_swaps_undone
from .dates.sequence import check_sequence
from .draft import ProposalContext, TableDraft, for_each_series
from .figures.checks import check_figures
from .figures.separators import decimal_mark
from .figures.totals import check_totals
from .found_table import Caption
from .headers.columns import describe_columns
from .headers.meanings import HeaderReader
from .headers.method_columns import with_method_columns
from .plain.columns import with_multiplier
from .plain.elsewhere import doubts_elsewhere
from .plain.texts import check_unexplained
from .questions import Answers, Remark
from .rows import gaps, repeats
from .rows.dated_totals import check_dated_totals
from .rows.kinds import check_kinds
from .rows.states import check_rows
from .rows.undated import sort_rows
from .series import methods, registers, stated_formats, stated_kinds, stated_units
from .series.captions import notes_of, texts_on
from .series.changed_titles import with_facts_checked
from .tables.chosen import TableInFile, chosen_sheets, tables_in
from .wording.statements import statements_in

NO_TABLE = Text(
    "No table of readings was found. It needs months or dates, and headers such as {names}.",
    "ไม่พบตารางค่าตรวจวัด ตารางต้องมีเดือนหรือวันที่ และมีหัวตาราง เช่น {names}",
)

_SERIES_STEPS = (
    methods.choose_method,
    registers.check_register,
    stated_formats.with_format_unit,
    stated_units.with_mentioned_unit,
    stated_kinds.with_mentioned_kind,
    stated_kinds.with_rate_checked,
    with_multiplier,
)
_TABLE_STEPS = (
    check_kinds,
    check_rows,
    check_dated_totals,
    repeats.check_repeated_rows,
    gaps.check_dashes,
    gaps.check_blanks,
    check_totals,
    check_sequence,
    check_unexplained,
)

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
    decisions, reader = decisions or Decisions(), HeaderReader(scope)
    chosen = chosen_sheets(sheets, decisions, saved)
    tables = [table for sheet in chosen for table in tables_in(sheet, decisions, saved, reader)]
    layout = Layout(format=1, tables=(), left_out=tuple(_left_out(sheets, chosen, tables)))
    if not tables:
        return _refused(layout, no_table(scope), _first_cell(chosen))
    sheets = [sheet for sheet in sheets if not _is_instructions(sheet, layout, scope)]
    progress(20)
    answers = Answers((saved.answers if saved else {}) | decisions.answers)
    context = ProposalContext(
        scope, reader, decisions, answers, other_texts=_other_texts(sheets, layout)
    )
    try:
        drafts, context = _drafts(tables, saved, context)
    except Invalid as problem:
        return _refused(layout, problem, None)
    drafts[0] = drafts[0].saying(*doubts_elsewhere(_unexplored(sheets, layout), drafts, context))
    progress(70)
    if saved:
        layout = layout.but(precedence=saved.precedence, sheets_add_up=saved.sheets_add_up)
    proposal = check_figures(layout.but(decimal_mark=context.mark), drafts, context)
    return replace(proposal, fits=_fits(tables, drafts, proposal))


def _refused(layout: Layout, problem: Invalid, place: Place | None) -> Proposal:
    return Proposal(
        layout, (), ParseResult(faults=(CellFault(problem.code, problem.message, place),))
    )


def _other_texts(sheets: Sequence[Worksheet], layout: Layout) -> tuple[Caption, ...]:
    unread = {sheet.name for sheet in layout.left_out}
    return texts_on(sheet for sheet in sheets if sheet.name in unread)


def _unexplored(sheets: Sequence[Worksheet], layout: Layout) -> list[Worksheet]:
    """List the sheets that the user has not set aside."""
    unwanted = {sheet.name for sheet in layout.left_out if sheet.reason == "not_chosen"}
    return [sheet for sheet in sheets if sheet.rows and sheet.name not in unwanted]


def _is_instructions(sheet: Worksheet, layout: Layout, scope: ImportScope) -> bool:
    """Say whether it is our own template's last sheet, which has the methodology's code."""
    is_unread = any(one.name == sheet.name for one in layout.left_out)
    return is_unread and any(
        list(filter(None, row)) == [scope.methodology.code] for row in sheet.rows[:60]
    )


def _fits(tables: Sequence[TableInFile], drafts: Sequence[TableDraft], proposal: Proposal) -> bool:
    relevant = [t for t, draft in zip(tables, drafts, strict=True) if t.saved or draft.read_columns]
    same_titles = not any(doubt.key.startswith("facts:") for doubt in proposal.doubts)
    return bool(relevant) and same_titles and all(table.same_headers for table in relevant)


def no_table(scope: ImportScope) -> Invalid:
    parameters = scope.methodology.parameters.values()
    names = [parameter.name for parameter in parameters if parameter.kind is not Kind.YEARLY]
    return Invalid("no_table", NO_TABLE.format(names=", ".join(names[:5])))


def _first_cell(sheets: Sequence[Worksheet]) -> Place | None:
    cells = ((s, r, c) for s in sheets for r, row in enumerate(s.rows) for c in range(len(row)))
    return next((Place(s.name, r, c) for s, r, c in cells if s.value(r, c) != ""), None)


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
    notes = (*notes_of(draft), *context.other_texts)
    telling = [note for note in notes if statements_in(note.text)]
    return with_facts_checked(replace(draft, notes=telling), context)


def _with_figures(draft: TableDraft, context: ProposalContext, *, alone: bool) -> TableDraft:
    if not draft.read_columns:
        return draft
    draft = with_months_and_years(with_swaps_undone(draft, context), context, alone=alone)
    draft = with_settled_dates(draft, context)
    for series_step in _SERIES_STEPS:
        draft = for_each_series(series_step, draft, context)
    for table_step in _TABLE_STEPS:
        draft = table_step(draft, context)
    return draft
