"""What a parameter's value usually is, and the slips that take it elsewhere.

The ranges are ours, not TGO's. A value outside one gives a notice, and is used as it was given.
"""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from .text import Text


@dataclass(frozen=True)
class Slip:
    """An honest mistake. Multiplying by `factor`, if it has one, gives the value that was meant."""

    text: Text
    factor: str = ""


class Bounds(NamedTuple):
    low: Decimal
    high: Decimal

    def hold(self, value: Decimal) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True)
class Usual:
    """The range in which a value usually lies, with both ends, in the parameter's own unit."""

    low: str
    high: str
    slips: tuple[Slip, ...]
    _: KW_ONLY
    of_default: bool = False  # the ends are multiples of the default
    zero: Literal["never", "named_items", "always"] = "never"  # is 0 usual too?
    by_unit: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # for a fuel's NCV

    def bounds(self, unit: str, default: Decimal | None = None) -> Bounds | None:
        """Return the range for a value in this unit, or None if it needs a default and has none."""
        low, high = map(Decimal, self.by_unit.get(unit, (self.low, self.high)))
        if not self.of_default:
            return Bounds(low, high)
        return None if default is None else Bounds(low * default, high * default)

    def allows_zero(self, item: str) -> bool:
        return self.zero == "always" or (self.zero == "named_items" and bool(item))


@dataclass(frozen=True)
class NoUsualRange:
    """Says why a parameter has no usual range."""

    reason: Text
