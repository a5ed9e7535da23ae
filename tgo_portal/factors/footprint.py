"""TGO's carbon-footprint grid factors: for another scheme, and a common mistake in T-VER."""

from decimal import Decimal

FOOTPRINT_FACTORS = frozenset(map(Decimal, ("0.4999", "0.4750", "0.5986", "0.5562")))
