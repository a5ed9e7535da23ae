"""Finding what an activity must be asked for, by a dry run of its own equations."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal, localcontext
from functools import cached_property
from typing import NamedTuple

from .case import Case
from .cells import ALL_YEARS, Cell, SeriesKey, Slot
from .evaluation import Evaluator
from .faults import Fault
from .numbers import ARITHMETIC
from .parameters import Kind, Option, Parameter
from .period import Period


class Series(NamedTuple):
    """One parameter for one item, such as the diesel that a project burns."""

    parameter: Parameter
    item: str

    @property
    def key(self) -> SeriesKey:
        return SeriesKey(self.parameter.name, self.item)

    def cell(self, slot: str = ALL_YEARS) -> Cell:
        return Cell(self.parameter.name, self.item, slot)

    def slots(self, period: Period) -> tuple[Slot, ...]:
        """Return the months, or the years, for which this series needs a reading."""
        return period.months if self.parameter.monthly else period.year_slots


@dataclass(frozen=True)
class Requirements:
    """The options, sources, readings and fixed values that a set-up needs, in the definition's
    order.
    """

    options: tuple[Option, ...]
    sources: dict[Parameter, bool]  # those that may be declared, and whether each must be
    readings: tuple[Series, ...]  # entered for each period: monthly series and amounts
    values: dict[Series, Decimal | str | None]  # kept with the activity, each with its default
    faults: tuple[Fault, ...]  # in the options and sources themselves

    @cached_property
    def declared_series(self) -> Mapping[SeriesKey, Series]:
        """The series that take readings, by their keys."""
        return {series.key: series for series in self.readings}


def find_requirements(case: Case) -> Requirements:
    """Find what the case needs. Only its options, sources and choice values affect the answer."""
    evaluator = Evaluator(case, dry_run=True)
    with localcontext(ARITHMETIC):
        evaluator.year(case.period.start.year)
    remarks = evaluator.recorder.mark_used()
    parameters, sources = case.methodology.parameters.values(), evaluator.sources
    position = {parameter: n for n, parameter in enumerate(parameters)}
    wanted = sorted(
        (Series(*pair) for pair in evaluator.lookup.wanted),
        key=lambda series: (position[series.parameter], _item_order(series)),
    )
    default = evaluator.lookup.inputs.default_value
    return Requirements(
        options=tuple(o for o in case.methodology.options.values() if o in sources.consulted),
        sources={p: sources.asked[p] for p in parameters if p in sources.asked},
        readings=tuple(s for s in wanted if s.parameter.kind is not Kind.YEARLY),
        values={s: default(*s) for s in wanted if s.parameter.kind is Kind.YEARLY},
        faults=(*case.faults, *(r for r in remarks if isinstance(r, Fault) and not r.slot)),
    )


def _item_order(series: Series) -> tuple[int, str]:
    known = list(series.parameter.per.known) if series.parameter.per else []
    return (known.index(series.item) if series.item in known else len(known), series.item)
