"""One figure explained: its equation with the numbers in, or where the input came from."""

from collections import deque
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import TOTAL
from methodologies.engine.equations import TCO2E
from methodologies.engine.text import Text
from methodologies.engine.trace import Origin, Quantity, Step, step_key
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.dossier.records import (
    ActivityRecord,
    Dossier,
    EvidenceRecord,
    PracticeRecord,
)
from tgo_portal.calculation.log_typeset import rows_in_words
from tgo_portal.core import formats
from tgo_portal.core.equations import equation_html
from tgo_portal.core.site_lists import SITES_A_PAGE

from .links import PROJECT, Links
from .project_trace import ProjectTrace

ORIGINS = {
    Origin.EQUATION: _("Calculated"),
    Origin.TOTAL: _("Readings added up"),
    Origin.MEAN: _("Mean of the months"),
    Origin.FALLBACK: _("None for this year, so the latest applies"),
    Origin.NOT_NEEDED: _("Not needed: nothing flowed"),
    Origin.ADJUSTED: _("Calculated"),
    Origin.WHOLE_YEAR: _("Calculated"),
    Origin.SHARE: _("Calculated"),
    Origin.METER: _("Meter"),
    Origin.READING: _("Reading"),
    Origin.PROJECT: _("The project's own value"),
    Origin.LIBRARY: _("Factor library"),
    Origin.HISTORY: _("From earlier periods"),
    Origin.DEFAULT: _("The document's default"),
    Origin.CALENDAR: _("From the period's dates"),
    Origin.ABSENT: _("Not present, so 0"),
    Origin.MISSING: _("Missing"),
}
_EDITABLE = (Origin.READING, Origin.PROJECT, Origin.DEFAULT, Origin.MISSING)


class StepLine(NamedTuple):
    """A step as one line."""

    step: Step
    quantity: Quantity
    item: Text | None
    value: str  # tonnes to two places
    precise: str
    origin: str
    url: str
    evidence: list[tuple[EvidenceRecord, str]]

    @property
    def symbol(self) -> str:
        """The quantity's symbol, without the subscript y if the step is the period's total."""
        yearly = self.quantity.symbol
        return yearly.removesuffix("_y") if self.step.slot == TOTAL else yearly


class StepExplanation:
    def __init__(
        self,
        steps: Mapping[str, Step],
        quantities: Mapping[str, Quantity],
        activity: ActivityRecord | None,
        key: str,
        links: Links,
    ) -> None:
        self.steps, self.quantities, self.activity, self.links = steps, quantities, activity, links
        self.step = steps[key]
        self.typesetter = Typesetter(steps, quantities, formats.language())

    @cached_property
    def figure(self) -> StepLine:
        return self._show(self.step)

    @cached_property
    def in_symbols(self) -> SafeString | None:
        term = self.step.term
        return equation_html(self.typesetter.symbols(term)) if term else None

    @cached_property
    def in_numbers(self) -> SafeString | None:
        term = self.step.term
        return equation_html(self.typesetter.numbers(term), self._url) if term else None

    @cached_property
    def part_keys(self) -> list[str]:
        return list(dict.fromkeys(self._cited(self.step)))

    @property
    def parts_a_page(self) -> int:
        """Only the activities of a project's sum are ever too many for one page."""
        return len(self.part_keys) + 1 if self.activity else SITES_A_PAGE

    def lines(self, keys: Iterable[str]) -> list[StepLine]:
        return [self._show(self.steps[key]) for key in keys]

    @cached_property
    def path(self) -> list[StepLine]:
        """The shortest way down to this figure from its year's ER, or else from any total."""
        year = self.step.slot.whole_year
        tops = [step_key("ER", year), step_key("ER", TOTAL), step_key("credits", TOTAL)]
        for top in filter(self.steps.__contains__, tops):
            routes, queue = {top: list[str]()}, deque([top])
            while queue and self.step.key not in routes:
                key = queue.popleft()
                for cited in self._cited(self.steps[key]):
                    if cited not in routes:
                        routes[cited] = [*routes[key], key]
                        queue.append(cited)
            if self.step.key in routes:
                return [self._show(self.steps[key]) for key in routes[self.step.key]]
        return []

    @property
    def title(self) -> str:
        return formats.say(self.figure.quantity.label)

    @cached_property
    def rows_with_evidence(self) -> int:
        return self.activity.rows_with_evidence(self.step) if self.activity else 0

    @property
    def practice(self) -> PracticeRecord | None:
        return self.activity.practice(self.step.name) if self.activity else None

    @property
    def note(self) -> str:
        notes = dict(self.activity.notes) if self.activity else {}
        return notes.get(self.step.cell, "") if self.step.term is None else ""

    @property
    def edit_url(self) -> str:
        if not (self.links.edit and self.activity and self.step.origin in _EDITABLE):
            return ""
        return self.links.edit(self.activity.id, self.step.cell)

    @property
    def factor_url(self) -> str:
        kind, _, number = self.step.ref.partition(":")
        return reverse("factor_pages:factor", args=[number]) if kind == "factor" else ""

    def _show(self, step: Step) -> StepLine:
        quantity = self.quantities[step.name]
        return StepLine(
            step,
            quantity,
            quantity.word(step.item) if step.item else None,
            self._tonnes(step) or self.typesetter.value(step),
            self.typesetter.value(step),
            self._origin(step),
            self._url(step.key),
            [(record, self.links.evidence(record)) for record in self._evidence(step)],
        )

    def _origin(self, step: Step) -> str:
        if step.from_log and self.activity:
            log = self.activity.result.logs[step.from_log.log]
            return f"{formats.say(log.label)}, {rows_in_words(step.from_log.row_count)}"
        return str(ORIGINS[step.origin])

    def _evidence(self, step: Step) -> list[EvidenceRecord]:
        if self.activity is None:
            return []
        cells = set(self.activity.cells_of(step))
        return [record for record in self.activity.evidence if cells & set(record.supports)]

    def _url(self, key: str) -> str:
        if self.activity:
            return self.links.step(self.activity.id, key)
        owner, _, own_key = key.rpartition(":")
        return self.links.step(int(owner or PROJECT), own_key)

    @staticmethod
    def _tonnes(step: Step) -> str:
        if step.term and step.unit == TCO2E and isinstance(step.value, Decimal):
            return formats.tonnes(step.value, 0 if step.name == "credits" else 2)
        return ""

    @staticmethod
    def _cited(step: Step) -> list[str]:
        return list(step.term.keys(taken_only=True)) if step.term else []


def explain(
    dossier: Dossier, activity: ActivityRecord | None, key: str, links: Links
) -> StepExplanation | None:
    trace = activity.result if activity else ProjectTrace(dossier, key)
    if key not in trace.steps or (activity is None and ":" in key):
        return None
    return StepExplanation(trace.steps, trace.quantities, activity, key, links)
