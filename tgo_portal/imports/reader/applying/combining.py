"""Putting together what several columns, tables and sheets give one series."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from ..layout import Layout
from ..results import CellFault, ParseResult, SheetLog, SheetReading
from ..scope import ImportScope
from .figures import RowFigure, SeriesFigures, TableFigures
from .log_months import months_of
from .log_rows import make_log
from .monthly import Part, given_twice, monthly_readings
from .rows import is_real

MOST_FAULTS = 50
_LARGEST = 10**9  # of one row, so that no month can be too large
_ONE_DAY = Decimal("1.02")  # with room for parts of a day that were rounded

NOT_YEARLY = Text("It is given for each month, not for each year.", "ค่านี้ต้องกรอกเป็นรายเดือน ไม่ใช่รายปี")
MORE_FAULTS = Text(
    "There are more faults; only the first {count} are listed.",
    "ยังมีข้อผิดพลาดอื่นอีก แสดงเพียง {count} รายการแรก",
)
DAY_AGAIN = Text(
    "The rows of this date add up to more than one day. A day counts only once.",
    "รายการของวันนี้รวมกันเกินหนึ่งวัน แต่ละวันนับได้เพียงครั้งเดียว",
)

Output = SheetReading | SheetLog | CellFault
_Claim = tuple[str, int]  # a month, and the day of it for which a sheet has a figure
_WHOLE_MONTH, _ANY_DAY = 0, -1


def combine(tables: Sequence[TableFigures], layout: Layout, scope: ImportScope) -> ParseResult:
    outputs: list[Output] = [fault for table in tables for fault in table.faults]
    outside = []
    for key, columns in by_series(tables).items():
        outputs += (fault for column in columns for fault in column.faults)
        outputs += _series_outputs(columns, layout, scope)
        if months := sorted(frozenset().union(*(column.outside for column in columns))):
            outside.append((key, tuple(months)))
    faults = list(dict.fromkeys(one for one in outputs if isinstance(one, CellFault)))
    if len(faults) > MOST_FAULTS:
        faults[MOST_FAULTS:] = [CellFault("more_faults", MORE_FAULTS.format(count=MOST_FAULTS))]
    return ParseResult(
        tuple(one for one in outputs if isinstance(one, SheetReading)),
        tuple(one for one in outputs if isinstance(one, SheetLog)),
        tuple(faults),
        tuple(outside),
    )


def by_series(tables: Iterable[TableFigures]) -> dict[SeriesKey, list[SeriesFigures]]:
    grouped = defaultdict(list)
    for table in tables:
        for column in table.series:
            grouped[column.series.key].append(column)
    return grouped


def _series_outputs(
    columns: list[SeriesFigures], layout: Layout, scope: ImportScope
) -> Iterator[Output]:
    if columns[0].parameter.monthly:
        yield from _yearly_faults(columns, scope)
        columns = _without_gaps(columns)
    if not layout.sheets_add_up and len({column.view.name for column in columns}) > 1:
        columns, clashes = without_clashes(columns, layout.precedence)
        for later, earlier in clashes:
            if earlier[0].view.name not in layout.precedence:
                yield given_twice(later, earlier)
    yield from _months_beside_days(columns)
    yield from _days_counted_again(columns)
    yield from monthly_readings([column for column in columns if not column.is_log], scope.period)
    for method in dict.fromkeys(c.series.method for c in columns if c.is_log and c.figures):
        yield from _log_outputs([c for c in columns if c.series.method == method], scope)


def _yearly_faults(columns: list[SeriesFigures], scope: ImportScope) -> Iterator[CellFault]:
    """A year's figure is passed over as a total only if there are months for it to be that of."""
    if any(figure.when.month for column in columns for figure in column.figures):
        return
    for column in columns:
        for figure in column.figures[:1]:
            if scope.period.covers(figure.slot):
                yield column.fault(Invalid("not_yearly", NOT_YEARLY), figure.row)


def _without_gaps(columns: list[SeriesFigures]) -> list[SeriesFigures]:
    """Drop the years' totals, and the months that the layout says an empty cell spoils."""
    spoiling = (column for column in columns if column.column.blanks)
    gaps = {when.slot for c in spoiling for _, when in c.empty if is_real(when) or not c.is_log}
    return [
        replace(column, figures=[f for f in column.figures if f.when.month and f.slot not in gaps])
        for column in columns
    ]


def without_clashes(
    columns: Sequence[SeriesFigures], precedence: Sequence[str]
) -> tuple[list[SeriesFigures], list[tuple[Part, Part]]]:
    """Take out each figure whose day, or whole month, an earlier sheet has, and pair the two."""
    taken: dict[_Claim, Part] = {}
    kept: list[SeriesFigures] = []
    clashes = []
    for sheet in dict.fromkeys([*precedence, *(column.view.name for column in columns)]):
        own = []
        for column in (column for column in columns if column.view.name == sheet):
            rivals = [(figure, _rival(column, figure, taken)) for figure in column.figures]
            clashes += [((column, figure), rival) for figure, rival in rivals if rival]
            own.append(replace(column, figures=[figure for figure, rival in rivals if not rival]))
        taken = dict(_claims(own)) | taken
        kept += own
    return kept, clashes


def _claims(columns: list[SeriesFigures]) -> Iterator[tuple[_Claim, Part]]:
    for column in columns:
        for figure in reversed(column.figures):
            yield (
                (figure.slot, figure.when.day if column.is_log else _WHOLE_MONTH),
                (column, figure),
            )
            yield (figure.slot, _ANY_DAY), (column, figure)


def _rival(column: SeriesFigures, figure: RowFigure, taken: dict[_Claim, Part]) -> Part | None:
    if column.is_log and figure.when.day:
        return taken.get((figure.slot, figure.when.day)) or taken.get((figure.slot, _WHOLE_MONTH))
    return taken.get((figure.slot, _ANY_DAY))


def _months_beside_days(columns: list[SeriesFigures]) -> Iterator[CellFault]:
    """A figure for a whole month leaves no room for rows of its days."""
    alone = [column for column in columns if column.series.method not in ("spans", "register")]
    wholes = [(c, f) for c in alone for f in c.figures if not (f.when.day and c.is_log)]
    logged = [column for column in columns if wholes and column.is_log]
    days = {f.slot: (c, f) for c in logged for f in reversed(c.figures) if f.when.day}
    yield from (
        given_twice(whole, days[whole[1].slot]) for whole in wholes if whole[1].slot in days
    )


def _days_counted_again(columns: list[SeriesFigures]) -> Iterator[CellFault]:
    """The rows of one date, such as two shifts', cannot count more than that one day."""
    counted: dict[tuple[int, ...], Decimal] = defaultdict(Decimal)
    for column in (c for c in columns if c.parameter.counts_days and c.series.method == "entries"):
        for figure in (f for f in column.figures if f.when.day and not f.when.until and f.value):
            day = figure.when[:3]
            is_repeated = day in counted
            counted[day] += figure.value
            if is_repeated and counted[day] > _ONE_DAY:
                yield column.fault(Invalid("too_many_days", DAY_AGAIN), figure.row, figure.slot)


def _log_outputs(columns: list[SeriesFigures], scope: ImportScope) -> Iterator[Output]:
    log, faults = make_log(columns, scope.period)
    yield from faults
    if not log.rows:
        return
    if _cannot_fail(log, columns):
        yield log
        return
    months = months_of(log, scope)
    yield from months.faults
    if columns[0].series.without_days:
        last = max(figure.slot for column in columns for figure in column.figures)
        yield from (r for r in months.readings if r.parameter == log.parameter and r.slot <= last)
    else:
        yield log


def _cannot_fail(log: SheetLog, columns: list[SeriesFigures]) -> bool:
    """Say whether the log is plain amounts, which may be very many and need no trial."""
    if log.method != "entries" or log.settings or columns[0].parameter.counts_days:
        return False
    if "%" in log.units.values() or any(column.series.columns for column in columns):
        return False
    values = [figure.value for column in columns for figure in column.figures]
    return min(values) >= 0 and max(values) < _LARGEST
