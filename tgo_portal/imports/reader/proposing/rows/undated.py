"""Sorting out the rows that are no month's or day's: totals, notes and strays."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from methodologies.engine.numbers import shorten

from ...applying.figures import NO_MONTH, NOT_A_MONTH
from ...applying.rows import DITTO, written_dates
from ...cells import dates, numbers
from ...cells.addresses import index_of
from ...cells.dates import CERTAIN, DateParts
from ...layout import Reason
from ..draft import ProposalContext, TableDraft
from ..figures.totals import ColumnSums
from ..questions import LEAVE_OUT, digest
from ..wording import statements, vocabulary
from ..wording.title_dates import months_in
from ..wording.vocabulary import ColumnRole

_MOST_STRAYS = 20  # more than these are left for applying to refuse
_OFTEN = 0.15
_REMARK = re.compile(r"(?![#<\d]).*?[a-zก-๎]{4}", re.IGNORECASE)  # unlike #REF!, n/a or 5 tonnes


def sort_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Leave out every row that has figures and no date, asking about those that may matter."""
    read = [index_of(column.at) for column in draft.read_columns] or draft.found.figure_columns
    draft, totals = _without_cells(draft, context), _labelled_totals(draft, read)
    if (draft.saved and draft.saved.dates.fills_down) or _fills_down(draft, read, totals):
        draft = draft.with_layout(dates=draft.layout.dates.but(fills_down=True))
    draft = replace(draft, written=written_dates(draft.layout.dates, draft.view, draft.found.body))
    draft = _as_decided(draft.without_rows(totals, "total"), context)
    draft = draft.without_rows(_footer(draft, read), "note")
    draft = _without_undated(draft, read, context)
    wanted = {one.at for one in context.decisions.rows if one.read and one.sheet == draft.view.name}
    return draft.with_layout(left_out=tuple(r for r in draft.layout.left_out if r.at not in wanted))


def _without_cells(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Leave out the user's cells. Those of a saved layout were another file's."""
    view = draft.view
    own = [one for one in context.decisions.cells if one.sheet == view.name]
    cells = [(one.column, one.row) if view.across else (one.row, one.column) for one in own]
    for column in draft.read_columns:
        rows = sorted(
            row for row, at in cells if at == index_of(column.at) and row in draft.found.body
        )
        draft = draft.with_column(column.but(left_out_cells=tuple(map(view.row_name, rows))))
    return draft


def _label_columns(draft: TableDraft, read: Sequence[int]) -> list[int]:
    """รวม may stand among row numbers, but among remarks it says something else."""
    found = draft.found
    first = min([*found.date_columns, *found.having(ColumnRole.ASIDE)])
    before = [c for c in found.columns if c < min(read, default=0) or c in found.date_columns]
    return [c for c in before if found.roles.get(c) is not ColumnRole.ASIDE or c == first]


def _labelled_totals(draft: TableDraft, read: Sequence[int]) -> set[int]:
    totals = set()
    for cells in map(draft.view.column, _label_columns(draft, read)):
        texts = (cell for cell in set(cells) if isinstance(cell, str) and not cell[:1].isdigit())
        words = set(filter(vocabulary.is_total, texts))
        totals |= {row for row in draft.found.body if cells[row] in words} if words else set()
    return totals


def _dateless(draft: TableDraft, read: Sequence[int]) -> list[int]:
    """List the rows that have a figure and nothing where their date would be."""
    view, layout = draft.view, draft.layout.dates
    rows = list(draft.found.body)
    for at in filter(None, (layout.date, layout.day, layout.year)):
        cells = view.column(index_of(at))
        rows = [row for row in rows if cells[row] == "" or cells[row] in DITTO]
    return [row for row in rows if _has_figure(draft, row, read)]


def _has_figure(draft: TableDraft, row: int, read: Sequence[int]) -> bool:
    return any(numbers.is_number(draft.view.value(row, column)) for column in read)


def _is_labelled(draft: TableDraft, row: int) -> bool:
    layout = draft.layout
    columns = [
        *layout.used_as("parameter", "item", "part", "ref"),
        *filter(None, [layout.dates.time]),
    ]
    has_ditto = any(draft.view.value(row, column) in DITTO for column in draft.found.date_columns)
    return has_ditto or any(draft.view.value(row, index_of(at)) != "" for at in columns)


def _fills_down(draft: TableDraft, read: Sequence[int], totals: set[int]) -> bool:
    """Where a month or a day has several rows, it is often written on the first alone."""
    rows = [row for row in _dateless(draft, read) if row not in totals]
    if any(_is_labelled(draft, row) for row in rows):
        return True
    if len(rows) < max(3, _OFTEN * len(draft.found.body)) or not draft.layout.dates.date:
        return False
    meanings = draft.view.dates(index_of(draft.layout.dates.date))
    days = {parts.day for row in draft.found.body for parts in meanings[row].values()}
    return len(days) > 12 or bool(draft.layout.dates.day)


def _as_decided(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Leave out the user's rows. Those of a saved layout are found by their content."""
    view, body = draft.view, draft.found.body
    decided = {one.at: one.read for one in context.decisions.rows if one.sheet == view.name}
    rows = {
        index_of(at) for at, read in decided.items() if not read and at.isdigit() != view.across
    }
    saved = Counter(
        row.content
        for row in (draft.saved.left_out if draft.saved else ())
        if row.reason == "chosen"
    )
    for row in reversed(body) if saved else ():  # of two that are the same, the later is the slip
        if saved[content := view.content(row)]:
            saved[content] -= 1
            rows.add(row)
    return draft.without_rows(rows.intersection(body).union(_beyond_the_range(draft)), "chosen")


def _beyond_the_range(draft: TableDraft) -> list[int]:
    """List the rows outside a range that someone has narrowed in a saved layout."""
    saved = draft.saved
    if saved is None or saved.header_rows != draft.layout.header_rows:
        return []
    last = (
        index_of(saved.last_row) if saved.last_row and not saved.followed else len(draft.view.rows)
    )
    return [row for row in draft.found.body if not index_of(saved.first_row) <= row <= last]


def _footer(draft: TableDraft, read: Sequence[int]) -> list[int]:
    """Find numbered notes and a signature's date: rows with no figure, set apart from the last."""

    def has_entry(row: int) -> bool:
        cells = (draft.view.text(row, column) for column in read)
        return any(cell and not _REMARK.match(cell) for cell in cells)

    rows = [one.row for one in draft.written]
    last = next((n for n in reversed(range(len(rows))) if has_entry(rows[n])), len(rows))
    apart = (n for n in range(last + 1, len(rows)) if rows[n] > rows[n - 1] + 1)
    return rows[next(apart, len(rows)) :]


def _without_undated(
    draft: TableDraft, read: Sequence[int], context: ProposalContext
) -> TableDraft:
    left_out = draft.left_out
    written = {one.row for one in draft.written} - left_out
    dateless = _dateless(draft, read) if draft.layout.dates.fills_down else []
    bare = [row for row in dateless if row in written and not _is_labelled(draft, row)]
    undated = [
        r
        for r in draft.found.body
        if r not in written and r not in left_out and _has_figure(draft, r, read)
    ]
    if 2 * len(bare) < len(dateless):  # where most such rows have a label, one without is a stray
        undated, bare = sorted([*undated, *bare]), []
    counted = sorted(written.difference(undated))
    draft = draft.without_rows(_years_totals(draft, read, context), "total")
    if not (undated or bare):
        return draft
    sums = [ColumnSums(draft.view, c, counted, [*undated, *left_out], context.mark) for c in read]
    draft = draft.without_rows(_days_totals(bare, set(dateless), sums), "total")
    return _without_strays(draft, undated, counted, sums, read, context)


def _years_totals(draft: TableDraft, read: Sequence[int], context: ProposalContext) -> list[int]:
    """A year's row is its total, in a table that has months and no yearly amount."""
    if not all(context.parameter(series).monthly and not series.where for series in draft.series):
        return []
    years = [
        row
        for row, meanings, year in draft.written
        if year and meanings == {CERTAIN: DateParts(year.number)}
    ]
    return [
        row for row in years if len(years) < len(draft.written) and _has_figure(draft, row, read)
    ]


def _days_totals(bare: list[int], dateless: set[int], sums: list[ColumnSums]) -> list[int]:
    """Find the unlabelled rows that end a date's rows, if most of those are their total."""
    ends = [row for row in bare if row + 1 not in dateless]
    totals = []
    for end in ends:
        start = end
        while start in dateless:
            start -= 1
        if any(
            column.is_sum_from(0, end) or column.is_sum_from(start, end, fewest=1)
            for column in sums
        ):
            totals.append(end)
    return (
        totals
        if 2 * len(totals) > len(ends)
        else [r for r in totals if any(c.is_sum_from(0, r) for c in sums)]
    )


def _without_strays(
    draft: TableDraft,
    undated: list[int],
    counted: list[int],
    sums: list[ColumnSums],
    read: Sequence[int],
    context: ProposalContext,
) -> TableDraft:
    columns = _label_columns(draft, read)
    reasons: dict[Reason, list[int]] = {"total": [], "note": [], "undated": []}
    for row in undated:
        label = _label(draft, row, columns)
        is_sum = any(column.is_total(row) for column in sums)
        if (vocabulary.SUMMARY.search(label) and not vocabulary.ADJUSTMENT.search(label)) or is_sum:
            reasons["total"].append(row)
        elif vocabulary.NOTE.match(label) or not draft.read_columns:
            reasons["note"].append(row)
        elif len(reasons["undated"]) < _MOST_STRAYS:
            reasons["undated"].append(row)
            draft = _ask_about(draft, row, label, counted, read, context)
    for reason, rows in reasons.items():
        draft = draft.without_rows(rows, reason)
    return draft


def _ask_about(
    draft: TableDraft,
    row: int,
    label: str,
    counted: list[int],
    read: Sequence[int],
    context: ProposalContext,
) -> TableDraft:
    """A stray among the figures, or one that corrects them, cannot simply be passed over."""
    figures = [numbers.number_or_none(draft.view.value(row, c), context.mark) or 0 for c in read]
    corrects = vocabulary.ADJUSTMENT.search(label) or min(figures) < 0
    adjoins = bool(counted) and counted[0] - 1 <= row <= counted[-1] + 1
    is_other = vocabulary.OTHER_FIGURE.search(label) or statements.statements_in(label)
    matters = corrects or (adjoins and not is_other) or not _is_prose(label)
    text = NOT_A_MONTH.format(label=shorten(label)) if label else NO_MONTH
    ask = context.answers.stated if matters else context.answers.suspected
    key = f"row:{digest(draft.view.content(row))}"
    return draft.saying(ask(key, text, [draft.date_place(row)], {"skip": LEAVE_OUT}))


def _label(draft: TableDraft, row: int, columns: Sequence[int]) -> str:
    view, dated = draft.view, draft.found.date_columns
    telling = (c for c in columns if c in dated or not numbers.is_number(view.value(row, c)))
    return " ".join(filter(None, dict.fromkeys(view.text(row, column) for column in telling)))


def _is_prose(label: str) -> bool:
    """Tell words from a month that is misspelt or has a remark, and from an error in its place."""
    if any(dates.is_date(label[: gap.start()]) for gap in re.finditer(r"(?<=\d)[ (]", label[:50])):
        return False
    if len(label) > 25:
        return True
    if re.search(r"\d", label):
        return len(re.findall(r"[^\d\W]{4,}", label)) > 1 and not months_in(label)
    return bool(label) and label[0] not in "#=" and not dates.resembles_month(label)
