"""The tonnes at stake in a warning. docs/checks.md says what the figure means."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cached_property

from methodologies import Result
from methodologies.engine.cells import TOTAL, Cell
from methodologies.engine.numbers import ZERO
from methodologies.engine.trace import Step
from tgo_portal.calculation.weights import slopes

from .problems import CheckProblem

_SHOWN_TO = Decimal("0.01")


def most_first(warnings: Iterable[CheckProblem]) -> tuple[CheckProblem, ...]:
    """Order warnings by their tonnes. Unknown tonnes may be any number, so they lead."""
    return tuple(sorted(warnings, key=lambda one: (one.tonnes is not None, -(one.tonnes or 0))))


def as_shown(tonnes: Decimal | None) -> Decimal | None:
    return None if tonnes is None else abs(tonnes).quantize(_SHOWN_TO)


class Stakes:
    """Works out the tonnes at stake in the warnings about one activity."""

    def __init__(self, result: Result) -> None:
        self.result = result

    def of(self, warning: CheckProblem) -> Decimal | None:
        """Return the warning's tonnes, or None if they cannot be calculated."""
        tonnes = warning.tonnes
        if tonnes is None:
            tonnes = self._trace.at_stake(warning)
            if warning.may_be_left_out and not tonnes:
                return None
        return as_shown(tonnes)

    @cached_property
    def _trace(self) -> "_WeighedTrace":
        return _WeighedTrace(self.result)


class _WeighedTrace:
    def __init__(self, result: Result) -> None:
        self.reduction = result.total["ER"]
        self.slopes = slopes(result)
        self.steps: dict[str, list[Step]] = defaultdict(list)
        for step in result.steps.values():
            if step.used and step.slot != TOTAL:
                self.steps[step.name].append(step)

    def at_stake(self, warning: CheckProblem) -> Decimal | None:
        cells = tuple(warning.instead) or warning.inputs or warning.places
        if self.reduction is None or not cells:
            return self.reduction
        named = {step.key: (step, cell) for cell in cells for step in self._steps_at(cell)}
        moving = [
            abs(self.slopes[key] * (step.value - warning.instead.get(cell, ZERO)))
            for key, (step, cell) in named.items()
            if key in self.slopes and isinstance(step.value, Decimal)
        ]
        if named and not moving:  # they only decide a condition, which may be worth anything
            return self.reduction
        return sum(moving, ZERO)

    def _steps_at(self, cell: Cell) -> Iterator[Step]:
        """Yield the cell's inputs or, if it names something worked out, its figures."""
        steps = [step for step in self.steps.get(cell.parameter, ()) if _overlaps(step.cell, cell)]
        inputs = [step for step in steps if step.term is None]
        yield from inputs or steps


def _overlaps(one: Cell, other: Cell) -> bool:
    """Say whether two cells meet. An empty item or slot means all, and a year its months."""
    same_item = one.item == other.item or not one.item or not other.item
    return same_item and (one.slot.startswith(other.slot) or other.slot.startswith(one.slot))
