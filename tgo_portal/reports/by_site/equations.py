"""The equations of a group of sites, each once, in every form that some site gives it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from methodologies import Result
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import Quantity
from methodologies.engine.typeset import EquationToken, as_text
from tgo_portal.reports import workings

from .groups import SiteGroup, among


@dataclass
class SharedForm:
    """An equation in symbols, with the sites whose options and sources give it this form."""

    symbols: list[EquationToken]
    conditions: list[str]
    numbers: set[int] = field(default_factory=set)
    sites: str = ""  # empty where it is true of all


@dataclass
class SharedEquation:
    quantity: Quantity
    headline: str  # the one that first needs it
    forms: dict[tuple[str, ...], SharedForm] = field(default_factory=dict)
    absent: set[int] = field(default_factory=set)
    absent_at: str = ""


def equations(group: SiteGroup) -> list[SharedEquation]:
    """List the equations in the order of a report: baseline, project, leakage, reduction."""
    found: dict[str, SharedEquation] = {}
    for site in group.sites:
        for headline, quantity, forms in _of_site(site.activity.result):
            equation = found.setdefault(quantity.name, SharedEquation(quantity, headline))
            if not forms:
                equation.absent.add(site.number)
            for form in forms:
                key = (as_text(form.symbols), *form.conditions)
                new = SharedForm(form.symbols, form.conditions)
                equation.forms.setdefault(key, new).numbers.add(site.number)
    for equation in found.values():
        _name_sites(equation, group.numbers)
    return sorted(found.values(), key=_place)


def _of_site(result: Result) -> Iterator[tuple[str, Quantity, list[workings.EquationForm]]]:
    for part in workings.groups(result, with_baseline=result.has_baseline):
        yield from ((part.headline.name, one.quantity, one.forms) for one in part.workings)
        yield from ((part.headline.name, quantity, []) for quantity in part.absent)


def _name_sites(equation: SharedEquation, everyone: set[int]) -> None:
    for form in equation.forms.values():
        form.sites = "" if form.numbers == everyone else among(form.numbers, everyone)
    if equation.absent:
        equation.absent_at = among(equation.absent, everyone)


def _place(equation: SharedEquation) -> tuple[int, bool, bool]:
    is_part = equation.quantity.name != equation.headline
    return HEADLINES.index(equation.headline), is_part, not equation.forms
