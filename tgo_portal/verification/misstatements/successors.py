"""Which inputs of a later version do the work of an input that it no longer has.

A fixed value's key does not say which years it serves: a default serves all, and an old grid factor
serves the years after it. So the trace is asked.
"""

from dataclasses import replace

from methodologies.engine.cells import Slot
from methodologies.engine.trace import Origin, step_key
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.verification.figures import SubmittedFigure


def successors(old: SubmittedFigure, inputs: list[SubmittedFigure]) -> list[SubmittedFigure]:
    """Choose among these inputs. One that also serves other years is narrowed to the old one's."""
    if old.step.origin in (Origin.READING, Origin.HISTORY):
        return [figure for figure in inputs if figure.cell == old.cell]
    years, found = _years_served(old.activity, old.step.key), []
    for figure in filter(lambda one: _is_same_series(one, old), inputs):
        now = _years_served(figure.activity, figure.step.key)
        is_same_site = figure.activity.id == old.activity.id
        before = _years_served(old.activity, figure.step.key) if is_same_site else set()
        taken_over = (now & years) - before
        if now and taken_over == now:
            found.append(figure)
        else:
            found += [_in_year(figure, year) for year in sorted(taken_over)]
    return found


def _is_same_series(one: SubmittedFigure, other: SubmittedFigure) -> bool:
    """A value with no item is for every item."""
    items = {one.step.item, other.step.item} - {""}
    return one.step.name == other.step.name and len(items) <= 1


def _in_year(figure: SubmittedFigure, year: int) -> SubmittedFigure:
    return replace(figure, step=replace(figure.step, slot=Slot.of_year(year)))


def _years_served(activity: ActivityRecord, key: str) -> set[int]:
    return {year for year in activity.result.years if key in _behind(activity, year)}


def _behind(activity: ActivityRecord, year: int) -> set[str]:
    """Return the keys of all the steps that a year's ER is worked out from."""
    steps, seen, waiting = activity.result.steps, set(), [step_key("ER", year)]
    while waiting:
        key = waiting.pop()
        if key not in seen:
            seen.add(key)
            term = steps[key].term
            waiting += term.keys(taken_only=True) if term else ()
    return seen
