"""Running totals, which are read by their rise or asked about, and never just added up."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ...cells import numbers
from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ..draft import ProposalContext, SeriesOutcome, TableDraft
from ..found_table import SAMPLE
from ..questions import LEAVE_OUT
from ..wording import statements, vocabulary
from .captions import captions_of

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

_FACTOR = vocabulary.pattern("multipl|factor|ratio|ตัวคูณ")


def check_register(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    parameter = context.parameter(series)
    if (
        parameter.kind is not Kind.SUM
        or series.columns
        or series.method not in (MONTHLY, "entries", "spans")
    ):
        return SeriesOutcome(series)
    figures = _figures_by_date(draft, column, series, context)
    words = (
        "" if column.at in draft.kept else _register_words(draft, column, series, figures, context)
    )
    if not words and (parameter.counts_days or not _only_rises(figures)):
        return SeriesOutcome(series)
    as_register = series.but(method="register", settings=_multiplier(draft, series, context))
    if words and not as_register.settings and _is_plain_register(draft, series, figures, context):
        return SeriesOutcome(as_register)
    text = (SAYS_REGISTER if words else ONLY_RISES).format(
        words=shorten(words), name=context.name(series)
    )
    ask = context.answers.stated if words else context.answers.suspected
    doubt = ask(f"register:{series.name}", text, [draft.header_place(column)], REGISTER_CHOICES)
    outcomes = {"register": as_register, "skip": None}
    return SeriesOutcome(outcomes.get(doubt.answer or "", series), [doubt])


def _figures_by_date(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> list[Decimal]:
    rows = (draft.rows_of(series, inside=True) or draft.rows_of(series))[:SAMPLE]
    in_order = sorted(rows, key=lambda one: (*one[1][:3], one[1].minutes or 0))
    cells = draft.cells(column)
    figures = (
        numbers.number_or_none(cells[row], context.mark) for row, when in in_order if when.month
    )
    return [figure for figure in figures if figure is not None]


def _said(
    draft: TableDraft, series: SeriesLayout, kind: str, context: ProposalContext
) -> Iterator[str]:
    for caption in captions_of(draft, series, context):
        yield from (one.words for one in statements.statements_in(caption.text) if one.kind == kind)


def _register_words(
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    figures: list[Decimal],
    context: ProposalContext,
) -> str:
    """A title may speak of another column, so it counts only if the figures mostly rise."""
    header = " ".join([column.header, *series.where.values()])
    if vocabulary.REGISTER.search(header.replace(f"[{series.item}]", "")):
        return header
    steps = [b - a for a, b in pairwise(figures)]
    if sum(step >= 0 for step in steps) < 0.8 * len(steps) or (steps and not any(steps)):
        return ""
    return next(_said(draft, series, "register", context), "")


def _only_rises(figures: list[Decimal]) -> bool:
    """Allow for a dial that rolls over, or a total that begins again each month or year."""
    steps = [b - a for a, b in pairwise(figures)]
    rises = [step for step in steps if step > 0]
    if len(steps) < 5:
        is_steady = len(rises) == len(steps) > 1 and max(rises) < 2 * min(rises)
        return is_steady and figures[-1] > 2 * figures[0]
    if len(set(steps)) == 1 and len(steps) < 30 and 10 * sum(steps) < figures[0]:
        return False  # no meter goes 200, 201, 202
    falls, restarts = len(steps) - len(rises) - steps.count(Decimal(0)), _restarts(figures)
    return falls == restarts <= (len(steps) + 2) // 10 and len(rises) >= 0.7 * len(steps)


def _restarts(figures: list[Decimal]) -> int:
    return sum(2 * following < one for one, following in pairwise(figures))


def _is_plain_register(
    draft: TableDraft, series: SeriesLayout, figures: list[Decimal], context: ProposalContext
) -> bool:
    """Say whether it is read on known days, from before the period, and never falls."""
    days = [when[:3] for _, when in draft.rows_of(series)]
    if series.method == "spans" or not days or not all(day for _, _, day in days):
        return False
    has_opening = min(days) < context.scope.period.start.timetuple()[:3]
    rises = len(figures) > 2 and figures == sorted(figures) and figures[0] < figures[-1]
    return has_opening and rises and not any(_FACTOR.search(c.header) for c in draft.layout.columns)


def _multiplier(
    draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> dict[str, str]:
    """Take the dial's multiplier from the title, or from a column that always has the same."""
    factors = list(map(statements.factor_of, _said(draft, series, "multiplier", context)))
    for column in (one for one in draft.layout.columns if _FACTOR.search(one.header)):
        cells = {draft.cells(column)[row] for row, _ in draft.rows_of(series)} - {""}
        factors += [numbers.number_or_none(cells.pop(), context.mark)] if len(cells) == 1 else []
    return next(({"multiplier": plain(factor)} for factor in factors if factor), {})
