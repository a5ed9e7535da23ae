"""The tables of the results page."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from methodologies.engine.cells import TOTAL, Cell
from methodologies.engine.faults import Fault, by_cause
from methodologies.engine.result import HEADLINES
from methodologies.engine.text import Text
from methodologies.engine.totals import combine
from methodologies.engine.trace import Origin, Quantity, step_key
from tgo_portal.calculation.dossier.abridging import adds_up
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.calculation.notices import listed_notices
from tgo_portal.evidence.labels import slots_in_words

from .links import PROJECT, Links


class LinkedFigure(NamedTuple):
    value: Decimal | None
    url: str


class YearRow(NamedTuple):
    slot: str
    figures: dict[str, LinkedFigure]


class ActivityRow(NamedTuple):
    id: int
    name: str
    provisional: bool
    figures: dict[str, LinkedFigure]


class BreakdownRow(NamedTuple):
    quantity: Quantity
    depth: int
    figures: list[LinkedFigure]


class MissingInput(NamedTuple):
    """One cause that keeps a result provisional, with the months or years that it affects."""

    what: Text | None
    item: Text | None
    message: Text
    when: str
    url: str


def project_rows(dossier: Dossier, links: Links) -> list[YearRow]:
    alone = len(dossier.names) == 1

    def figure(name: str, slot: str, value: Decimal | None) -> LinkedFigure:
        adjusted = dossier.deficit and (name, slot) == ("credits", TOTAL)
        is_own = (
            alone and not adjusted and step_key(name, slot) in dossier.activities[0].result.steps
        )
        owner = dossier.activities[0].id if is_own else PROJECT
        return LinkedFigure(value, links.step(owner, step_key(name, slot)))

    slots = {str(year): figures for year, figures in dossier.totals.years.items()}
    slots[TOTAL] = dossier.totals.total
    return [
        YearRow(slot, {name: figure(name, slot, value) for name, value in figures.items()})
        for slot, figures in slots.items()
    ]


def activity_row(dossier: Dossier, pk: int, links: Links) -> ActivityRow:
    total = combine([dossier.figures[pk]], dossier.period.years).total
    figures = {n: LinkedFigure(total[n], links.step(pk, step_key(n, TOTAL))) for n in HEADLINES}
    return ActivityRow(pk, dossier.names[pk], dossier.is_provisional(pk), figures)


class Breakdown:
    """One activity: its results by year, and what is missing."""

    def __init__(self, dossier: Dossier, activity: ActivityRecord, links: Links) -> None:
        self.activity, self.result, self.links = activity, activity.result, links
        self.years = activity.result.period.years
        self.faults = dossier.faults[activity.id]
        self.notices = listed_notices(activity.result)

    @cached_property
    def lines(self) -> list[BreakdownRow]:
        lines = [line for name in HEADLINES[:3] for line in self._lines(name, 0)]
        parts = [name for name in self._parts("ER") if name not in HEADLINES]
        return [*lines, *(self._line(name, 0) for name in (*parts, "ER"))]

    @cached_property
    def gaps(self) -> list[MissingInput]:
        slots = by_cause(self.faults)
        return [self._gap(fault, sorted(filter(None, where))) for fault, where in slots.items()]

    def _lines(self, name: str, depth: int) -> Iterator[BreakdownRow]:
        yield self._line(name, depth)
        for part in self._parts(name):
            yield from self._lines(part, depth + 1)

    def _line(self, name: str, depth: int) -> BreakdownRow:
        figures = [self._figure(name, year) for year in self.years]
        return BreakdownRow(self.result.quantities[name], depth, figures)

    def _parts(self, name: str) -> list[str]:
        """The results that this one adds up, leaving out sources that are not present."""
        steps, parts = self.result.steps, dict[str, None]()
        for year in self.years:
            whole = steps.get(step_key(name, year))
            if whole and whole.term and adds_up(whole):
                cited = filter(None, map(steps.get, whole.term.keys(taken_only=True)))
                parts |= {step.name: None for step in cited if step.origin is not Origin.ABSENT}
        return [part for part in parts if part in self.result.names]

    def _figure(self, name: str, slot: int | str) -> LinkedFigure:
        key = step_key(name, slot)
        url = self.links.step(self.activity.id, key) if key in self.result.steps else ""
        return LinkedFigure(self.result.figure(name, slot), url)

    def _gap(self, fault: Fault, slots: list[str]) -> MissingInput:
        quantity = self.result.quantities.get(fault.parameter)
        item = quantity.word(fault.item) if quantity and fault.item else None
        cell = Cell(fault.parameter, fault.item, slots[0] if slots else "")
        url = self.links.edit(self.activity.id, cell) if self.links.edit else ""
        label = quantity.label if quantity else None
        return MissingInput(label, item, fault.message, slots_in_words(slots), url)
