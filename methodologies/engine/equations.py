"""Named steps of a calculation, and the rules that go with them."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from .expressions import Expr
from .parameters import Index, Ruling
from .revisions import RULES_1_0
from .text import Text

TCO2E = "tCO2e"


@dataclass(frozen=True, eq=False)
class Refusal:
    """Refuses the case when the condition holds. `about` names the parameter or option."""

    condition: Expr
    about: str
    message: Text
    _: KW_ONLY
    since: int = RULES_1_0  # the revision of the rules that brought it


@dataclass(frozen=True, eq=False)
class Note:
    """Adds a notice when the condition holds. The message may use {year}, {item} and figures."""

    code: str
    message: Text
    _: KW_ONLY
    condition: Expr | None = None
    figures: Mapping[str, Expr] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class Caution(Note):
    """A note that questions the claim, and by default needs an explanation.

    It makes nothing required, and is silent while anything that its condition reads is missing.
    """

    about: str = ""  # the parameter that it questions
    tonnes: Expr | None = None  # of the year's ER that ride on it, where they can be estimated
    needs_explanation: Expr | bool = True


@dataclass(frozen=True, eq=False)
class Equation(Expr):
    """A named figure, calculated once a year, and for each item if it is `per` some index."""

    name: str
    label: Text
    body: Expr
    _: KW_ONLY
    clause: str
    unit: str = TCO2E
    symbol: str = ""
    per: Index | None = None
    applies: Expr | None = None  # on options and sources; where it fails, the value is 0
    rules: tuple[Refusal | Note, ...] = ()
    rulings: tuple[Ruling, ...] = ()
    reported: bool = False  # a result, although its name does not start with BE, PE or LE

    @property
    def is_result(self) -> bool:
        """Whether the result format lists this figure.

        A name with a dot is only a step in a block.
        """
        headline = self.name.partition("_")[0] in {"BE", "PE", "LE", "ER"}
        return self.reported or (headline and "." not in self.name)


@dataclass(frozen=True, eq=False)
class Calendar(Expr):
    """A figure that the period itself supplies."""

    name: str
    label: Text
    unit: str


DAYS = Calendar(
    "d", Text("Days of the year inside the period", "จำนวนวันของปีที่อยู่ในช่วงติดตามผล"), "day"
)
YEAR_DAYS = Calendar("d_year", Text("Days in the calendar year", "จำนวนวันในปีปฏิทิน"), "day")
YEARS_SINCE = Calendar(
    "age", Text("Years since the earlier year x", "จำนวนปีนับจากปี x ก่อนหน้า"), "year"
)
SHARE_OF_YEAR = Equation(
    "s",
    Text("Share of the year inside the period", "สัดส่วนของปีที่อยู่ในช่วงติดตามผล"),
    DAYS / YEAR_DAYS,
    unit="-",
    clause="",
)
