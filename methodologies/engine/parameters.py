"""What a case may give: parameters, the items they come in, and options."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, Literal

from .expressions import Expr
from .monitoring_rules import GapRule, Instrument
from .text import NO_TEXT, Text, same
from .usual import NoUsualRange, Usual

YES_NO = {"false": Text("No", "ไม่ใช่"), "true": Text("Yes", "ใช่")}


class Kind(StrEnum):
    SUM = "sum"
    MEAN = "mean"
    YEARLY = "yearly"
    AMOUNT = "amount"


@dataclass(frozen=True)
class Ruling:
    """Our decision on something that the document leaves open."""

    key: str
    text: Text
    # Whether it changed a Result. By default it did, unless all that it bears on is 0.
    matters: Callable[[Any], bool] | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, eq=False)
class Index:
    """A kind of item: fuels, meters, plots."""

    letter: str
    label: Text
    _: KW_ONLY
    known: Mapping[str, Text] = field(default_factory=dict)
    closed: bool = False  # only the known items exist
    named: bool = True  # False where one unnamed item is the usual case (a single meter)
    invitation: Text = NO_TEXT  # how the set-up page then offers to name several


@dataclass(frozen=True, eq=False)
class Option:
    """A choice of method. It is required when an equation consults it and it has no default."""

    name: str
    label: Text
    choices: Mapping[str, Text]
    _: KW_ONLY
    default: str | None = None
    required: bool = False  # even when no equation consults it
    note: Text = NO_TEXT
    settled: bool = False  # cannot change once a period is submitted
    rulings: tuple[Ruling, ...] = ()

    def is_(self, *choices: str) -> "Is":
        return _is(self, choices)


@dataclass(frozen=True)
class ByOption:
    """A default that an option selects."""

    option: Option
    values: Mapping[str, str]


@dataclass(frozen=True)
class ByItem:
    """A default for each known item."""

    values: Mapping[str, str]


@dataclass(frozen=True)
class Pick:
    """A row of one of the document's tables, offered in place of typing a value."""

    key: str
    label: Text
    value: str
    source: Text
    group: Text = NO_TEXT
    doubt: Text = NO_TEXT  # why the row may be misprinted


@dataclass(frozen=True)
class Library:
    """The series of TGO's published factors from which a portal fills this parameter."""

    series: str
    _: KW_ONLY
    own: Literal["never", "named_items", "always"] = "always"  # may a project use its own value?
    chosen: bool = False  # the user chooses the row (a truck); otherwise the item names it
    newest_in_forecast: bool = False  # as a parameter that falls back always is


@dataclass(frozen=True)
class Everyday:
    """What sites call a parameter in their own sheets. Each text is words with spaces between.

    It only helps to propose what a column holds. A header must have one of the `things`, one of the
    `senses` if there are any, and no word that is neither those nor `related`.
    """

    things: str
    _: KW_ONLY
    senses: str = ""  # what tells it from others of its kind: generated, bought
    related: str = ""
    typical: str = ""  # the rough size of a month's figure, in the parameter's unit


@dataclass(frozen=True, eq=False)
class Parameter(Expr):
    """An input. The unit "fraction" caps it at 1 and "%" at 100; "-" is any pure number."""

    name: str
    label: Text
    unit: str
    kind: Kind = Kind.YEARLY
    _: KW_ONLY
    symbol: str = ""  # as printed, subscript after the underscore: "V_CH4,biogas,y"
    per: Index | None = None
    default: str | ByOption | ByItem | None = None
    determined: bool = False  # projects are meant to replace the default, so that is no override
    optional: bool = False  # 0 when never given
    flow: "Parameter | None" = None  # not needed where this is 0
    unit_from: "Parameter | None" = None  # measured in whatever that parameter is per
    history_of: "Parameter | None" = None  # that parameter's total before the period began
    # The keys of the log methods that are for it, beyond those for every sum or every mean.
    log_methods: tuple[str, ...] = ()
    weighted_by: "Parameter | None" = None  # the load by which its samples should be weighted
    mean_over_days: "Parameter | None" = None  # a herd's days in the pens, which its log also gives
    days_in_year: ByOption | None = None  # for a herd's mean, where not those inside the period
    former_labels: tuple[Text, ...] = ()  # which earlier files and submissions still bear
    everyday: Everyday | None = None
    usual: Usual | NoUsualRange | None = None
    falls_back: bool = False  # a year after the newest value takes the newest
    by_year: bool = False  # expected to differ from year to year
    surveyed: bool = False  # each year needs a survey of its own, with a sample size
    settled: bool = False  # a default cannot be given up once a period is submitted
    choices: Mapping[str, Text] = field(default_factory=dict)  # a word instead of a number
    picks: tuple[Pick, ...] = ()
    library: Library | None = None
    clause: str = ""
    data_source: Text = NO_TEXT
    method: Text = NO_TEXT
    instrument: Instrument | None = None  # only where the document leaves no other way
    gap_rule: GapRule | None = None
    rulings: tuple[Ruling, ...] = ()

    def is_(self, *choices: str) -> "Is":
        return _is(self, choices)

    @property
    def labels(self) -> tuple[Text, ...]:
        return (self.label, *self.former_labels)

    @property
    def weight(self) -> "Parameter | None":
        """The parameter that decides how much each month counts in this one's mean."""
        candidates = (self.mean_over_days, self.weighted_by, self.flow)
        return next((one for one in candidates if one is not None), None)

    @cached_property
    def monthly(self) -> bool:
        return self.kind in (Kind.SUM, Kind.MEAN)

    @cached_property
    def adds_up(self) -> bool:
        """Whether a value stands for its own item and slot only, never for others too."""
        return self.kind in (Kind.SUM, Kind.AMOUNT)

    @cached_property
    def newest_in_forecast(self) -> bool:
        """Whether every year of a forecast takes the newest of its values."""
        return self.falls_back or (self.library is not None and self.library.newest_in_forecast)

    @cached_property
    def counts_days(self) -> bool:
        return self.kind is Kind.SUM and self.unit == "day"

    @cached_property
    def splits(self) -> bool:
        """Whether it may be split into named parts (two meters) that add up."""
        return self.kind is Kind.SUM and self.per is None and not self.counts_days

    def item_label(self, item: str) -> Text:
        known = self.per.known if self.per else {}
        return known.get(item) or Text(item, item)

    def label_of(self, item: str) -> Text:
        """Name the series where its symbol stands apart: “Net calorific value: Diesel”."""
        form = "{label}: {item}" if item else "{label}"
        return same(form).format(label=self.label, item=self.item_label(item))

    def in_words(self, item: str) -> Text:
        """Name the series for a message: “Net calorific value (NCV), Diesel”."""
        form = "{label} ({name}), {item}" if item else "{label} ({name})"
        return same(form).format(label=self.label, name=self.name, item=self.item_label(item))


def _is(selector: Option | Parameter, choices: tuple[str, ...]) -> "Is":
    if unknown := set(choices) - set(selector.choices):
        raise ValueError(f"{selector.name} has no choice {unknown}.")
    return Is(selector, choices)


@dataclass(frozen=True, eq=False)
class Is(Expr):
    """Whether an option, or a parameter with choices, has one of these choices."""

    selector: Option | Parameter
    choices: tuple[str, ...]
