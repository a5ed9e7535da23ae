"""The top of a project's trace: its activities added up, rounded down, less any deficit.

A step that stands for an activity's own figure has the key `<activity id>:<its key>`.
"""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.arithmetic import NOUGHT
from methodologies.engine.cells import TOTAL, Slot
from methodologies.engine.equations import TCO2E
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import Origin, Quantity, Step, Term, Value, step_key
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.formats import in_both_languages

DEFICIT = "deficit"
_DEFICIT_LABEL = _("Deficit carried from the previous period")


class ProjectTrace:
    def __init__(self, dossier: Dossier, shown: str) -> None:
        self.shown = shown  # the key of the step that is to be explained
        self.steps: dict[str, Step] = {}
        self.quantities: dict[str, Quantity] = {}
        if not dossier.activities:
            return
        self.dossier, years = dossier, dossier.period.years
        known = dossier.activities[0].result.quantities
        for name in (*HEADLINES, "credits"):
            self.quantities[name] = Quantity(name, known[name].symbol, known[name].label, TCO2E, "")
        for name in HEADLINES:
            self._add(name, TOTAL, "sum", [self._year(name, year) for year in years], "y")
        credits = [self._add("credits", y, "floor", [self._cite(step_key("ER", y))]) for y in years]
        balance = Term("sum", None, tuple(credits), "y")
        if dossier.deficit:
            balance = Term("-", None, (balance, self._deficit()))
        self._add("credits", TOTAL, "max", [balance, NOUGHT])

    def _year(self, name: str, year: int) -> Term:
        """Add a year's sum. Its terms, which may be hundreds, are left out unless it is shown."""
        key = step_key(name, year)
        figures = self.dossier.figures if key == self.shown else {}
        parts = [
            self._leaf(f"{pk}:{key}", name, self.dossier.names[pk], year, own.years[year][name])
            for pk, own in figures.items()
            if year in own.years
        ]
        return self._add(name, year, "sum", parts, "a")

    def _deficit(self) -> Term:
        label = in_both_languages(_DEFICIT_LABEL)
        self.quantities[DEFICIT] = Quantity(DEFICIT, DEFICIT, label, TCO2E, "")
        term = self._leaf(DEFICIT, DEFICIT, "", "", self.dossier.deficit)
        self.steps[DEFICIT].origin = Origin.HISTORY
        return term

    def _leaf(self, key: str, name: str, item: str, slot: int | str, value: Value) -> Term:
        term = Term("number", value) if name != DEFICIT else None
        self.steps[key] = Step(key, name, item, Slot(slot), Origin.EQUATION, value, TCO2E, term)
        return self._cite(key)

    def _add(self, name: str, slot: int | str, op: str, args: list[Term], letter: str = "") -> Term:
        totals, key = self.dossier.totals, step_key(name, slot)
        value = (totals.total if slot == TOTAL else totals.years[Slot(slot).year])[name]
        term = Term(op, value, tuple(args), letter)
        self.steps[key] = Step(key, name, "", Slot(slot), Origin.EQUATION, value, TCO2E, term)
        return self._cite(key)

    def _cite(self, key: str) -> Term:
        self.steps[key].used = True
        return Term("step", self.steps[key].value, (), key)
