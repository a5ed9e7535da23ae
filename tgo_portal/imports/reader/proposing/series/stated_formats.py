"""What the number format of a series' cells says: a unit, or that it shows thousands."""

from decimal import Decimal
from statistics import median

from methodologies.engine.numbers import plain
from methodologies.engine.text import Text, same

from ...cells import number_formats
from ...cells.addresses import Place, index_of
from ...cells.values import words
from ...layout import ColumnLayout, SeriesLayout
from ...units import PER_DAY, check_unit
from ..draft import ProposalContext, SeriesOutcome, TableDraft
from ..wording import statements, vocabulary
from .captions import Mention
from .stated_kinds import ask_if_it_applies
from .stated_units import ask_which_unit, is_in_own_unit

SHOWN_IN_THOUSANDS = Text(
    "The cell holds {held}, but its format shows {shown}. Which is the figure for {name}?",
    "เซลล์นี้เก็บค่า {held} แต่แสดงเป็น {shown} ค่าของ {name} คือค่าใด",
)
_MOST_APART = 30  # times, which is halfway from one unit to the next
_COUNTED_IN = vocabulary.pattern("k|mn", statements.CONTAINERS)


def with_format_unit(
    draft: TableDraft, column: ColumnLayout, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    """The units that the figures' formats have are simply used, if the header has none."""
    formats = _formats(draft, column, series)
    for code, place in formats.items():
        if number_formats.thousands_dropped(code):
            return _ask_about_thousands(code, place, draft, series, context)
    added = {number_formats.added_words(code): place for code, place in formats.items()}
    is_free = not series.unit and column.at not in draft.kept
    if is_free and len(added) > 1 and _are_one_size(list(added), draft, column, series, context):
        return SeriesOutcome(series.but(unit=min(added), format_units=tuple(sorted(added))))
    is_free = is_free and len(added) == 1
    for text, place in added.items() if is_in_own_unit(series) and not series.format_units else ():
        outcome = _with_words(text, place, series, context, is_free=is_free) if text else None
        if outcome and outcome != SeriesOutcome(series):
            return outcome
    return SeriesOutcome(series)


def _are_one_size(
    named: list[str],
    draft: TableDraft,
    column: ColumnLayout,
    series: SeriesLayout,
    context: ProposalContext,
) -> bool:
    """Say whether the figures bear out their several units, as a stale format's would not."""
    parameter, cells = context.parameter(series), draft.cells(column)
    suit = all(statements.suits(parameter, unit) and not PER_DAY.search(unit) for unit in named)
    is_convertible = parameter.unit_from is None and is_in_own_unit(series)
    if not (suit and is_convertible) or series.columns:
        return False
    factors, sizes = {unit: float(check_unit(parameter, unit)) for unit in named}, []
    for row, _ in draft.rows_of(series):
        if (cell := cells[row]) and isinstance(cell, int | float):
            code = draft.view.style(row, index_of(column.at)).number_format
            sizes.append(abs(cell) * factors[number_formats.added_words(code)])
    usual = median(sizes or [0])
    return all(usual / _MOST_APART < size < usual * _MOST_APART for size in sizes)


def _formats(draft: TableDraft, column: ColumnLayout, series: SeriesLayout) -> dict[str, Place]:
    """Return the first figure in each format, unless no format on the sheet says anything."""
    codes = {style.number_format for runs in draft.view.sheet.styles.values() for _, style in runs}
    if not any(number_formats.added_words(c) or number_formats.thousands_dropped(c) for c in codes):
        return {}
    cells, index = draft.cells(column), index_of(column.at)
    first: dict[str, int] = {}
    for row, _ in draft.rows_of(series):
        if isinstance(cells[row], int | float):
            first.setdefault(draft.view.style(row, index).number_format, row)
    return {code: draft.place(row, column) for code, row in first.items()}


def _with_words(
    text: str, place: Place, series: SeriesLayout, context: ProposalContext, *, is_free: bool
) -> SeriesOutcome:
    parameter, unit = context.parameter(series), statements.bare_unit(text)
    if not statements.suits(parameter, unit):
        said = statements.statements_in(text)
        kinds = [one.kind for one in said if one.kind != "unit"]
        mention = Mention(kinds[0] if kinds else "strange_unit", text, place, "note")
        is_known = said or statements.is_unit(unit) or _COUNTED_IN.fullmatch(unit)
        is_stated = bool(is_known or vocabulary.MONEY.search(text))
        return ask_if_it_applies(mention, series, context, stated=is_stated)
    if is_free or (PER_DAY.search(unit) and not series.unit):
        return SeriesOutcome(series.but(unit=unit))
    if statements.size_of(parameter, unit) == statements.size_of(parameter, series.unit):
        return SeriesOutcome(series)
    return ask_which_unit(Mention("unit", unit, place, "note"), series, context, stated=True)


def _ask_about_thousands(
    code: str, place: Place, draft: TableDraft, series: SeriesLayout, context: ProposalContext
) -> SeriesOutcome:
    cell = draft.view.sheet.cell(place.row, place.column)
    shown = series.but(
        scale=plain(Decimal("0.001") ** min(number_formats.thousands_dropped(code), 3))
    )
    unit = statements.bare_unit(number_formats.added_words(code))
    if statements.suits(context.parameter(series), unit):
        shown = shown.but(unit=unit)
    held = words(cell.value)
    options = {"held": (same(held), series.but(scale="1")), "shown": (same(cell.text), shown)}
    text = SHOWN_IN_THOUSANDS.format(held=held, shown=cell.text, name=context.name(series))
    return context.ask_about(series, f"thousands:{series.name}:{code}", text, place, options)
