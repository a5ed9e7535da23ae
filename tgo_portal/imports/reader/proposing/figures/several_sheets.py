"""Sheets that give the same series: which is right, whether they add up, and who fills a blank."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from methodologies.engine.text import Text, same

from ...applying.combining import without_clashes
from ...applying.figures import SeriesFigures
from ...applying.log_months import months_of
from ...applying.log_rows import make_log
from ...applying.monthly import Part, monthly_readings
from ...layout import Layout
from ...results import Doubt, SheetReading
from ...units import check_unit
from ..draft import ProposalContext
from ..questions import digest

DIFFER = Text(
    "{name} for {month} differs between cells {one} and {other}. Which sheet is right?",
    "{name} ของ {month} ในเซลล์ {one} และ {other} ไม่ตรงกัน จะใช้แผ่นงานใด",
)
AGREE = Text(
    "{name} is exactly the same in cells {one} and {other}, and was counted once. "
    "Is one sheet a copy of the other?",
    "{name} ในเซลล์ {one} และ {other} เท่ากันทุกประการ จึงนับเพียงครั้งเดียว แผ่นงานหนึ่งเป็นสำเนาของอีกแผ่นหรือไม่",
)
FILLS_BLANK = Text(
    "{name} for {month} is empty here, and was taken from {other}. Is that the same source?",
    "{name} ของ {month} ว่างอยู่ในเซลล์นี้ จึงใช้ค่าจาก {other} เป็นแหล่งข้อมูลเดียวกันหรือไม่",
)
ADD = Text("They are different sources: add them up", "เป็นคนละแหล่ง ให้นำมารวมกัน")
ADD_UP = "+"


def settle_sheets(
    layout: Layout, series: Sequence[list[SeriesFigures]], context: ProposalContext
) -> tuple[Layout, list[Doubt]]:
    """`series` has, for each series, all the columns that give it."""
    doubts: list[Doubt] = []
    sheets: dict[str, None] = {}
    for columns in (own for own in series if len({column.view.name for column in own}) > 1):
        clashes = without_clashes(columns, ())[1]
        sheets |= dict.fromkeys(part[0].view.name for pair in clashes for part in pair[::-1])
        doubts += _overlap_doubts(columns, clashes, context)
        doubts += _filled_blanks(columns, context)
    answers = [doubt.answer for doubt in doubts if doubt.answer]
    if layout.sheets_add_up or ADD_UP in answers:
        return layout.but(sheets_add_up=True), doubts if ADD_UP in answers else []
    first = [answer for answer in answers if answer in sheets]
    return layout.but(
        precedence=tuple(dict.fromkeys([*first, *layout.precedence, *sheets]))
    ), doubts


def _overlap_doubts(
    columns: list[SeriesFigures], clashes: list[tuple[Part, Part]], context: ProposalContext
) -> Iterator[Doubt]:
    by_sheets = defaultdict(list)
    for later, earlier in clashes:
        by_sheets[earlier[0].view.name, later[0].view.name].append((earlier, later))
    for names, pairs in by_sheets.items():
        months = [_months([c for c in columns if c.view.name == name], context) for name in names]
        differing = [pair for pair in pairs if not _agree(*pair, *months)]
        (one, figure), (other, second) = (differing or pairs)[0]
        places = [one.place(figure.row), other.place(second.row)]
        fields = {
            "name": context.name(one.series),
            "month": context.month(figure.slot),
            "one": places[0],
            "other": places[1],
        }
        choices = {name: same(name) for name in names} | (
            {ADD_UP: ADD} if one.parameter.adds_up else {}
        )
        key = f"sheet:{'/'.join(names)}"
        if differing:
            yield context.answers.stated(key, DIFFER.format(**fields), places, choices)
        elif _may_be_two_sources(one, other, len(pairs)):
            yield context.answers.suspected(f"{key}:same", AGREE.format(**fields), places, choices)


def _may_be_two_sources(one: SeriesFigures, other: SeriesFigures, shared: int) -> bool:
    """A summary agrees with its days, and a register's sheet begins with the last one's end."""
    most = 2 * shared >= min(len(one.figures), len(other.figures))
    return one.is_log == other.is_log and most and any(figure.value for figure in one.figures)


def _months(columns: list[SeriesFigures], context: ProposalContext) -> dict[str, Decimal]:
    period = context.scope.period
    found = [
        one
        for one in monthly_readings([c for c in columns if not c.is_log], period)
        if isinstance(one, SheetReading)
    ]
    if logged := [column for column in columns if column.is_log and column.figures]:
        found += months_of(make_log(logged, period)[0], context.scope).readings
    parameter = columns[0].parameter
    return {
        r.slot: r.value * check_unit(parameter, r.unit)
        for r in found
        if r.parameter == parameter.name
    }


def _agree(earlier: Part, later: Part, one: dict[str, Decimal], other: dict[str, Decimal]) -> bool:
    (first, a), (second, b) = earlier, later
    if first.is_log and second.is_log and (a.value, a.unit) == (b.value, b.unit):
        return True
    if a.slot not in one or a.slot not in other:
        return False
    within = Decimal("1e-12") if first.is_log == second.is_log else Decimal("1e-4")
    return abs(one[a.slot] - other[a.slot]) <= one[a.slot] * within


def _filled_blanks(columns: list[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    given = {f.slot: (column, f) for column in columns for f in column.figures if not column.is_log}
    for column in (column for column in columns if column.figures and not column.is_log):
        for row, when in column.empty:
            other, figure = given.get(when.slot, (column, None))
            if figure and other.view.name != column.view.name:
                source = other.place(figure.row)
                text = FILLS_BLANK.format(
                    name=context.name(column.series), month=context.month(figure.slot), other=source
                )
                key = f"blank:{digest(column.view.name, other.view.name, figure.slot)}"
                yield context.answers.suspected(key, text, [column.place(row), source])
                break
