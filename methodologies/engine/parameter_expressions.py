"""The nodes of the expression tree that refer to parameters: sums, presence tests and switches."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Literal, TypeAlias

from .expressions import Expr
from .parameters import Option, Parameter


@dataclass(frozen=True, eq=False)
class Items:
    """The items (fuels, plots, routes) that any of these parameters has.

    The set-up page asks for the first parameter's. With `this_year`, an item counts only in a
    year for which it has a value.
    """

    parameters: tuple[Parameter, ...]
    _: KW_ONLY
    required: bool = False
    this_year: bool = False


@dataclass(frozen=True, eq=False)
class Months:
    """The months of the year that lie inside the period."""


@dataclass(frozen=True, eq=False)
class EarlierYears:
    """The years before this one that the period touches, or for which `history` has a value."""

    history: Parameter


Domain: TypeAlias = Items | Months | EarlierYears


MONTHS = Months()


@dataclass(frozen=True, eq=False)
class Aggregate(Expr):
    op: Literal["sum", "mean"]
    over: Domain
    body: Expr


@dataclass(frozen=True, eq=False)
class Given(Expr):
    """Whether the activity has any of these parameters: that is, whether a source exists."""

    parameters: tuple[Parameter, ...]
    this_year: bool = False
    offered: bool = True  # False: the question does not put them on the set-up page
    named: bool = False  # only a named item counts


@dataclass(frozen=True, eq=False)
class Switch(Expr):
    """One expression for each choice of an option, or of a parameter with choices."""

    selector: Option | Parameter
    branches: Mapping[str, Expr]
