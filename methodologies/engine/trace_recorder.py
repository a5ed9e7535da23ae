"""The steps of one calculation, and what each drew on.

A branch that is not taken is still worked out, for the workbook's sake, but must not make
anything required. So faults and notices are filed with the step that met them, and only those of
the steps that the result draws on are kept.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from .cells import ALL_YEARS, Slot
from .faults import Fault, Notice, Stake
from .parameters import Ruling
from .text import Text
from .trace import Step, Term

Remark: TypeAlias = Fault | Notice | Stake | Ruling


class Scope(NamedTuple):
    """The year, item and month for which an expression is being evaluated."""

    year: int
    item: str = ""
    month: Slot = ALL_YEARS  # inside a sum over months: that month
    earlier: int = 0  # inside a sum over earlier years: that year

    @property
    def year_slot(self) -> Slot:
        return Slot.of_year(self.year)


@dataclass(slots=True)
class Frame:
    """What one step has drawn on and remarked on so far."""

    steps: list[Step] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    conditions: list[Text] = field(default_factory=list)


class TraceRecorder:
    """Collects the steps of a calculation, with the faults, notices and rulings that each met."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}  # each after those it cites
        self.frame = Frame()
        self.taken = True  # False inside a branch that is not taken
        self._frames: dict[str, Frame] = {}

    def cite(self, key: str, build: Callable[[], Step]) -> Term:
        """Refer to a step, working it out the first time."""
        step = self.steps.get(key)
        if step is None:
            outer, self.frame = self.frame, Frame()
            step = self.steps[key] = build()
            if self.frame.conditions:
                step.conditions = tuple(dict.fromkeys(self.frame.conditions))
            self._frames[key], self.frame = self.frame, outer
        self.frame.steps.append(step)
        return Term("step", step.value, (), key)

    def remark(self, *remarks: Remark) -> None:
        self.frame.remarks += remarks

    @contextmanager
    def not_taken(self) -> Iterator[None]:
        """Evaluate a branch that is not taken, without making anything in it required."""
        outer = self.frame, self.taken
        self.frame, self.taken = Frame(), False
        yield
        self.frame, self.taken = outer

    @contextmanager
    def unexplained(self) -> Iterator[None]:
        """Keep a rule's condition out of the conditions that are shown as shaping the figure."""
        conditions, self.frame.conditions = self.frame.conditions, []
        yield
        self.frame.conditions = conditions

    def faults(self, frame: Frame | None = None) -> Iterator[Fault]:
        """Yield the faults met by the frame, or by any step that it draws on."""
        frame = frame or self.frame
        yield from (remark for remark in frame.remarks if isinstance(remark, Fault))
        for step in frame.steps:
            yield from self.faults(self._frames[step.key])

    def rests_on_fault(self, term: Term) -> bool:
        return any(any(self.faults(self._frames[key])) for key in term.keys())  # noqa: SIM118

    def mark_used(self) -> list[Remark]:
        """Mark the steps that the result draws on, and return their remarks."""
        remarks: list[Remark] = []
        self._visit(self.frame, remarks)
        return list(dict.fromkeys(remarks))

    def _visit(self, frame: Frame, remarks: list[Remark]) -> None:
        for step in frame.steps:
            if not step.used:
                step.used = True
                self._visit(self._frames[step.key], remarks)
        remarks += frame.remarks
