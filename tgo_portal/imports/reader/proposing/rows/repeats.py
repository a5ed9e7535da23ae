"""Things that are given twice: a series in two columns, a day in two rows, a row pasted again."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ...applying.figures import date_label
from ...cells import numbers
from ...cells.addresses import index_of
from ...layout import ColumnLayout, SeriesLayout
from ..draft import DatedRows, ProposalContext, TableDraft, with_series
from ..questions import digest

SAME_SERIES = Text(
    "The header of {other} names the same series, {name}. Which is to be read?",
    "หัวตารางของเซลล์ {other} ระบุค่าเดียวกัน คือ {name} จะใช้ชุดใด",
)
ONLY = Text("Only “{header}” ({place})", "ใช้เฉพาะ “{header}” ({place})")
BOTH = Text("Both: they add up", "ใช้ทั้งสองชุดรวมกัน")
SAME_ROW = Text(
    "The row for {date} is the same in every cell as that of {other}. Is it given twice?",
    "แถวของวันที่ {date} เหมือนกับแถวของเซลล์ {other} ทุกช่อง เป็นข้อมูลซ้ำหรือไม่",
)
SAME_DAY = Text(
    "{date} is given twice; it is also in {other}. Which is to be read?",
    "มี {date} ซ้ำกับเซลล์ {other} จะใช้แถวใด",
)
SAME_REFERENCE = Text(
    "The row for {date} has the same reference as that of {other}. Which is to be read?",
    "แถวของวันที่ {date} มีเลขที่อ้างอิงซ้ำกับแถวของเซลล์ {other} จะใช้แถวใด",
)
ROW_CHOICES = {
    "all": Text("Each of them counts", "นับทุกแถว"),
    "first": Text("Only the first", "ใช้เฉพาะแถวแรก"),
    "last": Text("Only the last", "ใช้เฉพาะแถวสุดท้าย"),
}

Groups = list[list[int]]
_OFTEN = 0.15
_MOST_ASKED = 10


def check_columns(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Ask about two columns of figures that have the same series."""
    seen: dict[Hashable, str] = {}
    for column in draft.read_columns:
        series = next(one for one in column.series if one.parameter)
        key = series.key, series.part, series.twelve_months_from, series.month, tuple(series.where)
        if index_of(column.at) not in draft.found.figure_columns:
            continue
        first = draft.layout.column(seen.setdefault(key, column.at))
        if first and first.at != column.at and first.series and _share_rows(draft, first, column):
            draft = _ask_which(draft, first, column, context)
    return draft


def _share_rows(draft: TableDraft, one: ColumnLayout, other: ColumnLayout) -> bool:
    first, second = (draft.view.column(index_of(column.at)) for column in (one, other))
    return any(first[row] != "" and second[row] != "" for row in draft.found.body)


def _ask_which(
    draft: TableDraft, first: ColumnLayout, second: ColumnLayout, context: ProposalContext
) -> TableDraft:
    places = [draft.header_place(column) for column in (second, first)]
    choices = {
        "first": ONLY.format(header=shorten(first.header), place=places[1]),
        "second": ONLY.format(header=shorten(second.header), place=places[0]),
    }
    series = next(one for one in second.series if one.parameter)
    if context.parameter(series).adds_up:
        choices["add"] = BOTH
    text = SAME_SERIES.format(other=places[1], name=context.name(series))
    doubt = context.answers.stated(
        f"twice:{digest(first.header, second.header)}:{second.at}", text, places, choices, "twice"
    )
    if doubt.answer == "add":
        parts = tuple(one.but(part=second.at) for one in second.series)
        return draft.with_column(second.but(series=parts)).saying(doubt)
    dropped = with_series(
        first if doubt.answer == "second" else second, [], "chosen" if doubt.answer else "unclear"
    )
    if not doubt.answer:
        draft, dropped = draft.with_column(first.but(in_doubt=True)), dropped.but(in_doubt=True)
    return draft.with_column(dropped).saying(doubt)


def check_repeated_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    for column, series in draft.sources:
        if series.is_log:
            cells = draft.cells(column)
            rows = draft.rows_of(series, inside=not context.scope.whole_logs)
            rows = [one for one in rows if cells[one[0]] != ""]
            for text, stated, groups in _repeats(draft, rows, series):
                draft = _ask_about_rows(draft, column, text, groups, context, stated=stated)
    return draft


def _repeats(
    draft: TableDraft, rows: DatedRows, series: SeriesLayout
) -> Iterator[tuple[Text, bool, Groups]]:
    """Yield each kind of repeat: its question, whether the file states it, and its rows."""
    has_references = bool(draft.layout.used_as("ref"))
    if not has_references and len({when for _, when in rows}) == len(rows):
        return
    same_time, contents = _grouped(rows), draft.view.rows
    identical = _grouped(
        (row, (n, *contents[row])) for n, group in enumerate(same_time) for row in group
    )
    yield SAME_ROW, True, identical
    asked = set(chain.from_iterable(identical))
    others = [group for group in same_time if not asked.issuperset(group)]
    if has_references:
        yield SAME_REFERENCE, False, _same_references(draft, [r for r, _ in rows if r not in asked])
    elif series.method in ("entries", "samples", "gas", "heat") and not _is_throughout(
        others, rows
    ):
        yield SAME_DAY, True, [group for group in others if not _has_correction(draft, group)]


def _same_references(draft: TableDraft, rows: list[int]) -> Groups:
    """Group the rows that share a reference, or its day too if it only numbers a day's trips."""
    cells = draft.view.column(index_of(draft.layout.used_as("ref")[0]))
    groups = _grouped((row, cells[row]) for row in rows if cells[row] not in ("", "-"))
    if sum(map(len, groups)) > max(2, _OFTEN * len(rows)):
        days = {row: when[:3] for row, when in draft.rows_of()}
        by_day = _grouped((row, (cells[row], days[row])) for group in groups for row in group)
        groups = by_day or [group for group in groups if len(group) == 2]
    return [group for group in groups if not _has_correction(draft, group)]


def _grouped(keyed: Iterable[tuple[int, Hashable]]) -> Groups:
    """Group rows by their keys, and return the groups of more than one."""
    groups = defaultdict(list)
    for row, key in keyed:
        groups[key].append(row)
    return [group for group in groups.values() if len(group) > 1]


def _has_correction(draft: TableDraft, rows: list[int]) -> bool:
    cells = (draft.view.value(row, index_of(c.at)) for row in rows for c in draft.read_columns)
    return any((numbers.number_or_none(cell) or 0) < 0 for cell in cells)


def _is_throughout(groups: Groups, rows: DatedRows) -> bool:
    """Say whether days repeat often, and in most months, as tickets' do."""
    dated = dict(rows)
    months = {dated[group[0]][:2] for group in groups}
    often = len(groups) >= max(3, _OFTEN * len(set(dated.values())))
    return often and 2 * len(months) >= len({when[:2] for when in dated.values()})


def _ask_about_rows(
    draft: TableDraft,
    column: ColumnLayout,
    text: Text,
    groups: Groups,
    context: ProposalContext,
    *,
    stated: bool,
) -> TableDraft:
    """Ask about a few repeats one by one, and about many all at once."""
    batches = [[group] for group in groups] if len(groups) <= _MOST_ASKED else [groups]
    for batch in batches:
        first, second = batch[0][:2]
        fields = {
            "date": date_label(draft.layout, draft.view, second),
            "other": draft.place(first, column),
        }
        key = f"repeat:{digest(*(draft.view.content(row) for group in batch for row in group))}"
        places = [draft.place(row, column) for group in batch for row in (*group[1:], group[0])]
        if stated:
            doubt = context.answers.stated(key, text.format(**fields), places, ROW_CHOICES, "twice")
        else:
            doubt = context.answers.suspected(key, text.format(**fields), places, ROW_CHOICES)
        spare = [row for group in batch for row in _spare(group, doubt.answer)]
        draft = draft.without_rows(spare, "chosen").saying(doubt)
    return draft


def _spare(rows: list[int], answer: str | None) -> list[int]:
    if answer == "first":
        return rows[1:]
    return rows[:-1] if answer == "last" else []
