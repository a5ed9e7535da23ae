"""The result of a calculation, and its public JSON format."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from . import messages
from .cells import TOTAL
from .faults import Fault, Notice, Stake
from .log_trace import TracedLog
from .numbers import fixed, plain
from .parameters import Ruling
from .period import Period
from .revisions import RULES_1_0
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
    stakes: tuple[Stake, ...] = ()  # for those of the notices that need an explanation
    rules: int = RULES_1_0  # the revision of the rules that it was calculated under
    forecast: bool = False  # if so, its `credits` are only ER in whole tonnes, and none is earned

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
            "notices": [self._notice_json(notice, language) for notice in self.notices],
        }

    def stake_of(self, notice: Notice) -> Stake | None:
        """Return the notice's stake, or None if it needs no explanation."""
        return next((stake for stake in self.stakes if stake.notice == notice), None)

    @property
    def notice_texts(self) -> dict[Notice, Text]:
        """Each notice's message, followed by the tonnes at stake where they are known."""
        texts = {notice: notice.message for notice in self.notices}
        for notice, tonnes, _slots in self.stakes:
            if tonnes is not None:
                texts[notice] = messages.AT_STAKE.format(
                    message=notice.message, tonnes=fixed(tonnes)
                )
        return texts

    def _notice_json(self, notice: Notice, language: str) -> dict[str, Any]:
        data: dict[str, Any] = {"code": notice.code, "message": notice.message(language)}
        if stake := self.stake_of(notice):
            data["needs_explanation"] = True
            data["tonnes_at_stake"] = None if stake.tonnes is None else plain(stake.tonnes)
        return data


def figures_json(figures: Figures) -> dict[str, str | int | None]:
    return {
        name: None if value is None else int(value) if name == "credits" else plain(value)
        for name, value in figures.items()
    }
