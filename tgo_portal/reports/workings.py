"""A result's equations in the order of a report: baseline, project, leakage, reduction."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from methodologies import Result
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import Origin, Quantity, Step, Term, step_key
from methodologies.engine.typeset import EquationToken, Typesetter, as_text
from tgo_portal.core import formats

from .input_tables import item_label

_EQUALS = EquationToken("text", " = ")


@dataclass(frozen=True)
class WorkedLine:
    """An equation with one year's numbers in."""

    year: str
    item: str
    numbers: tuple[
        EquationToken, ...
    ]  # all that comes before the value: "= 2 × 3 = ", "80 ≤ 200, so "
    value: str
    unit: str


@dataclass
class EquationForm:
    """An equation in symbols. Options and items can give one equation several."""

    symbols: list[EquationToken]
    conditions: list[str]
    lines: list[WorkedLine] = field(default_factory=list)


@dataclass(frozen=True)
class WorkedEquation:
    quantity: Quantity
    forms: list[EquationForm]

    @property
    def length(self) -> int:
        return sum(len(form.lines) for form in self.forms)


@dataclass(frozen=True)
class HeadlineGroup:
    headline: Quantity
    workings: list[WorkedEquation]
    absent: list[Quantity]


def equation_order(result: Result, *, taken_only: bool = True) -> dict[str, str]:
    """Each equation, before those that it draws on, with the headline that first needs it."""
    order: dict[str, str] = {}
    seen: set[str] = set()

    def visit(step: Step, headline: str) -> None:
        if step.key in seen or result.quantities[step.name].kind != "equation":
            return
        seen.add(step.key)
        order.setdefault(step.name, headline)
        for key in step.term.keys(taken_only=taken_only) if step.term else ():
            visit(result.steps[key], headline)

    for headline in HEADLINES:
        for year in result.period.years:
            visit(result.steps[step_key(headline, year)], headline)
    for step in result.steps.values():  # those that only a rule of the methodology needs
        if step.used and step.name != "credits":
            visit(step, "ER")
    return order


def groups(result: Result, *, with_baseline: bool) -> Iterator[HeadlineGroup]:
    typesetter = Typesetter(result.steps, result.quantities, formats.language())
    order = equation_order(result)
    steps: dict[str, list[Step]] = {name: [] for name in order}
    for step in result.steps.values():
        if step.used and step.name in steps and step.slot.is_year:
            steps[step.name].append(step)
    for headline in HEADLINES if with_baseline else ("PE", "LE"):
        group = HeadlineGroup(result.quantities[headline], [], [])
        for name in (name for name, under in order.items() if under == headline):
            if forms := _forms(typesetter, steps[name]):
                group.workings.append(WorkedEquation(result.quantities[name], forms))
            else:
                group.absent.append(result.quantities[name])
        yield group


def line(typesetter: Typesetter, step: Step) -> WorkedLine:
    value = typesetter.value(step)
    item = item_label(typesetter.quantities[step.name], step.item)
    numbers = _lead_up(typesetter, step.term, value) if step.term else [_EQUALS]
    return WorkedLine(formats.slot(step.slot), item, tuple(numbers), value, formats.unit(step.unit))


def _lead_up(typesetter: Typesetter, term: Term, value: str) -> list[EquationToken]:
    """The numbers, unless they would only repeat the value."""
    numbers, outcome = typesetter.numbers(term), term
    while outcome.op == "if" and outcome.args[0].value is not None:
        outcome = outcome.args[1 if outcome.args[0].value else 2]
    last = typesetter.numbers(outcome)
    numbers = numbers[: -len(last)] if as_text(last) == value else [*numbers, _EQUALS]
    return numbers if term.op == "if" else [_EQUALS, *numbers]


def _forms(typesetter: Typesetter, steps: list[Step]) -> list[EquationForm]:
    forms: dict[tuple[str, ...], EquationForm] = {}
    for step in sorted(steps, key=lambda step: step.slot):
        if step.term is not None and step.origin is Origin.EQUATION:
            symbols, conditions = (
                typesetter.symbols(step.term),
                [*map(formats.say, step.conditions)],
            )
            form = forms.setdefault(
                (as_text(symbols), *conditions), EquationForm(symbols, conditions)
            )
            form.lines.append(line(typesetter, step))
    return [replace(form, lines=_said_once(form.lines)) for form in forms.values()]


def _said_once(lines: list[WorkedLine]) -> list[WorkedLine]:
    """Lines that are the same in every year are given once, for the span of years."""
    years = list(dict.fromkeys(one.year for one in lines))
    span = f"{years[0]}–{years[-1]}"
    merged = list(dict.fromkeys(replace(one, year=span) for one in lines))
    is_unbroken = int(years[-1]) - int(years[0]) + 1 == len(years) > 1
    return merged if is_unbroken and len(merged) * len(years) == len(lines) else lines
