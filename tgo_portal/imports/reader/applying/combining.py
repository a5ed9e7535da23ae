"""Putting together what several columns, tables and sheets give one series."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from ..layout import Layout
from ..results import CellFault, ParseResult, SheetLog, SheetReading
from ..scope import ImportScope
from .figures import SeriesFigures, TableFigures, slot_of
from .log_rows import make_log, months_of
from .monthly import Part, given_twice, monthly_readings

MOST_FAULTS = 50

NOT_YEARLY = Text("It is given for each month, not for each year.", "ค่านี้ต้องกรอกเป็นรายเดือน ไม่ใช่รายปี")
MORE_FAULTS = Text(
    "There are more faults; only the first {count} are listed.",
    "ยังมีข้อผิดพลาดอื่นอีก แสดงเพียง {count} รายการแรก",
)

Output = SheetReading | SheetLog | CellFault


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
    gaps = {
        slot_of(*when[:2])
        for c in columns
        if c.column.blanks
        for _, when in c.empty
        if when.day or not c.is_log
    }
    return [
        replace(column, figures=[f for f in column.figures if f.when.month and f.slot not in gaps])
        for column in columns
    ]


def without_clashes(
    columns: Sequence[SeriesFigures], precedence: Sequence[str]
) -> tuple[list[SeriesFigures], list[tuple[Part, Part]]]:
    """Take out each figure whose day, or whole month, an earlier sheet has, and pair the two."""
    sheets = dict.fromkeys([*precedence, *(column.view.name for column in columns)])
    days: dict[tuple[int, ...], Part] = {}
    months: dict[str, Part] = {}  # those that are given whole
    touched: dict[str, Part] = {}
    kept: list[SeriesFigures] = []
    clashes = []
    for sheet in sheets:
        own = []
        for column in (column for column in columns if column.view.name == sheet):
            figures = []
            for figure in column.figures:
                by_day = column.is_log and figure.when.day
                earlier = (
                    (days.get(figure.when[:3]) or months.get(figure.slot))
                    if by_day
                    else touched.get(figure.slot)
                )
                if earlier:
                    clashes.append(((column, figure), earlier))
                else:
                    figures.append(figure)
            own.append(replace(column, figures=figures))
        _claim(own, days, months, touched)
        kept += own
    return kept, clashes


def _claim(
    columns: list[SeriesFigures],
    days: dict[tuple[int, ...], Part],
    months: dict[str, Part],
    touched: dict[str, Part],
) -> None:
    for column in columns:
        for figure in column.figures:
            touched.setdefault(figure.slot, (column, figure))
            if column.is_log and figure.when.day:
                days.setdefault(figure.when[:3], (column, figure))
            else:
                months.setdefault(figure.slot, (column, figure))


def _months_beside_days(columns: list[SeriesFigures]) -> Iterator[CellFault]:
    """A figure for a whole month leaves no room for rows of its days."""
    daily = [column for column in columns if column.is_log and column.series.method != "register"]
    if not daily:
        return
    wholes = [(c, f) for c in columns for f in c.figures if not (f.when.day and c.is_log)]
    days = {f.slot: (c, f) for c in daily if wholes for f in c.figures[::-1] if f.when.day}
    for column, figure in wholes:
        if figure.slot in days and column.series.method not in ("spans", "register"):
            yield given_twice((column, figure), days[figure.slot])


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
    plain = log.method == "entries" and not (log.settings or columns[0].parameter.counts_days)
    return plain and all(
        not column.series.columns
        and all(0 <= figure.value < 10**12 and figure.unit != "%" for figure in column.figures)
        for column in columns
    )
