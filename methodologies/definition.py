"""Everything that a methodology's module needs, in one import."""

from .engine import ruling_effects
from .engine.emission_sources import EmissionSource
from .engine.equations import DAYS, SHARE_OF_YEAR, YEARS_SINCE, Caution, Equation, Note, Refusal
from .engine.expressions import Corrected, Expr, ForItem, InEarlierYear, Number, OverOneYear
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
from .engine.methodology import Assumption, Block, Methodology, ProjectFacts, SharedLimit
from .engine.monitoring_rules import GapRule, Instrument
from .engine.parameter_expressions import MONTHS, EarlierYears
from .engine.parameter_lists import ParameterLists
from .engine.parameters import (
    YES_NO,
    ByItem,
    ByOption,
    Everyday,
    Index,
    Kind,
    Library,
    Option,
    Parameter,
    Pick,
    Ruling,
)
from .engine.revisions import RULES_1_1
from .engine.text import NO_TEXT, Text, same
from .engine.trace import Origin
from .engine.usual import NoUsualRange, Slip, Usual

__all__ = [
    "DAYS", "MONTHS", "NO_TEXT", "RULES_1_1", "SHARE_OF_YEAR", "YEARS_SINCE", "YES_NO",
    "Assumption", "Block", "ByItem", "ByOption", "Caution", "Corrected", "EarlierYears",
    "EmissionSource", "Equation", "Everyday", "Expr", "ForItem", "GapRule", "InEarlierYear",
    "Index", "Instrument", "Kind", "Library", "Methodology", "NoUsualRange", "Note", "Number",
    "Option", "Origin", "OverOneYear", "Parameter", "ParameterLists", "Pick", "ProjectFacts",
    "Refusal", "Ruling", "SharedLimit", "Slip", "Text", "Usual", "conversion", "exp", "given",
    "group", "items", "maximum", "mean", "rounded", "ruling_effects", "same", "switch", "total",
    "when",
]  # fmt: skip
