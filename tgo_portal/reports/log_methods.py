"""What the report says of the logs that gave monthly readings: their methods, not their rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.log_trace import TracedLog
from methodologies.engine.trace import Quantity, Step
from methodologies.engine.typeset import Typesetter, as_text
from tgo_portal.calculation.log_rows import derived_steps, setting_in_words
from tgo_portal.calculation.log_typeset import LogTypesetter, cites_days, rows_in_words
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from . import phrases


class WorkedMonth(NamedTuple):
    slot: str
    numbers: str
    value: str


@dataclass(frozen=True)
class MethodUsed:
    """One log, and the readings of one parameter that came from it."""

    result: Result
    log: TracedLog
    steps: list[Step]

    @property
    def quantity(self) -> Quantity:
        return self.result.quantities[self.steps[0].name]

    @property
    def item(self) -> str:
        return say(self.quantity.word(self.log.item))

    @property
    def unit(self) -> str:
        return formats.unit(self.steps[0].unit)

    @property
    def is_described(self) -> bool:
        """A herd's log is described under its head count, and not again under its days."""
        return self.quantity.name == self.log.parameter

    @property
    def extent(self) -> str:
        """How many rows there are, and which months they give."""
        counted = {n for step in self.steps if step.from_log for n in step.from_log.positions}
        months = phrases.months(self.result, [step.slot for step in self.steps])
        return _("%(rows)s, for %(months)s") % {
            "rows": rows_in_words(len(counted)),
            "months": months,
        }

    @property
    def details(self) -> list[str]:
        """The formula of a row, and the log's settings."""
        return [*LogTypesetter(self.log).equations(), *map(setting_in_words, self.log.settings)]

    @property
    def worked_months(self) -> list[WorkedMonth]:
        """Each month with its numbers in, where there is more to it than adding or averaging."""
        terms = {step.key: step.from_log.term for step in self.steps if step.from_log}
        if not self.is_described or not any(map(cites_days, terms.values())):
            return []
        typesetter = LogTypesetter(self.log)
        values = Typesetter(self.result.steps, self.result.quantities, formats.language())
        return [
            WorkedMonth(
                step.slot, as_text(typesetter.month_numbers(terms[step.key])), values.value(step)
            )
            for step in self.steps
        ]


def methods_used(result: Result) -> Iterator[MethodUsed]:
    for log in result.logs:
        by_parameter: dict[str, list[Step]] = {}
        for step in sorted(derived_steps(result, log), key=lambda step: step.slot):
            by_parameter.setdefault(step.name, []).append(step)
        for steps in by_parameter.values():
            yield MethodUsed(result, log, steps)
