"""Sharing the tonnes of a reading that a log gave among the log's rows."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, localcontext

from methodologies.engine.log_trace import TracedLog, run_of
from methodologies.engine.numbers import ARITHMETIC, ZERO
from methodologies.engine.trace import Term
from tgo_portal.calculation.weights import ONE, partials


def row_shares(log: TracedLog, month: Term) -> dict[int, Decimal]:
    """Return each row's part of a month, by position. They add up to 1, unless there are none."""
    parts: dict[int, Decimal] = defaultdict(Decimal)
    with localcontext(ARITHMETIC):
        for positions, slope in _runs(month, ONE):
            for position in positions:
                parts[position] += abs(slope * _amount(log, position))
        whole = sum(parts.values(), ZERO)
        return {position: part / whole for position, part in parts.items() if part}


def _runs(term: Term, slope: Decimal) -> Iterator[tuple[range, Decimal]]:
    """Yield each run of rows in a term, with what the month gains for one more unit of a row."""
    if term.op == "rows":
        yield run_of(term), slope
    for operand, partial in partials(term):
        yield from _runs(operand, slope * partial)


def _amount(log: TracedLog, position: int) -> Decimal:
    term = log.row_term(position)
    return term.value if term and isinstance(term.value, Decimal) else ZERO
