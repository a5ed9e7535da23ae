"""Scales, rates, plans and the like, which a title or a note may say that the figures are."""

import re
from decimal import Decimal
from itertools import compress, pairwise

from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.text import Text

from ...layout import MONTHLY, ColumnLayout, SeriesLayout
from ...units import PER_DAY
from ..draft import ProposalContext, SeriesOptions, SeriesOutcome, TableDraft
from ..questions import LEAVE_OUT, Remark, any_open, digest
from ..wording import statements, vocabulary
from ..wording.proper_names import quantities_in, without_names
from .captions import Mention, mentions_of
from .stated_units import is_headed

SAYS = Text(
    "The sheet says “{words}”. Does that apply to {name}?",
    "ในแผ่นงานมีข้อความ “{words}” ข้อความนี้ใช้กับ {name} ด้วยหรือไม่",
)
A_RATE = Text(
    "The unit {unit} is for one day, but the figures of {name} are not one for each day.",
    "หน่วย {unit} เป็นค่าต่อวัน แต่ตัวเลขของ {name} ไม่ได้มีวันละค่า",
)
AS_WRITTEN = Text("No: read the figures as they are", "ไม่ใช่ ให้อ่านตัวเลขตามที่เขียน")
MULTIPLY = Text("Yes: multiply them by {factor}", "ใช่ ให้คูณด้วย {factor}")
TIMES_DAYS = Text("Multiply each by its month's days", "ให้คูณด้วยจำนวนวันของแต่ละเดือน")


_FRACTION = vocabulary.pattern(r"\b(?:half|thirds?|fifths?|tenths?|per ?cent)\b|ครึ่ง|ร้อยละ|หนึ่งใน")
_RATES = ("per_day", "rate", "average")


def with_mentioned_kind(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """Ask about one mention at a time, the plainest first, until an answer changes the series."""
    remarks: list[Remark] = []
    mentions = [
        m
        for m in mentions_of(draft, column, series, context)
        if _bears_on(m, series, draft, context)
    ]
    for mention in sorted(mentions, key=_is_stated, reverse=True):
        changed, said = ask_if_it_applies(mention, series, context, stated=_is_stated(mention))
        remarks += said
        if changed != series or any_open(said):
            return SeriesOutcome(changed, remarks)
    return SeriesOutcome(series, remarks)


def _is_stated(mention: Mention) -> bool:
    """Tell what the file plainly says of the figures from what it may only be saying."""
    if mention.kind in ("plan", "average", "stoppage"):
        return mention.where == "title"
    return mention.kind != "estimate"


def _bears_on(
    mention: Mention, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    parameter = context.parameter(series)
    unread = " | ".join(column.header for column in draft.layout.columns if not column.series)
    if mention.kind in _RATES:
        return _may_be_a_rate(mention.kind, series, draft, context) and not _is_said(
            mention.kind, unread, draft
        )
    if mention.kind == "explanation":
        return _gives_a_quantity(mention.words)
    if mention.kind == "unit":
        return _suits_nothing(mention, series, draft, context)
    return mention.kind in _kinds_for(parameter, series, unread, mention.where)


def _kinds_for(parameter: Parameter, series: SeriesLayout, unread: str, where: str) -> set[str]:
    """Return the kinds of statement that could be about a series, given the unread headers."""
    is_unscaled = series.scale == "1" and parameter.unit not in ("day", "fraction", "%")
    is_multiplied = "multiplier" in series.settings
    if series.method != "register":  # a column beside a dial's readings is the finished amount
        is_multiplied = bool(vocabulary.OTHER_FIGURE.search(unread))
    is_weighed = parameter.unit in ("t", "kg")
    bears = {
        "scale": is_unscaled,
        "multiplier": is_unscaled and parameter.adds_up and not is_multiplied,
        "container": is_unscaled and (is_weighed or parameter.unit_from is not None),
        "money": not series.unit and not vocabulary.MONEY.search(unread),
        "strange_unit": not series.unit,
        "dry": is_weighed and "dry" not in parameter.label.en.lower(),
        "plan": not vocabulary.PLAN.search(unread),
        "stoppage": parameter.counts_days and where == "title",
        "unfinished": series.method != "register",
    }
    return {"estimate", "legend", *compress(bears, bears.values())}


def _gives_a_quantity(sentence: str) -> bool:
    """A sentence that bounds the figures by a share or an amount asks for arithmetic."""
    if statements.is_about_one_month(statements.Statement("explanation", sentence)):
        return False
    return bool(quantities_in(without_names(sentence)) or _FRACTION.search(sentence))


def _suits_nothing(
    mention: Mention, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    """Say whether a unit suits no series or column, so that this one may be in a wrong unit."""
    if (
        series.unit
        or re.search("co2|%", mention.words, re.IGNORECASE)
        or is_headed(mention.words, draft)
    ):
        return False
    parameters = list(map(context.parameter, draft.series))
    is_amount = context.parameter(series).unit not in ("day", "head", "fraction", "%", "unit")
    return is_amount and not any(statements.suits(one, mention.words) for one in parameters)


def _may_be_a_rate(
    kind: str, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    parameter = context.parameter(series)
    if parameter.kind is not Kind.SUM or parameter.counts_days or PER_DAY.search(series.unit):
        return False
    if kind == "rate":
        return True
    has_mean = any(context.parameter(one).kind is Kind.MEAN for one in draft.series)
    return not has_mean and not (series.is_log and _is_daily(draft, series))


def _is_said(kind: str, unread: str, draft: TableDraft) -> bool:
    """Say whether a column or a row that is not read is such a rate, and so what was meant."""
    totals = (row.content for row in draft.layout.left_out if row.reason == "total")
    return any(
        said.kind == kind for text in (unread, *totals) for said in statements.statements_in(text)
    )


def ask_if_it_applies(
    mention: Mention, series: SeriesLayout, context: ProposalContext, *, stated: bool
) -> SeriesOutcome:
    options: SeriesOptions = {"no": (AS_WRITTEN, series)}
    if mention.kind in ("scale", "multiplier") and (factor := statements.factor_of(mention.words)):
        options["multiply"] = MULTIPLY.format(factor=f"{factor:,}"), _multiplied(series, factor)
    if mention.kind in ("per_day", "average") and series.method == MONTHLY:
        options["times_days"] = TIMES_DAYS, series.but(times_days=True)
    options["skip"] = LEAVE_OUT, None
    text = SAYS.format(words=shorten(mention.words), name=context.name(series))
    sheet = mention.place.sheet if mention.kind in ("plan", "estimate") else ""
    key = f"says:{series.name}:{digest(mention.words, sheet)}"
    return context.ask_about(series, key, text, mention.place, options, stated=stated)


def _multiplied(series: SeriesLayout, factor: Decimal) -> SeriesLayout:
    """A register keeps the dial's own readings, and has the factor as a setting."""
    if series.method == "register" and "multiplier" not in series.settings:
        return series.but(settings=series.settings | {"multiplier": plain(factor)})
    return series.but(scale=plain(factor))


def with_rate_checked(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A rate for one day adds up to a month only if there is one figure for each day."""
    is_rate = context.parameter(series).kind is Kind.SUM and PER_DAY.search(series.unit)
    if (
        not is_rate
        or series.times_days
        or (series.method == "entries" and _is_daily(draft, series))
    ):
        return SeriesOutcome(series)
    options: SeriesOptions = {}
    if series.method == MONTHLY:
        options["times_days"] = TIMES_DAYS, series.but(times_days=True)
    options["skip"] = LEAVE_OUT, None
    text = A_RATE.format(unit=shorten(series.unit), name=context.name(series))
    return context.ask_about(None, f"rate:{series.name}", text, draft.header_place(column), options)


def _is_daily(draft: TableDraft, series: SeriesLayout) -> bool:
    """Say whether each day has one row, and most follow the day before."""
    days = sorted(when[:3] for _, when in draft.rows_of(series) if when.day and not when.until)
    following = sum(b[2] == a[2] + 1 for a, b in pairwise(days))
    return len(set(days)) == len(days) > 0 and 2 * following >= len(days) - 1
