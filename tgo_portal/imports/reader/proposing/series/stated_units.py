"""Units that are stated away from a header: in a title, a note, or some rows only."""

from collections.abc import Iterator

from methodologies.engine import units
from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text, same

from ...layout import ColumnLayout, SeriesLayout
from ...units import without_per_day
from ..draft import ProposalContext, SeriesOutcome, TableDraft
from ..wording import statements
from .captions import Mention, mentions_of

WHICH_UNIT = Text(
    "{name} has no unit of its own, but the sheet mentions {unit}. Which is it in?",
    "{name} ไม่ได้ระบุหน่วย แต่ในแผ่นงานกล่าวถึง {unit} ค่านี้ใช้หน่วยใด",
)
TWO_UNITS = Text(
    "{name} is headed {own}, but the sheet mentions {unit} here. Which is it in?",
    "หัวตารางของ {name} ระบุ {own} แต่ตรงนี้กล่าวถึง {unit} ค่านี้ใช้หน่วยใด",
)

_POWER_AND_HEAT = {"kWh", "MJ"}  # on one sheet, each is in its own
_FUEL_VOLUMES = {"L", "kL", "mL", "m3", "scf"}


def is_in_own_unit(series: SeriesLayout) -> bool:
    """The main column of a gas log, for one, is not in its parameter's unit."""
    return series.method not in ("gas", "heat", "rated_power", "fuel_rate")


def with_mentioned_unit(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """A title's unit is simply used where it can be meant for nothing else."""
    parameter, mentions = context.parameter(series), _units_for(draft, column, series, context)
    size = statements.size_of(parameter, without_per_day(series.unit))
    other = next((m for m in mentions if statements.size_of(parameter, m.words) != size), None)
    if other is None or (series.unit and other.where != "among" and is_headed(other.words, draft)):
        return SeriesOutcome(series)
    if series.unit:
        return ask_which_unit(other, series, context, stated=other.where == "among")
    is_only = len({units.canonical(mention.words) for mention in mentions}) == 1
    if other.where == "title" and is_only and _is_only_taker(other.words, series, draft, context):
        return SeriesOutcome(series.but(unit=other.words))
    return ask_which_unit(other, series, context, stated=True)


def _units_for(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> list[Mention]:
    if not is_in_own_unit(series):
        return []
    mentions = [*mentions_of(draft, column, series, context), *_unit_labels(draft, column, series)]
    return [
        m for m in mentions if m.kind == "unit" and _may_be_for(m.words, series, draft, context)
    ]


def _unit_labels(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout
) -> Iterator[Mention]:
    """A unit that only some rows, or only the next column, have may be meant for the rest too."""
    labels, rows = draft.layout.used_as("unit"), draft.rows_of(series)
    if series.unit or not rows or column.at in draft.kept:
        return
    for other, one in draft.sources:
        is_neighbour = other.at != column.at and len(labels) == 1
        if one.unit and one.where.keys() & labels and (one.key == series.key or is_neighbour):
            yield Mention("unit", one.unit, draft.place(rows[0][0], column), "note")


def _may_be_for(
    unit: str, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    parameter, kept_in = context.parameter(series), context.scope.series.get(series.key, "")
    if not statements.suits(parameter, unit, kept_in):
        return False
    alone, name = len({one.parameter for one in draft.series}) == 1, units.canonical(unit)
    if parameter.unit_from is not None:  # a fuel may be in any unit at all
        return name in _FUEL_VOLUMES or (name in ("kg", "t") and bool(alone or kept_in))
    return alone or {name, parameter.unit} != _POWER_AND_HEAT


def _is_only_taker(
    unit: str, series: SeriesLayout, draft: TableDraft, context: ProposalContext
) -> bool:
    others = (one for one in draft.series if one.parameter != series.parameter)
    rivals = (one for one in others if one.unit in ("", unit))
    return not is_headed(unit, draft) and not any(
        _may_be_for(unit, s, draft, context) for s in rivals
    )


def is_headed(unit: str, draft: TableDraft) -> bool:
    """Say whether some column's header has this unit, so that a mention may be about that one."""
    headed = (one for column in draft.layout.columns for one in statements.units_in(column.header))
    return units.canonical(unit) in map(units.canonical, headed)


def ask_which_unit(
    mention: Mention, series: SeriesLayout, context: ProposalContext, *, stated: bool
) -> SeriesOutcome:
    own = series.unit or context.scope.series.get(series.key) or context.parameter(series).unit
    options = {
        own: (same(own), series),
        mention.words: (same(mention.words), series.but(unit=mention.words)),
    }
    fields = {"name": context.name(series), "unit": shorten(mention.words), "own": own}
    text = (TWO_UNITS if series.unit else WHICH_UNIT).format(**fields)
    key = f"unit:{series.name}:{units.canonical(mention.words)}"
    return context.ask_about(series, key, text, mention.place, options, stated=stated)
