"""Values that are possible but look like slips, which an admin must stand by explicitly."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.core import formats

from . import wording
from .footprint import FOOTPRINT_FACTORS
from .models import YEARLY, Factor
from .published import PublishedFactors

# Our own thresholds: wide enough for the starter values' real steps (12% at most), and far below
# a slipped decimal point.
LARGEST_STEP = Decimal("0.25")
WIDEST_SPREAD = 2


def doubts(
    factor: Factor, predecessor: Factor | None, published: PublishedFactors
) -> Iterator[str]:
    if factor.series in YEARLY and factor.value in FOOTPRINT_FACTORS:
        message = _(
            "%(value)s is one of TGO's carbon-footprint grid factors, which are not T-VER's."
        )
        yield message % {"value": formats.exact(factor.value)}
    if factor.series in YEARLY and factor.first_day > timezone.localdate():
        yield _("%(year)s has not begun yet.") % {"year": wording.applies(factor)}
    if predecessor:
        yield from _far_from(factor, predecessor)
    else:
        yield from _unlike_its_kind(factor, published)


def _far_from(factor: Factor, other: Factor) -> Iterator[str]:
    if abs(factor.value - other.value) > other.value * LARGEST_STEP:
        yield _(
            "%(value)s is far from %(other)s (%(applies)s). Check the decimal point and the unit."
        ) % {
            "value": wording.amount(factor),
            "other": wording.amount(other),
            "applies": wording.applies(other),
        }


def _unlike_its_kind(factor: Factor, published: PublishedFactors) -> Iterator[str]:
    """Compare a first value with the other fuels, the other trucks or the other grid factor."""
    values = [other.value for other in published.factors if other.unit == factor.unit]
    if values and not min(values) / WIDEST_SPREAD <= factor.value <= max(values) * WIDEST_SPREAD:
        yield _(
            "%(value)s is far from the library's other values in this unit (%(low)s to %(high)s). "
            "Check the decimal point and the unit."
        ) % {
            "value": wording.amount(factor),
            "low": formats.exact(min(values)),
            "high": formats.exact(max(values)),
        }
