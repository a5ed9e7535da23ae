"""A result's equations in the order of a report: baseline, project, leakage, reduction."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from methodologies import Result
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import Origin, Quantity, Step, step_key
from methodologies.engine.typeset import Token, Typesetter, as_text
from tgo_portal.core import formats

from .inputs import item_label


@dataclass(frozen=True)
class Line:
    """An equation with one year's numbers in."""

    year: str
    item: str
    numbers: list[Token]  # empty where they would only repeat the value
    value: str
    unit: str
    is_outcome: bool  # of a condition, which reads "80 ≤ 200, so 0"


@dataclass
class Form:
    """An equation in symbols. Options and items can give one equation several."""

    symbols: list[Token]
    conditions: list[str]
    lines: list[Line] = field(default_factory=list)


@dataclass(frozen=True)
class Working:
    quantity: Quantity
    forms: list[Form]

    @property
    def length(self) -> int:
        return sum(len(form.lines) for form in self.forms)


@dataclass(frozen=True)
class Group:
    headline: Quantity
    workings: list[Working]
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


def groups(result: Result, *, with_baseline: bool) -> Iterator[Group]:
    typesetter = Typesetter(result.steps, result.quantities, formats.language())
    order = equation_order(result)
    steps: dict[str, list[Step]] = {name: [] for name in order}
    for step in result.steps.values():
        if step.used and step.name in steps and step.slot.isdigit():
            steps[step.name].append(step)
    for headline in HEADLINES if with_baseline else ("PE", "LE"):
        group = Group(result.quantities[headline], [], [])
        for name in (name for name, under in order.items() if under == headline):
            if forms := _forms(typesetter, steps[name]):
                group.workings.append(Working(result.quantities[name], forms))
            else:
                group.absent.append(result.quantities[name])
        yield group


def line(typesetter: Typesetter, step: Step) -> Line:
    numbers, value = typesetter.numbers(step.term) if step.term else [], typesetter.value(step)
    return Line(
        formats.year(step.slot),
        item_label(typesetter.quantities[step.name], step.item),
        [] if as_text(numbers) == value else numbers,
        value,
        formats.unit(step.unit),
        step.term is not None and step.term.op == "if",
    )


def _forms(typesetter: Typesetter, steps: list[Step]) -> list[Form]:
    forms: dict[tuple[str, ...], Form] = {}
    for step in sorted(steps, key=lambda step: step.slot):
        if step.term is not None and step.origin is Origin.EQUATION:
            symbols, conditions = (
                typesetter.symbols(step.term),
                [*map(formats.say, step.conditions)],
            )
            form = forms.setdefault((as_text(symbols), *conditions), Form(symbols, conditions))
            form.lines.append(line(typesetter, step))
    return list(forms.values())
