"""The report's fixed and monitored parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.adjusted_steps import adjusted_readings
from methodologies.engine.trace import Origin, Quantity, Step, step_key
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.dossier.records import ActivityRecord, MeterRecord, PracticeRecord
from tgo_portal.core import formats

from . import input_tables, phrases
from .definitions import monitored_names
from .evidence_index import Exhibit, cite
from .log_methods import MethodUsed, methods_used
from .monthly_readings import PrintedTable, printed_tables
from .workings import WorkedLine, line


@dataclass
class ValueRow:
    quantity: Quantity
    item: str
    value: str
    unit: str
    provenance: list[str]
    flagged: bool
    is_choice: bool
    from_library: bool
    unconfirmed: bool
    years: list[str] = field(default_factory=list, compare=False)


@dataclass(frozen=True)
class MonitoredParameter:
    """What is said once about a monitored parameter."""

    quantity: Quantity
    units: list[str]
    sources: list[str]
    meters: list[MeterRecord]
    evidence: str
    logs: list[MethodUsed]
    practice: PracticeRecord


class ParameterTables:
    def __init__(self, activity: ActivityRecord, exhibits: Sequence[Exhibit]) -> None:
        self.activity, self.result, self.exhibits = activity, activity.result, exhibits
        self.typesetter = Typesetter(self.result.steps, self.result.quantities, formats.language())
        self.used = input_tables.in_order(
            self.result, (s for s in self.result.steps.values() if s.used)
        )
        self._tables = list(input_tables.monthly_tables(self.result, self.used))
        self.monitored = monitored_names(self.result)
        self.methods_used = list(methods_used(self.result))
        self._stands_in_for: dict[str, list[str]] = {}  # the years that fall back on each value
        for step in self.used:
            if step.origin is Origin.FALLBACK and step.term:
                for key in step.term.keys():  # noqa: SIM118 (no dict)
                    self._stands_in_for.setdefault(key, []).append(formats.year(step.slot))

    def fixed(self) -> list[ValueRow]:
        return self._rows([step for step in self._values() if not self._is_monitored(step)])

    def yearly(self) -> list[ValueRow]:
        """List the monitored values that are not given month by month."""
        return self._rows([step for step in self._values() if self._is_monitored(step)])

    def has_own_values(self) -> bool:
        return any(step.origin is Origin.PROJECT and step.default is None for step in self.used)

    def overridden(self) -> list[tuple[Quantity, str, Step, str]]:
        found = {(s.name, s.item, s.value, s.reason): s for s in self.used if s.default is not None}
        return [
            (
                quantity,
                input_tables.item_label(quantity, step.item),
                step,
                self.typesetter.value(step),
            )
            for step in found.values()
            for quantity in [self.result.quantities[step.name]]
        ]

    def cards(self) -> Iterator[MonitoredParameter]:
        monitored = (s for s in self.used if s.term is None and self._has_card(s))
        for name, group in groupby(monitored, lambda step: step.name):
            steps = list(group)
            logs = [used for used in self.methods_used if used.quantity.name == name]
            yield MonitoredParameter(
                self.result.quantities[name],
                list(dict.fromkeys(filter(None, (formats.unit(step.unit) for step in steps)))),
                self._sources(list(filter(input_tables.is_reading, steps))),
                [meter for meter in self.activity.meters if meter.measures.parameter == name],
                cite(self.exhibits, self.activity, logs[0].log.parameter if logs else name),
                logs,
                self.activity.practice(name),
            )

    def tables(self) -> list[PrintedTable]:
        return list(printed_tables(self.result, self._tables, self.typesetter))

    def combined(self) -> list[tuple[Quantity, WorkedLine]]:
        """Yearly figures that no one column gives, such as two meters added."""
        shown = {c.foot.key for table in self._tables for c in table.columns if c.foot}
        return [
            (self.result.quantities[step.name], line(self.typesetter, step))
            for step in self.used
            if step.origin in (Origin.TOTAL, Origin.MEAN)
            and step.slot.is_year
            and step.key not in shown
            and (step.key == step_key(step.name, step.slot) or _varies(self.result, step))
        ]

    def estimated(self) -> list[tuple[str, Step]]:
        """List the readings that are estimated, each with the name of its cell."""
        steps = (step for step in self.used if step.estimate)
        return [(phrases.cell_in_words(self.activity, step.cell), step) for step in steps]

    def adjusted(self) -> list[tuple[Quantity, WorkedLine, Step]]:
        """List the months to which a meter's error is applied, with the numbers in."""
        steps = (step for _reading, step in adjusted_readings(self.result.steps) if step.used)
        return [
            (
                self.result.quantities[step.name],
                line(self.typesetter, step),
                step,
            )
            for step in input_tables.in_order(self.result, steps)
        ]

    def _sources(self, readings: list[Step]) -> list[str]:
        """List where the readings came from, and which they are if others name no source."""
        said = input_tables.reading_sources(readings)
        sourced = [step for step in readings if input_tables.reading_sources([step])]
        if not said:
            return []
        items, months = dict.fromkeys(s.item for s in sourced), {s.slot for s in sourced}
        which = []
        if any(step.item not in items for step in readings):
            quantity = self.result.quantities[readings[0].name]
            which += [input_tables.item_label(quantity, item) for item in items]
        if any(step.slot not in months for step in readings):
            which.append(phrases.months(self.result, months))
        return [f"{', '.join(which)}: {'; '.join(said)}"] if which else said

    def _values(self) -> Iterator[Step]:
        given = (s for s in self.used if s.term is None and s.origin is not Origin.ABSENT)
        return (step for step in given if not input_tables.is_reading(step))

    def _is_monitored(self, step: Step) -> bool:
        return step.name in self.monitored

    def _has_card(self, step: Step) -> bool:
        """A value that holds for a year or longer needs no more than its row of the table."""
        kind = self.result.quantities[step.name].kind
        supplied = step.origin in (Origin.DEFAULT, Origin.ABSENT)
        return kind in ("sum", "mean", "amount") and not supplied

    def _rows(self, steps: list[Step]) -> list[ValueRow]:
        """Make the table's rows, joining years that share a value and its source."""
        rows: list[ValueRow] = []
        for step in steps:
            quantity = self.result.quantities[step.name]
            row = ValueRow(
                quantity,
                input_tables.item_label(quantity, step.item),
                _("Missing") if step.origin is Origin.MISSING else self.typesetter.value(step),
                formats.unit(step.unit),
                self._provenance(step),
                step.unconfirmed or step.origin is Origin.MISSING,
                isinstance(step.value, str),
                step.origin is Origin.LIBRARY,
                step.unconfirmed,
            )
            if not rows or row != rows[-1] or not rows[-1].years:
                rows.append(row)
            rows[-1].years += [formats.year(step.slot)] if step.slot else []
        return rows

    def _provenance(self, step: Step) -> list[str]:
        lines = [] if step.origin is Origin.MISSING else input_tables.provenance(self.result, step)
        if later := self._stands_in_for.get(step.key):
            lines.append(
                _("Used for %(years)s, as the newest on file") % {"years": ", ".join(later)}
            )
        is_only_place = self._is_monitored(step) and not self._has_card(step)
        if is_only_place and step.origin is Origin.PROJECT:
            lines += phrases.practice_lines(self.activity.practice(step.name))
        if evidence := cite(self.exhibits, self.activity, step.name, step.item):
            lines.append(_("Evidence") + f": {evidence}")
        asked = phrases.requirement(self.result.quantities[step.name])
        if is_only_place and asked.words and self.result.quantities[step.name].clause:
            lines.append(": ".join(asked))
        return lines


def _varies(result: Result, mean: Step) -> bool:
    """Whether a mean is of several values, and not of one that holds in every month."""
    cited = mean.term.keys() if mean.term else ()
    return len({key for key in cited if result.steps[key].name == mean.name}) > 1
