"""A methodology: one edition of one TGO document, as data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TypeVar

from .emission_sources import EmissionSource
from .equations import DAYS, YEAR_DAYS, Calendar, Caution, Equation, Note, Refusal
from .expressions import Corrected, Expr, ForItem, InEarlierYear, Operation, OverOneYear
from .parameter_expressions import Aggregate, EarlierYears, Given, Items, Switch
from .parameter_lists import ParameterLists
from .parameters import ByOption, Is, Kind, Option, Parameter, Ruling
from .quantities import describe
from .text import NO_TEXT, Text
from .trace import Quantity

Named = TypeVar("Named", Parameter, Option, Equation)


@dataclass(frozen=True, eq=False)
class Block:
    """A heading on the set-up page. An optional block opens when the user says it applies."""

    key: str
    label: Text
    members: tuple[Parameter | Option, ...]
    optional: bool = False
    note: Text = NO_TEXT
    group: Text = NO_TEXT  # a heading shared by consecutive blocks, where there are many

    @property
    def sums(self) -> tuple[Parameter, ...]:
        return tuple(m for m in self.members if isinstance(m, Parameter) and m.kind is Kind.SUM)


@dataclass(frozen=True, eq=False)
class SharedLimit:
    """A size threshold that a project's activities must also stay under together.

    `relied_on` says that this activity leaves something out because it is under `limit`;
    `counted` is what it adds to the project's size. Other activities add their PE.
    """

    relied_on: Expr
    counted: Expr
    limit: Expr
    about: str
    message: Text


@dataclass(frozen=True)
class Assumption:
    """Our own starting value or choice for a quick estimate. No case ever takes it by itself."""

    value: str
    reason: Text


@dataclass(frozen=True, eq=False, kw_only=True)
class ProjectFacts:
    """What a case must say that a project's registration also says, for a portal to compare."""

    is_large: Is | None = None
    first_crediting_years: Parameter | None = None
    is_after_first_crediting: Is | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Methodology:
    code: str
    version: str
    title: Text
    summary: Text
    conditions: Mapping[str, Text]  # eligibility, by a key that never changes
    blocks: tuple[Block, ...]
    reduction: Equation  # ER; every other equation is found beneath it
    rules: tuple[Refusal | Note, ...] = ()
    remarks: tuple[Text, ...] = ()
    caveat: Text = NO_TEXT  # why the definition may differ from TGO's document
    has_baseline: Expr | None = None  # where this fails, the result only states emissions
    shared_limit: SharedLimit | None = None
    entered: bool = False  # stands for a methodology that is calculated elsewhere
    in_force: date | None = None  # from the document's cover, where that gives a date
    project_facts: ProjectFacts = field(default_factory=ProjectFacts)
    parameter_lists: ParameterLists = field(default_factory=ParameterLists)
    assumptions: Mapping[str, Assumption] = field(default_factory=dict)  # by parameter or option
    emission_sources: tuple[EmissionSource, ...] = ()  # the document's table of them
    _nodes: list[object] = field(default_factory=list, init=False, repr=False)

    def __post_init__(self) -> None:
        self._nodes.extend(_walk([self.reduction, *self.rules, self.shared_limit], set()))
        placed = {member for block in self.blocks for member in block.members}
        found = {node for node in self._nodes if isinstance(node, Parameter | Option)}
        if stray := sorted(member.name for member in placed ^ found):
            raise ValueError(f"{self.code}: not both in a block and in an equation: {stray}")
        if unknown := self.assumptions.keys() - {member.name for member in placed}:
            raise ValueError(f"{self.code}: an assumption for no parameter or option: {unknown}")
        if clash := self.parameters.keys() & self.equations.keys():
            raise ValueError(f"{self.code}: both a parameter and an equation: {clash}")

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return _by_name(Parameter, [m for block in self.blocks for m in block.members])

    @cached_property
    def monitored(self) -> frozenset[str]:
        """The names of the parameters that a report or a PDD gives as monitored."""
        lists = self.parameter_lists
        return frozenset(name for name, p in self.parameters.items() if lists.is_monitored(p))

    @cached_property
    def options(self) -> dict[str, Option]:
        return _by_name(Option, [m for block in self.blocks for m in block.members])

    @cached_property
    def equations(self) -> dict[str, Equation]:
        """The equations by name, from ER downwards, each before its parts."""
        return _by_name(Equation, self._nodes)

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """What a trace says about each equation and parameter."""
        nodes: list[Equation | Parameter | Calendar] = [
            *self.equations.values(),
            *self.parameters.values(),
            *(DAYS, YEAR_DAYS),
        ]
        return {node.name: describe(node) for node in nodes}

    @cached_property
    def results(self) -> tuple[str, ...]:
        return tuple(name for name, equation in self.equations.items() if equation.is_result)

    @cached_property
    def rulings(self) -> tuple[Ruling, ...]:
        holders = (node for node in self._nodes if isinstance(node, Parameter | Option | Equation))
        return tuple(dict.fromkeys(ruling for holder in holders for ruling in holder.rulings))

    @cached_property
    def ruled_on(self) -> dict[Ruling, set[str]]:
        """The names of the parameters and equations that each ruling bears on."""
        names: dict[Ruling, set[str]] = {}
        for node in self._nodes:
            if isinstance(node, Parameter | Equation):
                for ruling in node.rulings:
                    names.setdefault(ruling, set()).add(node.name)
        return names


def _by_name(kind: type[Named], nodes: list[object] | list[Parameter | Option]) -> dict[str, Named]:
    found: dict[str, Named] = {}
    for node in nodes:
        if isinstance(node, kind) and found.setdefault(node.name, node) is not node:
            raise ValueError(f"Two definitions are named {node.name}.")
    return found


def _walk(nodes: list[object], seen: set[int]) -> Iterator[object]:
    for node in nodes:
        if node is not None and id(node) not in seen:
            seen.add(id(node))
            yield node
            yield from _walk(_children(node), seen)


def _children(node: object) -> list[object]:
    children: list[object] = []
    match node:
        case Equation():
            children = [node.applies, node.body, *node.rules]
        case Parameter():
            selector = node.default.option if isinstance(node.default, ByOption) else None
            children = [node.flow, node.unit_from, selector]
        case Operation():
            children = [*node.args]
        case Aggregate():
            children = [node.over, node.body]
        case ForItem() | InEarlierYear() | OverOneYear():
            children = [node.body]
        case Items() | Given():
            children = [*node.parameters]
        case EarlierYears():
            children = [node.history]
        case Is():
            children = [node.selector]
        case Switch():
            children = [node.selector, *node.branches.values()]
        case Corrected():
            children = [node.body, node.before]
        case _:
            children = _children_of_rule(node)
    return children


def _children_of_rule(node: object) -> list[object]:
    match node:
        case Refusal():
            return [node.condition]
        case Caution():
            return [node.condition, *node.figures.values(), node.tonnes, node.needs_explanation]
        case Note():
            return [node.condition, *node.figures.values()]
        case SharedLimit():
            return [node.relied_on, node.counted, node.limit]
    return []
