"""The tonnes that ride on a probable slip, found by calculating the case again without it."""

from dataclasses import replace
from decimal import Decimal

from .case import Case
from .evaluation import Evaluator
from .faults import Stake
from .given_values import GivenValue
from .numbers import ZERO
from .suspicions import Suspicion, find_suspicions
from .trace_recorder import Scope

# Each stake costs a whole calculation, so a case that is wrong throughout does not get them all.
MOST_RECALCULATED = 20


def stakes_of_slips(evaluator: Evaluator) -> list[Stake]:
    """Question each probable slip of a case that the evaluator has calculated."""
    suspicions = find_suspicions(evaluator.lookup)
    reduction = _reduction(evaluator) if suspicions else None
    stakes = []
    for position, suspicion in enumerate(suspicions):
        tonnes = None
        if reduction is not None and position < MOST_RECALCULATED:
            other = _reduction(Evaluator(_as_meant(evaluator.case, suspicion)))
            tonnes = None if other is None else abs(reduction - other)
        stakes.append(Stake(suspicion.notice, tonnes, tuple(filter(None, suspicion.meant))))
    return stakes


def _reduction(evaluator: Evaluator) -> Decimal | None:
    case, added = evaluator.case, ZERO
    for year in case.period.years:
        with evaluator.recorder.not_taken():
            value = evaluator.term(case.methodology.reduction, Scope(year)).value
        if not isinstance(value, Decimal):
            return None
        added += value
    return added


def _as_meant(case: Case, suspicion: Suspicion) -> Case:
    name, item = suspicion.notice.parameter, suspicion.notice.item
    items = case.values[name]
    slots = dict(items.get(item, {}))
    for slot, value in suspicion.meant.items():
        given = slots.get(slot) or items[""][slot]
        slots[slot] = GivenValue(item, slot, value, given.unit, growth=given.growth)
    return replace(case, values=case.values | {name: items | {item: slots}})
