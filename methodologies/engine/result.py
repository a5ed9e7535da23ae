"""The result of a calculation, and its public JSON format."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from .cells import TOTAL
from .faults import Fault, Notice
from .log_trace import TracedLog
from .numbers import plain
from .parameters import Ruling
from .period import Period
from .text import Text
from .trace import Quantity, Step, step_key

FORMAT = 1
HEADLINES = ("BE", "PE", "LE", "ER")

Figures = dict[str, Decimal | None]


class ChosenOption(NamedTuple):
    """An option that shaped the result."""

    name: str
    choice: str
    label: Text
    choice_label: Text


class LimitShare(NamedTuple):
    """What one activity adds, in one year, to a size limit that the project's activities share."""

    counted: Decimal
    limit: Decimal
    breach: Fault | None  # what to report if the project passes the limit


@dataclass(frozen=True, kw_only=True)
class Result:
    """A case's figures and their trace.

    Figures are Decimals in tCO2e. Only a provisional result can hold None, for unknown.
    """

    methodology: str
    version: str
    title: Text
    name: str
    period: Period
    options: tuple[ChosenOption, ...]
    names: tuple[str, ...]  # of the results that each year holds, from ER downwards
    steps: Mapping[str, Step]  # by key, each after those that it cites
    quantities: Mapping[str, Quantity]  # by name
    faults: tuple[Fault, ...]
    notices: tuple[Notice, ...]
    rulings: tuple[Ruling, ...]
    shares: Mapping[int, LimitShare]
    has_baseline: bool  # if not, this is a statement of emissions and ER is no reduction
    entered: bool
    logs: tuple[TracedLog, ...] = ()

    @property
    def provisional(self) -> bool:
        return bool(self.faults)

    @property
    def years(self) -> dict[int, Figures]:
        names = dict.fromkeys((*HEADLINES, "credits", *self.names))
        return {year: {n: self.figure(n, year) for n in names} for year in self.period.years}

    @property
    def total(self) -> Figures:
        return {name: self.figure(name, TOTAL) for name in (*HEADLINES, "credits")}

    def figure(self, name: str, slot: int | str) -> Decimal | None:
        """Return a figure for a year or the total, which is 0 where its source is not present."""
        step = self.steps.get(step_key(name, slot))
        if step is None or not step.used:
            return Decimal(0)
        return step.value if isinstance(step.value, Decimal) else None

    def to_json(self, language: str = "en") -> dict[str, Any]:
        """Return the result in the public format."""
        return {
            "format": FORMAT,
            "methodology": self.methodology,
            "years": {str(year): figures_json(figures) for year, figures in self.years.items()},
            "total": figures_json(self.total),
            "notices": [{"code": n.code, "message": n.message(language)} for n in self.notices],
        }


def figures_json(figures: Figures) -> dict[str, str | int | None]:
    return {
        name: None if value is None else int(value) if name == "credits" else plain(value)
        for name, value in figures.items()
    }
