"""Figures that may count one thing twice, or that are averaged where they should be added."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations

from methodologies.engine.text import Text

from ...applying.figures import SeriesFigures
from ...results import Doubt
from ..draft import ProposalContext
from ..found_table import SAMPLE
from ..wording.vocabulary import pattern
from .totals import by_month

NEARLY_AGREE = Text(
    "{one} and {other} nearly agree throughout, as a meter and its check meter do, and both were "
    "counted. Are they separate sources?",
    "{one} กับ {other} ใกล้เคียงกันตลอด เหมือนมิเตอร์หลักกับมิเตอร์ตรวจสอบ และได้นับทั้งสองค่า "
    "เป็นคนละแหล่งกันใช่หรือไม่",
)
IS_THEIR_SUM = Text(
    "{one} seems to take in {other}, as a main meter does, and all were counted. "
    "Are they separate sources?",
    "{one} ดูเหมือนรวม {other} ไว้แล้ว เหมือนมิเตอร์หลัก และได้นับทุกค่า เป็นคนละแหล่งกันใช่หรือไม่",
)
SEVERAL_A_DAY = Text(
    "{name} has several rows for one date, and their mean was taken. "
    "Are they samples of one thing, and not of different pens or places?",
    "{name} มีหลายแถวในวันเดียวกัน และได้ใช้ค่าเฉลี่ย แถวเหล่านี้เป็นค่าของสิ่งเดียวกัน ไม่ใช่คนละเล้าหรือคนละจุด ใช่หรือไม่",
)

_CHECK_METER = pattern(r"\b(?:check|back-?up|standby|redundant)\b|สำรอง|ตรวจสอบ|สอบทาน")
_CLOSE, _SAME = Decimal("0.02"), Decimal("0.002")
_LOSS = Decimal("0.05")  # between a main meter and those that it feeds
_FEWEST_DATES = 6
_MOST_COMPARED = 12


def twin_doubts(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    """`columns` are all that the file has."""
    sums = [c for c in columns if c.figures and c.parameter.adds_up and not c.parameter.counts_days]
    for parameter in dict.fromkeys(column.series.parameter for column in sums):
        own = [column for column in sums if column.series.parameter == parameter]
        yield from _counted_twice(own[:_MOST_COMPARED], context)
    yield from (_about_mean(column, context) for column in columns if _has_several_a_day(column))


def _counted_twice(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    if len(set(map(_names, columns))) < 2:
        return
    months = [by_month([column]) for column in columns]
    for (one, first), (other, second) in combinations(zip(columns, months, strict=True), 2):
        if _names(one) != _names(other) and (_nearly_agree(one, other) or _agree(first, [second])):
            yield _about_twins(one, other, context)
    for n, whole in enumerate(columns):
        rest = months[:n] + months[n + 1 :]
        parts = [one for one in columns if _is_numbered_under(one, whole)]
        if parts or (len(rest) > 1 and (_agree(months[n], rest) or _feeds(months[n], rest))):
            yield _about_twins(whole, parts[0] if parts else columns[n - 1], context, IS_THEIR_SUM)


def _is_numbered_under(part: SeriesFigures, whole: SeriesFigures) -> bool:
    """Say whether it is named as meter 1.2 is under meter 1."""
    name = whole.series.item
    return bool(name and re.fullmatch(rf"{re.escape(name)}[./-]\d+", part.series.item))


def _feeds(own: dict[str, Decimal], others: Sequence[dict[str, Decimal]]) -> bool:
    """Say whether the others add up to it in every month, less a small loss."""
    shares = [sum(one.get(slot, 0) for one in others) / size for slot, size in own.items() if size]
    return len(set(shares)) >= _FEWEST_DATES and all(1 - _LOSS <= one <= 1 for one in shares)


def _names(column: SeriesFigures) -> tuple[str, str]:
    return column.series.item, column.series.part


def _nearly_agree(one: SeriesFigures, other: SeriesFigures) -> bool:
    first = {figure.when: figure.value for figure in one.figures[:SAMPLE]}
    pairs = [
        (first[f.when], f.value) for f in other.figures[:SAMPLE] if f.value and f.when in first
    ]
    varies = len({value for value, _ in pairs}) >= _FEWEST_DATES
    return varies and sum(abs(a - b) <= abs(b) * _CLOSE for a, b in pairs) >= 0.9 * len(pairs)


def _agree(own: dict[str, Decimal], others: Sequence[dict[str, Decimal]]) -> bool:
    """Months show it whatever the units, and whether the rows are days or months."""
    pairs = [(size, sum(one.get(slot, 0) for one in others)) for slot, size in own.items() if size]
    varies = len({size for size, _ in pairs}) > 2
    return varies and sum(abs(a - b) <= abs(a) * _SAME for a, b in pairs) >= 0.8 * len(pairs)


def _about_twins(
    one: SeriesFigures, other: SeriesFigures, context: ProposalContext, form: Text = NEARLY_AGREE
) -> Doubt:
    text = form.format(one=context.name(one.series), other=context.name(other.series))
    key = f"twins:{one.series.name}:{other.series.name}"
    places = [column.place(column.figures[0].row) for column in (other, one)]
    doubt = context.answers.suspected(key, text, places)
    is_said = _CHECK_METER.search(" ".join([*_names(one), *_names(other)]))
    return context.answers.stated(key, text, places, doubt.choices) if is_said else doubt


def _has_several_a_day(column: SeriesFigures) -> bool:
    is_plain_mean = column.series.method == "samples" and column.parameter.weighted_by is None
    if column.parameter.mean_over_days is not None:  # a herd is counted once a day
        days = [figure.when[:3] for figure in column.figures]
        return column.series.method in ("samples", "head_counts") and len(days) - len(set(days)) > 2
    dates = [figure.when for figure in column.figures] if is_plain_mean else []
    return 2 * len(set(dates)) <= len(dates) > 2


def _about_mean(column: SeriesFigures, context: ProposalContext) -> Doubt:
    """Pens' counts add up, so the mean of several is never right for a herd."""
    key, text = (
        f"several:{column.series.name}",
        SEVERAL_A_DAY.format(name=context.name(column.series)),
    )
    doubt = context.answers.suspected(key, text, [column.place(column.figures[0].row)])
    is_herd = column.parameter.mean_over_days is not None
    return context.answers.stated(key, text, doubt.places, doubt.choices) if is_herd else doubt
