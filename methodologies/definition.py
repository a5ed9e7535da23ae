"""Everything that a methodology's module needs, in one import."""

from .engine.equations import DAYS, SHARE_OF_YEAR, YEARS_SINCE, Equation, Note, Refusal
from .engine.expressions import MONTHS, EarlierYears, Expr, ForItem, InEarlierYear, Number
from .engine.functions import (
    conversion,
    exp,
    given,
    group,
    items,
    maximum,
    mean,
    rounded,
    switch,
    total,
    when,
)
from .engine.methodology import Block, Methodology, SharedLimit
from .engine.parameters import (
    YES_NO,
    ByItem,
    ByOption,
    Index,
    Kind,
    Library,
    Option,
    Parameter,
    Pick,
    Ruling,
)
from .engine.text import Text, same

__all__ = [
    "DAYS", "MONTHS", "SHARE_OF_YEAR", "YEARS_SINCE", "YES_NO", "Block", "ByItem", "ByOption",
    "EarlierYears", "Equation", "Expr", "ForItem", "InEarlierYear", "Index", "Kind", "Library",
    "Methodology", "Note", "Number", "Option", "Parameter", "Pick", "Refusal", "Ruling",
    "SharedLimit", "Text", "conversion", "exp", "given", "group", "items", "maximum", "mean",
    "rounded", "same", "switch", "total", "when",
]  # fmt: skip
