"""What an activity must be asked for, found by a dry run of its own equations."""

from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import NamedTuple

from .case import Case
from .evaluation import Evaluator
from .faults import Fault
from .numbers import ARITHMETIC
from .parameters import Kind, Option, Parameter


class Series(NamedTuple):
    parameter: Parameter
    item: str


@dataclass(frozen=True)
class Needs:
    """Everything is in the order of the definition's blocks."""

    options: tuple[Option, ...]
    sources: dict[Parameter, bool]  # those that may be declared, and whether each must be
    readings: tuple[Series, ...]  # entered for each period: monthly series and amounts
    values: dict[Series, Decimal | str | None]  # kept with the activity, each with its default
    faults: tuple[Fault, ...]  # in the options and sources themselves


def survey(case: Case) -> Needs:
    """Depends only on the case's options, its sources and its values that are choices."""
    evaluator = Evaluator(case, surveying=True)
    with localcontext(ARITHMETIC):
        evaluator.year(case.period.start.year)
    remarks = evaluator.ledger.settle()
    parameters, sources = case.methodology.parameters.values(), evaluator.sources
    position = {parameter: n for n, parameter in enumerate(parameters)}
    wanted = sorted(
        (Series(*pair) for pair in evaluator.lookup.wanted),
        key=lambda series: (position[series.parameter], _item_order(series)),
    )
    default = evaluator.lookup.inputs.default_value
    return Needs(
        options=tuple(o for o in case.methodology.options.values() if o in sources.consulted),
        sources={p: sources.asked[p] for p in parameters if p in sources.asked},
        readings=tuple(s for s in wanted if s.parameter.kind is not Kind.YEARLY),
        values={s: default(*s) for s in wanted if s.parameter.kind is Kind.YEARLY},
        faults=(*case.faults, *(r for r in remarks if isinstance(r, Fault) and not r.slot)),
    )


def _item_order(series: Series) -> tuple[int, str]:
    known = list(series.parameter.per.known) if series.parameter.per else []
    return (known.index(series.item) if series.item in known else len(known), series.item)
