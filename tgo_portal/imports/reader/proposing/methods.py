"""Choosing how a series' rows become months: as they are, or by one of the log methods."""

import re
from collections import Counter, defaultdict
from decimal import Decimal
from itertools import pairwise

from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.text import Text

from ..applying.figures import slot_of
from ..cells import numbers
from ..cells.addresses import index_of
from ..layout import MONTHLY, ColumnLayout, SeriesLayout
from ..results import Doubt
from . import statements, vocabulary
from .captions import captions_of
from .draft import DatedRows, ProposalContext, SeriesOutcome, TableDraft, in_period
from .found_table import SAMPLE
from .questions import LEAVE_OUT, month_text

DAILY_OR_TWICE = Text(
    "This cell and {other} are both in {month}, while most months have one row. "
    "Is the month given twice?",
    "เซลล์นี้และ {other} อยู่ในเดือน {month} ทั้งคู่ ขณะที่เดือนส่วนใหญ่มีแถวเดียว เป็นข้อมูลซ้ำหรือไม่",
)
MONTHS_REPEAT = Text(
    "{month} is given twice, here and in {other}, and so are most months. Do such rows add up?",
    "{month} มีทั้งในเซลล์นี้และ {other} และเดือนอื่นส่วนใหญ่ก็มีหลายแถว ต้องนำแถวเหล่านี้มารวมกันหรือไม่",
)
COMBINE = Text("Combine each month's rows", "ให้รวมแถวของแต่ละเดือนเข้าด้วยกัน")
SAYS_REGISTER = Text(
    "“{words}” says that {name} is a running total, which must not be added up. Is it?",
    "คำว่า “{words}” บ่งว่า {name} เป็นเลขสะสม ซึ่งนำมาบวกกันไม่ได้ ตัวเลขเหล่านี้เป็นเลขสะสมใช่หรือไม่",
)
ONLY_RISES = Text(
    "{name} only ever rises, as a meter's running total does. Is each figure an amount of its own?",
    "{name} เพิ่มขึ้นตลอดเหมือนเลขสะสมของมิเตอร์ ตัวเลขแต่ละค่าเป็นปริมาณของช่วงนั้นเองใช่หรือไม่",
)
REGISTER_CHOICES = {
    "amounts": Text("Each is an amount of its own", "แต่ละค่าเป็นปริมาณของช่วงนั้นเอง"),
    "register": Text(
        "They are a running total, at the end of each day or month: use its rise",
        "เป็นเลขสะสม ณ สิ้นวันหรือสิ้นเดือน ให้ใช้ผลต่าง",
    ),
    "skip": LEAVE_OUT,
}
UNWEIGHTED = Text(
    "{name} should be weighted by {load}, which is not in the same rows. Its plain mean was taken.",
    "{name} ควรถ่วงน้ำหนักด้วย {load} ซึ่งไม่ได้อยู่ในแถวเดียวกัน จึงใช้ค่าเฉลี่ยธรรมดา",
)


def choose_method(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    parameter = context.parameter(series)
    if not parameter.monthly:
        return SeriesOutcome(series.but(method=MONTHLY))
    if series.method == MONTHLY and "weight" in series.columns:
        series = series.but(columns={})
    if series.method and not (series.method == MONTHLY and column.at in draft.kept):
        return SeriesOutcome(_with_herd_and_gaps(draft, column, series, context))
    family = [one for one in column.series if one.parameter == series.parameter]
    rows = draft.rows_of(series)
    # A vehicle that is seldom used is still part of the one log.
    shared = (
        draft.groups[()][()]
        if (series.where and len(family) == len(column.series)) or series.split_by
        else rows
    )
    method, doubts = _by_dates(
        draft, column, series, _relevant(rows, context), _relevant(shared, context), context
    )
    series = series.but(method=method, columns={} if method == MONTHLY else series.columns)
    if method == "samples" and parameter.weighted_by is not None and "weight" not in series.columns:
        doubts += _unweighted(draft, column, series, parameter.weighted_by, context)
    if (
        method == "samples"
        and parameter.mean_over_days is not None
        and _is_stock_card(rows, context)
    ):
        series = series.but(method="head_counts")
    return SeriesOutcome(_with_herd_and_gaps(draft, column, series, context), doubts)


def _relevant(rows: DatedRows, context: ProposalContext) -> DatedRows:
    return [one for one in in_period(rows, context.scope) or rows if one[1].month or one[1].day][
        : 50 * SAMPLE
    ]


def _by_dates(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    rows: DatedRows,
    shared: DatedRows,
    context: ProposalContext,
) -> tuple[str, list[Doubt]]:
    is_sum = context.parameter(series).kind is Kind.SUM
    by_rows = "entries" if is_sum else "samples"
    if any(when.until for _, when in rows):
        return "spans" if is_sum else "samples", []
    declared = context.scope.methods.get(series.key)
    if declared in ("register", "head_counts", by_rows) and all(when.day for _, when in rows):
        return declared or by_rows, []
    days = defaultdict(set)
    for _, when in shared:
        days[when[:2]].add(when.day)
    several = [month for month, own in days.items() if len(own - {0}) > 1]
    has_references = bool(draft.layout.used_as("ref") or draft.layout.dates.time)
    if several and (has_references or 2 * len(several) >= len(days)):
        return by_rows, []
    doubt = _repeated_months(draft, column, rows, context, lone=bool(several))
    if doubt and has_references:
        return by_rows, []
    return by_rows if several or doubt else MONTHLY, [doubt] if doubt else []


def _repeated_months(
    draft: TableDraft,
    column: ColumnLayout,
    rows: DatedRows,
    context: ProposalContext,
    *,
    lone: bool,
) -> Doubt | None:
    """Ask about a few months with several days, or about most months being repeated whole."""
    cells, months = draft.view.column(index_of(column.at)), defaultdict(list)
    for row, when in rows:
        if cells[row] != "":
            months[slot_of(*when[:2])].append(row)
    repeated = {
        slot: own for slot, own in months.items() if 1 < len(own) and (not lone or len(own) < 10)
    }
    if not repeated or (not lone and (len(repeated) < 2 or 2 * len(repeated) < len(months))):
        return None
    slot, own = next(iter(repeated.items()))
    places = [draft.place(row, column) for row in own]
    text = (DAILY_OR_TWICE if lone else MONTHS_REPEAT).format(
        other=places[1], month=month_text(slot)
    )
    return context.answers.stated(
        "daily", text, places, {"combine": COMBINE}, "ambiguous" if lone else "twice"
    )


def _unweighted(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    load: Parameter,
    context: ProposalContext,
) -> list[Doubt]:
    if not any(one.parameter == load.name for c in draft.read_columns for one in c.series):
        return []
    text = UNWEIGHTED.format(name=series.name, load=load.name)
    return [
        context.answers.suspected(f"unweighted:{series.name}", text, [draft.header_place(column)])
    ]


def _is_stock_card(rows: DatedRows, context: ProposalContext) -> bool:
    """Say whether the counts leave no day of their months uncovered, as a stock card must."""
    days = sorted({when[:3] for _, when in rows if when.day})
    start = context.scope.period.start.timetuple()[:3]
    if not days or (days[0][2] != 1 and days[0] > start):
        return False
    months = [year * 12 + month + (day - 1) / 31 for year, month, day in days]
    return all(b - a <= 1 for a, b in pairwise(months))


def _with_herd_and_gaps(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesLayout:
    """Settle what depends on the file and the case: who gives a herd's days, and an idle month."""
    days = context.parameter(series).mean_over_days
    if days is not None and series.method in ("head_counts", "batches"):
        in_table = {one.key for column in draft.read_columns for one in column.series}
        return series.but(without_days=(days.name, series.item) in in_table | context.scope.given)
    if (
        series.method != "entries"
        or len(series.where) != 1
        or not (series.split_by or _is_split(draft, column, series))
    ):
        return series
    # In a log that has rows in every month, an item with none in some month had none.
    months = {slot_of(*when[:2]) for when in draft.dated.values()}
    settings = {key: value for key, value in series.settings.items() if key != "complete"}
    own = {slot_of(*when[:2]) for _, when in draft.rows_of(series)}
    is_complete = months.issuperset(context.scope.period.months) and not own.issuperset(
        context.scope.period.months
    )
    return series.but(settings=settings | {"complete": True} if is_complete else settings)


def _is_split(draft: TableDraft, column: ColumnLayout, series: SeriesLayout) -> bool:
    """Say whether the rows are events, such as loads or fills, rather than a meter's days."""
    is_item = next(iter(series.where)) in draft.layout.used_as("item")
    per_item = Counter(len(rows) for rows in draft.groups[tuple(series.where)].values())
    return (
        is_item
        and not series.part
        and len(column.series) > 1
        and len(per_item) > 1
        and series.unit != "kWh"
        and len(draft.rows_of(series)) > 0
    )


def check_register(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A running total is read by its rise, or asked about. It is never just added up."""
    parameter = context.parameter(series)
    if (
        parameter.kind is not Kind.SUM
        or series.method not in (MONTHLY, "entries", "spans")
        or series.columns
    ):
        return SeriesOutcome(series)
    rows = sorted(
        _relevant(draft.rows_of(series), context)[:SAMPLE],
        key=lambda one: (*one[1][:3], one[1].minutes or 0),
    )
    cells = draft.view.column(index_of(column.at))
    figures = [
        n for row, _ in rows if (n := numbers.number_or_none(cells[row], context.mark)) is not None
    ]
    words = (
        "" if column.at in draft.kept else _register_words(draft, column, series, figures, context)
    )
    if not words and (parameter.counts_days or not _only_rises(figures)):
        return SeriesOutcome(series)
    as_register = series.but(method="register", settings=_multiplier(draft, series, context))
    if words and _is_plain_register(draft, series, figures, context) and not as_register.settings:
        return SeriesOutcome(as_register)
    key, place = f"register:{series.name}", draft.header_place(column)
    if words:
        text = SAYS_REGISTER.format(words=shorten(words), name=series.name)
        doubt = context.answers.stated(key, text, [place], REGISTER_CHOICES)
    else:
        doubt = context.answers.suspected(
            key, ONLY_RISES.format(name=series.name), [place], REGISTER_CHOICES
        )
    return SeriesOutcome(
        {"register": as_register, "skip": None}.get(doubt.answer or "", series), [doubt]
    )


def _register_words(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    figures: list[Decimal],
    context: ProposalContext,
) -> str:
    """A title may speak of another column, so it counts only if the figures mostly rise."""
    header = " ".join([column.header, *series.where.values()]).replace(series.item or "\0", "")
    if vocabulary.REGISTER.search(header):
        return header
    steps = [b - a for a, b in pairwise(figures)]
    if sum(step >= 0 for step in steps) < 0.8 * len(steps) or (steps and not any(steps)):
        return ""
    said = (
        s
        for caption in captions_of(draft, series, context)
        for s in statements.statements_in(caption.text)
    )
    return next((words for kind, words in said if kind == "register"), "")


def _only_rises(figures: list[Decimal]) -> bool:
    """Allow for a dial that rolls over, or a total that begins again each month or year."""
    steps = [b - a for a, b in pairwise(figures)]
    rises = [step for step in steps if step > 0]
    restarts = sum(2 * b < a for a, b in pairwise(figures))
    if len(steps) < 5:
        return (
            len(rises) == len(steps) > 1
            and figures[-1] > 2 * figures[0]
            and max(rises) < 2 * min(rises)
        )
    if len(set(steps)) == 1 and len(steps) < 30 and 10 * sum(steps) < figures[0]:
        return False  # a made-up series, such as 200, 201, 202
    falls = sum(step < 0 for step in steps)
    return falls == restarts <= (len(steps) + 2) // 10 and len(rises) >= 0.7 * len(steps)


def _is_plain_register(
    draft: TableDraft, series: SeriesLayout, figures: list[Decimal], context: ProposalContext
) -> bool:
    """Say whether it is read on known days, from before the period, and never falls."""
    days = [when[:3] for _, when in draft.rows_of(series)]
    has_opening = bool(days) and min(days) < context.scope.period.start.timetuple()[:3]
    rising = len(figures) > 2 and figures == sorted(figures) and figures[0] < figures[-1]
    others = [c.header for c in draft.layout.columns if not c.series]
    has_factor = any(
        re.search("multipl|factor|ratio|ตัวคูณ", header, re.IGNORECASE) for header in others
    )
    return (
        has_opening
        and rising
        and all(day for _, _, day in days)
        and series.method != "spans"
        and not has_factor
    )


def _multiplier(
    draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> dict[str, str]:
    said = (
        s
        for caption in captions_of(draft, series, context)
        for s in statements.statements_in(caption.text)
    )
    factors = (statements.factor_of(words) for kind, words in said if kind == "multiplier")
    return next(({"multiplier": plain(factor)} for factor in factors if factor), {})
