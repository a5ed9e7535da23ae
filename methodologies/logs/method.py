"""What a log method is made of: columns, settings, row formulas, and how rows make a month."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from methodologies.engine.expressions import Expr, Operation
from methodologies.engine.log_trace import ColumnKind
from methodologies.engine.parameters import Kind, Parameter, Ruling
from methodologies.engine.text import NO_TEXT, Text

if TYPE_CHECKING:
    from .months import MonthRows, MonthTerms, Placement
    from .rows import ParsedRow
    from .setup import LogSetup

OWN_UNIT = "own"  # stands for the unit of the parameter that the log feeds
ANY_UNIT = "any"  # of a weight, whose unit cancels out


class Reach(StrEnum):
    """Which rows bear on a range of days."""

    DATED = "dated"  # those dated in it
    OVERLAPPING = "overlapping"  # those whose from and to overlap it
    NEIGHBOURING = "neighbouring"  # those dated in it, or on the nearest day with rows either side


@dataclass(frozen=True, eq=False)
class LogColumn(Expr):
    """A column of a log. In a row's formula it stands for the row's number."""

    key: str
    label: Text
    unit: str = ""
    _: KW_ONLY
    kind: ColumnKind = "number"
    required: bool = True
    unit_of: str = ""  # the key of the column whose unit this one always shares
    carried_from: tuple[str, ...] = ()  # it repeats the first of these that the row before fills
    # Units that the engine's table lacks: each spelling, and its size in the column's unit.
    spellings: Mapping[str, Fraction | int] = field(default_factory=dict)
    signed: bool = False  # may be negative
    above: str | None = None  # must be more than this
    note: Text = NO_TEXT

    def unit_for(self, parameter: Parameter) -> str:
        """Return the column's unit in a log that states none for it."""
        return {OWN_UNIT: parameter.unit, ANY_UNIT: ""}.get(self.unit, self.unit)


@dataclass(frozen=True, eq=False)
class LogSetting(Expr):
    """Something that holds for a whole log. A number must be above 0."""

    key: str
    label: Text
    kind: Literal["number", "flag", "date"]
    _: KW_ONLY
    default: str | None = None
    note: Text = NO_TEXT


@dataclass(frozen=True, eq=False, kw_only=True)
class LogMethod:
    """One way of getting a series' monthly readings from rows."""

    key: str
    label: Text
    sentence: Text  # how a site would say that it measures so
    sentences_by_unit: Mapping[str, Text] = field(default_factory=dict)  # a closer one, if any
    description: Text  # the arithmetic, in words
    # Fits every parameter of this kind. Without one, it fits those that name it in `log_methods`.
    fits_kind: Kind | None = None
    unusual_units: tuple[str, ...] = ()  # set-up does not offer it for a parameter in one of these
    columns: tuple[LogColumn, ...]
    settings: tuple[LogSetting, ...] = ()
    formulas: tuple[Expr, ...]  # a row takes the one whose columns it fills
    amount_label: Text  # of what a formula gives
    amount_unit: str = OWN_UNIT
    reach: Reach = Reach.DATED
    rulings: tuple[Ruling, ...] = ()
    # Gives each row, in order, the days that it counts for, and finds rows that contradict others.
    place_rows: Callable[["LogSetup", Sequence["ParsedRow"], bool], "Placement"]
    month_terms: Callable[["LogSetup", "MonthRows"], "MonthTerms"]

    def fits(self, parameter: Parameter) -> bool:
        return parameter.kind is self.fits_kind or self.key in parameter.log_methods

    def sentence_for(self, parameter: Parameter) -> Text:
        """Return the sentence that set-up offers for this parameter."""
        return self.sentences_by_unit.get(parameter.unit, self.sentence)

    @cached_property
    def date_columns(self) -> tuple[LogColumn, ...]:
        return tuple(column for column in self.columns if column.kind == "date")

    @cached_property
    def number_columns(self) -> tuple[LogColumn, ...]:
        return tuple(column for column in self.columns if column.kind == "number")

    @cached_property
    def carried_columns(self) -> tuple[LogColumn, ...]:
        """The columns that the formulas use but that no row is asked for."""
        used = (column for formula in self.formulas for column in columns_in(formula))
        return tuple(dict.fromkeys(column for column in used if column.kind == "carried"))

    @cached_property
    def column_sets(self) -> tuple[tuple[str, ...], ...]:
        """The sets of number columns that make a whole row: `amount`, or `gross` and `tare`."""
        found = (
            tuple(dict.fromkeys(c.key for c in columns_in(formula) if c.kind == "number"))
            for formula in self.formulas
        )
        return tuple(dict.fromkeys(found))


def columns_in(formula: Expr) -> Iterator[LogColumn]:
    if isinstance(formula, LogColumn):
        yield formula
    elif isinstance(formula, Operation):
        for operand in formula.args:
            yield from columns_in(operand)
