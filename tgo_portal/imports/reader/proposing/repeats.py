"""Things that are given twice: a series in two columns, a day in two rows, a row pasted again."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text

from ..applying.figures import date_label
from ..cells import numbers
from ..cells.addresses import index_of
from ..layout import ColumnLayout, SeriesLayout
from . import vocabulary
from .draft import DatedRows, ProposalContext, TableDraft, in_period, with_series
from .questions import digest
from .vocabulary import pattern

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
KINDS_OF_ROW = Text(
    "“{header}” parts the rows into {labels}, and all were read as {name}. Do all of them count?",
    "“{header}” แบ่งแถวออกเป็น {labels} และได้อ่านทั้งหมดเป็น {name} ต้องนับทุกแถวหรือไม่",
)
ONLY_LABEL = Text("Only “{label}”", "ใช้เฉพาะ “{label}”")

_SHIFT = pattern(
    r"shift|morning|afternoon|evening|night|^day$|^[ap]m$|กะ|เช้า|บ่าย|เย็น|ดึก|กลางวัน|กลางคืน|รอบ|เที่ยว"
)
_KIND = pattern(r"type|kind|categor|material|ประเภท|ชนิด|รายการ")
_WHO = pattern(r"donor|supplier|source|driver|truck|vehicle|plate|route|ผู้|แหล่ง|รถ|ทะเบียน|สาย")
_OFTEN = 0.15
_MOST_ASKED = 10


def check_columns(draft: TableDraft, context: ProposalContext) -> TableDraft:
    """Ask about two columns of figures that have the same series."""
    seen: dict[Hashable, str] = {}
    for column in draft.read_columns:
        series = column.series[0]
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
    if context.parameter(second.series[0]).adds_up:
        choices["add"] = BOTH
    text = SAME_SERIES.format(other=places[1], name=second.series[0].name)
    doubt = context.answers.stated(
        f"twice:{digest(first.header, second.header)}:{second.at}", text, places, choices, "twice"
    )
    if doubt.answer == "add":
        parts = tuple(series.but(part=second.at) for series in second.series)
        return draft.with_column(second.but(series=parts)).saying(doubt)
    dropped = with_series(
        first if doubt.answer == "second" else second, [], "chosen" if doubt.answer else "unclear"
    )
    if not doubt.answer:
        draft, dropped = draft.with_column(first.but(in_doubt=True)), dropped.but(in_doubt=True)
    return draft.with_column(dropped).saying(doubt)


def check_repeated_rows(draft: TableDraft, context: ProposalContext) -> TableDraft:
    for column in draft.read_columns:
        cells = draft.view.column(index_of(column.at))
        for series in column.series:
            if series.method in ("", "monthly"):
                continue
            rows = [one for one in draft.rows_of(series) if cells[one[0]] != ""]
            rows = rows if context.scope.whole_logs else in_period(rows, context.scope)
            for text, stated, groups in _repeats(draft, rows, series):
                draft = _ask_about_rows(draft, column, text, groups, context, stated=stated)
            draft = _check_kinds(draft, column, series, rows, context)
    return draft


def _repeats(
    draft: TableDraft, rows: DatedRows, series: SeriesLayout
) -> Iterator[tuple[Text, bool, list[list[int]]]]:
    """Yield each kind of repeat: its question, whether it is plain to see, and its groups of rows."""
    view, references = draft.view, draft.layout.used_as("ref")
    if len({when for _, when in rows}) == len(rows) and not references:
        return
    same_time = _grouped(rows)
    identical = _grouped(
        [(row, (n, tuple(view.rows[row]))) for n, group in enumerate(same_time) for row in group]
    )
    yield SAME_ROW, True, identical
    asked = {row for group in identical for row in group}
    others = [group for group in same_time if not asked.issuperset(group)]
    if references:
        cells = view.column(index_of(references[0]))
        again = _grouped(
            [(row, cells[row]) for row, _ in rows if cells[row] != "" and row not in asked]
        )
        if len(again) < max(2, _OFTEN * len(rows) / 2):  # otherwise it numbers something else
            yield (
                SAME_REFERENCE,
                False,
                [group for group in again if not _has_correction(draft, group)],
            )
    elif not _is_throughout(others, rows) and series.method in (
        "entries",
        "samples",
        "gas",
        "heat",
    ):
        yield SAME_DAY, True, others


def _grouped(keyed: Sequence[tuple[int, Hashable]]) -> list[list[int]]:
    """Group rows by their keys, and return the groups of more than one."""
    groups = defaultdict(list)
    for row, key in keyed:
        groups[key].append(row)
    return [group for group in groups.values() if len(group) > 1]


def _has_correction(draft: TableDraft, rows: list[int]) -> bool:
    cells = (draft.view.value(row, index_of(c.at)) for row in rows for c in draft.read_columns)
    return any((numbers.number_or_none(cell) or 0) < 0 for cell in cells)


def _is_throughout(groups: list[list[int]], rows: DatedRows) -> bool:
    """Say whether days repeat often, and in most months, as tickets' do."""
    dated = dict(rows)
    months = {dated[group[0]][:2] for group in groups}
    often = len(groups) >= max(3, _OFTEN * len(set(dated.values())))
    return often and 2 * len(months) >= len({when[:2] for when in dated.values()})


def _ask_about_rows(
    draft: TableDraft,
    column: ColumnLayout,
    text: Text,
    groups: list[list[int]],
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
        spare = {"first": slice(1, None), "last": slice(-1)}.get(doubt.answer or "", slice(0))
        draft = draft.without_rows(
            [row for group in batch for row in group[spare]], "chosen"
        ).saying(doubt)
    return draft


def _check_kinds(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    rows: DatedRows,
    context: ProposalContext,
) -> TableDraft:
    """Doubt a log whose rows are of several kinds, by a column that nothing else explains."""
    for other in draft.layout.columns if len(column.series) == 1 and not series.where else ():
        cells = draft.view.column(index_of(other.at))
        labels = (
            sorted({str(cells[row]) for row, _ in rows}) if other.left_out == "no_figures" else []
        )
        if not 1 < len(labels) < 9 or not _are_kinds(
            labels, [(w, cells[r]) for r, w in rows], other, series, context
        ):
            continue
        fields = {
            "header": shorten(other.header),
            "labels": shorten(", ".join(labels)),
            "name": series.name,
        }
        choices = {"all": ROW_CHOICES["all"]} | {
            f"only {one}": ONLY_LABEL.format(label=one) for one in labels
        }
        key = f"kinds:{series.name}:{digest(labels)}"
        doubt = context.answers.suspected(
            key, KINDS_OF_ROW.format(**fields), [draft.header_place(other)], choices
        )
        if doubt.answer not in (None, "all"):
            parted = (series if f"only {one}" == doubt.answer else SeriesLayout() for one in labels)
            wheres = ({other.at: " ".join(one.split())} for one in labels)
            every = tuple(one.but(where=where) for one, where in zip(parted, wheres, strict=True))
            draft = draft.with_column(column.but(series=every)).with_column(
                other.but(use="item", left_out=None)
            )
            draft = draft.with_dates(draft.dated)
        return draft.saying(doubt)
    return draft


def _are_kinds(
    labels: list[str],
    pairs: Sequence[tuple[Hashable, Hashable]],
    column: ColumnLayout,
    series: SeriesLayout,
    context: ProposalContext,
) -> bool:
    """They are if only some name the parameter, or if every date has exactly one row of each."""
    if all(_SHIFT.search(label) or vocabulary.is_part(label) for label in labels) or _SHIFT.search(
        column.header
    ):
        return False
    named = [
        any(
            m.parameter == series.parameter and not m.unknown
            for m in context.reader.everyday.matches(label)
        )
        for label in labels
    ]
    if any(named) and not all(named) and _KIND.search(column.header):
        return True
    dates = {when for when, _ in pairs}
    return (
        "" not in labels
        and not _WHO.search(column.header)
        and len(set(pairs)) == len(pairs) == len(dates) * len(labels)
    )
