"""Units, scales and rates that are stated away from a header: in a title, a note or a format."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from methodologies.engine import units
from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.text import Text, same

from ..cells import number_formats
from ..cells.addresses import Place, index_of
from ..cells.values import words as words_of
from ..layout import MONTHLY, ColumnLayout, SeriesLayout
from ..results import Doubt
from ..units import PER_DAY, without_per_day
from . import statements, vocabulary
from .captions import captions_of, title_of
from .draft import ProposalContext, SeriesOutcome, TableDraft
from .questions import LEAVE_OUT, Remark, digest

WHICH_UNIT = Text(
    "{name} has no unit of its own, but the sheet mentions {unit}. Which is it in?",
    "{name} ไม่ได้ระบุหน่วย แต่ในแผ่นงานกล่าวถึง {unit} ค่านี้ใช้หน่วยใด",
)
TWO_UNITS = Text(
    "{name} is headed {own}, but the sheet mentions {unit} here. Which is it in?",
    "หัวตารางของ {name} ระบุ {own} แต่ตรงนี้กล่าวถึง {unit} ค่านี้ใช้หน่วยใด",
)
SAYS = Text(
    "The sheet says “{words}”. Does that apply to {name}?",
    "ในแผ่นงานมีข้อความ “{words}” ข้อความนี้ใช้กับ {name} ด้วยหรือไม่",
)
SHOWN_IN_THOUSANDS = Text(
    "The cell holds {held}, but its format shows {shown}. Which is the figure for {name}?",
    "เซลล์นี้เก็บค่า {held} แต่แสดงเป็น {shown} ค่าของ {name} คือค่าใด",
)
A_RATE = Text(
    "The unit {unit} is for one day, but the figures of {name} are not one for each day.",
    "หน่วย {unit} เป็นค่าต่อวัน แต่ตัวเลขของ {name} ไม่ได้มีวันละค่า",
)
AS_WRITTEN = Text("No: read the figures as they are", "ไม่ใช่ ให้อ่านตัวเลขตามที่เขียน")
MULTIPLY = Text("Yes: multiply them by {factor}", "ใช่ ให้คูณด้วย {factor}")
TIMES_DAYS = Text("Multiply each by its month's days", "ให้คูณด้วยจำนวนวันของแต่ละเดือน")

_POWER_AND_HEAT = {"kWh", "MJ"}  # on one sheet, each is in its own
Options = Mapping[str, tuple[Text, SeriesLayout | None]]


class _Mention(NamedTuple):
    kind: str
    words: str
    place: Place


def _ask(series: SeriesLayout, doubt: Doubt, options: Options) -> SeriesOutcome:
    return SeriesOutcome(options[doubt.answer][1] if doubt.answer else series, [doubt])


def _choices(options: Options) -> dict[str, Text]:
    return {key: text for key, (text, _) in options.items()}


def _mentions(
    draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> Iterator[_Mention]:
    for text, place in captions_of(draft, series, context):
        yield from (_Mention(*said, place) for said in statements.statements_in(text))


def _has_own_unit(series: SeriesLayout) -> bool:
    """The main column of a gas log, for one, is not in its parameter's unit."""
    return series.method not in ("gas", "heat", "rated_power", "fuel_rate")


def with_format_unit(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """Read a unit in the cells' number format, and ask about commas that scale what they show."""
    codes = {style.number_format for runs in draft.view.sheet.styles.values() for _, style in runs}
    if not any(number_formats.added_words(c) or number_formats.thousands_dropped(c) for c in codes):
        return SeriesOutcome(series)
    index, by_words = index_of(column.at), defaultdict(list)
    for row, _ in draft.rows_of(series):
        if isinstance(draft.view.value(row, index), int | float):
            code = draft.view.style(row, index).number_format
            if number_formats.thousands_dropped(code):
                return _in_thousands(draft.place(row, column), code, draft, series, context)
            by_words[number_formats.added_words(code)].append(draft.place(row, column))
    parameter, own = context.parameter(series), without_per_day(series.unit)
    for words, places in ((w, p) for w, p in by_words.items() if w and _has_own_unit(series)):
        unit = statements.bare_unit(words)
        if not statements.suits(parameter, unit):
            return _says(
                _Mention("format", words, places[0]),
                series,
                context,
                stated=statements.is_unit(unit) or bool(statements.statements_in(words)),
            )
        if not own and len(by_words) == 1 and column.at not in draft.kept:
            return SeriesOutcome(series.but(unit=unit))
        if statements.size_of(parameter, unit) != statements.size_of(parameter, own):
            return _which_unit(_Mention("unit", unit, places[0]), series, context, stated=True)
    return SeriesOutcome(series)


def _in_thousands(
    place: Place, code: str, draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    cell = draft.view.sheet.cell(place.row, place.column)
    scale = "0." + "000" * (min(number_formats.thousands_dropped(code), 3) - 1) + "001"
    unit = statements.bare_unit(number_formats.added_words(code))
    shown = series.but(
        scale=scale, unit=unit if statements.suits(context.parameter(series), unit) else series.unit
    )
    held = words_of(cell.value)
    options = {"held": (same(held), series.but(scale="1")), "shown": (same(cell.text), shown)}
    text = SHOWN_IN_THOUSANDS.format(held=held, shown=cell.text, name=series.name)
    doubt = context.answers.stated(
        f"thousands:{series.name}:{code}", text, [place], _choices(options)
    )
    return _ask(series, doubt, options)


def with_mentioned_unit(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A title's unit is simply used where it can be meant for nothing else."""
    if not _has_own_unit(series):
        return SeriesOutcome(series)
    parameter = context.parameter(series)
    mentions = [
        m
        for m in (*_mentions(draft, series, context), *_unit_labels(draft, column, series))
        if m.kind == "unit"
    ]
    suiting = [m for m in mentions if _may_be_for(m.words, series, draft, context)]
    if column.at in draft.kept:
        suiting = [m for m in suiting if _is_among_figures(m.place, draft)]
    size = statements.size_of(parameter, without_per_day(series.unit))
    other = next((m for m in suiting if statements.size_of(parameter, m.words) != size), None)
    if other is None:
        return SeriesOutcome(series)
    if series.unit:
        is_inside = _is_among_figures(other.place, draft)
        if not is_inside and _is_explained(other.words, draft):
            return SeriesOutcome(series)
        return _which_unit(other, series, context, stated=is_inside)
    in_title = other.place in {caption.place for caption in title_of(draft.found)}
    is_only = len({units.canonical(m.words) for m in suiting}) == 1
    if in_title and is_only and _is_only_taker(other.words, series, draft, context):
        return SeriesOutcome(series.but(unit=other.words))
    return _which_unit(other, series, context, stated=True)


def _unit_labels(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout
) -> Iterator[_Mention]:
    """A unit that only some rows, or only the next column, have may be meant for the rest too."""
    if series.unit:
        return
    for other in draft.read_columns:
        for one in other.series:
            by_label = not set(draft.layout.used_as("unit")).isdisjoint(one.where)
            is_neighbour = other.at != column.at and len(draft.layout.used_as("unit")) == 1
            if one.unit and by_label and (one.key == series.key or is_neighbour):
                rows = draft.rows_of(series)
                yield _Mention(
                    "unit",
                    one.unit,
                    draft.place(rows[0][0], column) if rows else draft.header_place(column),
                )


def _every_series(draft: TableDraft) -> list[SeriesLayout]:
    return [series for column in draft.read_columns for series in column.series if series.parameter]


def _may_be_for(
    unit: str, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    parameter, kept_in = context.parameter(series), context.scope.series.get(series.key, "")
    if not statements.suits(parameter, unit, kept_in):
        return False
    alone = len({one.parameter for one in _every_series(draft)}) == 1
    if parameter.unit_from is not None:  # a fuel may be in any unit at all
        known = {"L", "kL", "mL", "m3", "scf"} | ({"kg", "t"} if alone or kept_in else set())
        return units.canonical(unit) in known
    return alone or {units.canonical(unit), parameter.unit} != _POWER_AND_HEAT


def _is_only_taker(
    unit: str, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    takers = {
        s.parameter
        for s in _every_series(draft)
        if not s.unit and _may_be_for(unit, s, draft, context)
    }
    takers |= {
        s.parameter
        for s in _every_series(draft)
        if s.unit == unit and s.parameter != series.parameter
    }
    return takers == {series.parameter} and not _is_explained(unit, draft)


def _is_explained(unit: str, draft: TableDraft) -> bool:
    """Say whether some header has this unit, or has none and may be what it was meant for."""
    headed = (one for column in draft.layout.columns for one in statements.units_in(column.header))
    return units.canonical(unit) in map(units.canonical, headed)


def _is_among_figures(place: Place, draft: TableDraft) -> bool:
    row = place.column if draft.view.across else place.row
    rows = [one.row for one in draft.written]
    return bool(rows) and rows[0] < row < rows[-1] and place in {note.place for note in draft.notes}


def _which_unit(
    mention: _Mention, series: SeriesLayout, context: ProposalContext, *, stated: bool
) -> SeriesOutcome:
    own = series.unit or context.scope.series.get(series.key) or context.parameter(series).unit
    options = {
        own: (same(own), series),
        mention.words: (same(mention.words), series.but(unit=mention.words)),
    }
    text = (TWO_UNITS if series.unit else WHICH_UNIT).format(
        name=series.name, unit=shorten(mention.words), own=own
    )
    ask = context.answers.stated if stated else context.answers.suspected
    key = f"unit:{series.name}:{units.canonical(without_per_day(mention.words))}"
    return _ask(series, ask(key, text, [mention.place], _choices(options)), options)


def with_mentioned_kind(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """Ask about a scale, a rate, a plan or the like that the title or a note speaks of."""
    remarks: list[Remark] = []
    for mention in _mentions(draft, series, context):
        is_new = column.at not in draft.kept or _is_among_figures(mention.place, draft)
        if is_new and _bears_on(mention, series, draft, context):
            in_title = mention.place in {caption.place for caption in title_of(draft.found)}
            is_soft = mention.kind in ("estimate", "multiplier") or (
                not in_title and mention.kind in ("plan", "average")
            )
            changed, said = _says(mention, series, context, stated=not is_soft)
            remarks += said
            if changed != series:
                return SeriesOutcome(changed, remarks)
    return SeriesOutcome(series, remarks[:1])


def _bears_on(
    mention: _Mention, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    parameter = context.parameter(series)
    if mention.kind in ("per_day", "rate", "average"):
        return _may_be_a_rate(mention, series, parameter, draft, context)
    if mention.kind in ("money", "strange_unit"):
        others = (column.header for column in draft.layout.columns if not column.series)
        return not series.unit and not (
            mention.kind == "money" and any(map(vocabulary.MONEY.search, others))
        )
    if mention.kind == "multiplier":
        has_register = any(
            c.left_out == "other_figure" or vocabulary.OTHER_FIGURE.search(c.header)
            for c in draft.layout.columns
            if not c.series
        )
        return (
            parameter.adds_up
            and series.method != "register"
            and series.scale == "1"
            and not has_register
        )
    if mention.kind == "dry":
        return parameter.unit in ("t", "kg") and "dry" not in parameter.label.en.lower()
    if mention.kind == "scale":
        return series.scale == "1" and parameter.unit not in ("day", "fraction", "%")
    return mention.kind in ("plan", "estimate")


def _may_be_a_rate(
    mention: _Mention,
    series: SeriesLayout,
    parameter: Parameter,
    draft: TableDraft,
    context: ProposalContext,
) -> bool:
    if parameter.kind is not Kind.SUM or parameter.counts_days or PER_DAY.search(series.unit):
        return False
    if mention.kind != "rate" and series.method != MONTHLY and _is_daily(draft, series):
        return False
    if mention.kind != "rate" and any(
        context.parameter(s).kind is Kind.MEAN for s in _every_series(draft)
    ):
        return False  # it speaks of that
    headers = (statements.statements_in(c.header) for c in draft.layout.columns if not c.series)
    totals = (row.content for row in draft.layout.left_out if row.reason == "total")
    explained = any(said.kind == mention.kind for one in headers for said in one)
    return not explained and not (
        mention.kind == "average" and any(map(vocabulary.AVERAGE.search, totals))
    )


def _says(
    mention: _Mention, series: SeriesLayout, context: ProposalContext, *, stated: bool
) -> SeriesOutcome:
    options: dict[str, tuple[Text, SeriesLayout | None]] = {"no": (AS_WRITTEN, series)}
    if mention.kind in ("scale", "multiplier") and (factor := statements.factor_of(mention.words)):
        options["multiply"] = MULTIPLY.format(factor=f"{factor:,}"), series.but(scale=plain(factor))
    if mention.kind in ("per_day", "average") and series.method == MONTHLY:
        options["times_days"] = TIMES_DAYS, series.but(times_days=True)
    options["skip"] = LEAVE_OUT, None
    text = SAYS.format(words=shorten(mention.words), name=series.name)
    ask = context.answers.stated if stated else context.answers.suspected
    key = f"says:{series.name}:{digest(mention.words, mention.place.sheet if mention.kind == 'plan' else '')}"
    return _ask(series, ask(key, text, [mention.place], _choices(options)), options)


def with_rate_checked(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A rate for one day adds up to a month only if there is one figure for each day."""
    is_sum = context.parameter(series).kind is Kind.SUM
    if not (is_sum and PER_DAY.search(series.unit)) or series.times_days:
        return SeriesOutcome(series)
    if series.method == "entries" and _is_daily(draft, series):
        return SeriesOutcome(series)
    options: dict[str, tuple[Text, SeriesLayout | None]] = {"skip": (LEAVE_OUT, None)}
    if series.method == MONTHLY:
        options = {"times_days": (TIMES_DAYS, series.but(times_days=True))} | options
    text = A_RATE.format(unit=shorten(series.unit), name=series.name)
    doubt = context.answers.stated(
        f"rate:{series.name}", text, [draft.header_place(column)], _choices(options), "wrong_unit"
    )
    return SeriesOutcome(options[doubt.answer][1] if doubt.answer else None, [doubt])


def _is_daily(draft: TableDraft, series: SeriesLayout) -> bool:
    """Say whether each day has one row, and most follow the day before."""
    days = sorted(when[:3] for _, when in draft.rows_of(series) if when.day and not when.until)
    following = sum(b[2] == a[2] + 1 for a, b in pairwise(days))
    return len(set(days)) == len(days) > 0 and 2 * following >= len(days) - 1
