"""The preview of a new CO₂ factor for diesel, which most activities burn."""

import gc
import tracemalloc
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from statistics import mean

from tgo_portal.calculation.models import CachedTotals
from tgo_portal.factor_pages.effect import EffectSummary, changed_periods
from tgo_portal.factor_pages.views.previews import PAGE
from tgo_portal.factors.models import Factor, FactorSeries
from tgo_portal.factors.publication_plans import PublicationPlan
from tgo_portal.factors.published import PublishedFactors

from .databases import Database, Sizes
from .measuring import Measurement, aim, in_turn, ratio, seconds

FLAT = 1.5  # the small database's changes do not fill the one page of them that is kept


def run(sizes: Sizes) -> Iterator[Measurement]:
    small, large = in_turn(
        3,
        lambda: mean(_seconds(sizes.small) for _ in range(3)),
        partial(_seconds, sizes.large),
    )
    yield ratio("A factor's effect: 10× the activities", large, small, 11)
    yield aim(f"A factor's effect on {sizes.large.activities:,} activities", large, 15)
    less, more = map(_peak_megabytes, sizes)
    measured = f"{more / less:.2f}× ({more:.1f} MB / {less:.1f} MB)"
    work = "A factor's effect: peak memory, 10× the activities"
    yield Measurement(work, measured, f"flat: at most {FLAT}×", more <= FLAT * less)


def preview() -> EffectSummary:
    new = Factor(series=FactorSeries.EF_CO2, item="diesel", value=Decimal(75_000), unit="kgCO2/TJ")
    plan = PublicationPlan(PublishedFactors.now(), [new])
    tally = EffectSummary.of(changed_periods(plan.before, plan.after), keep=range(PAGE))
    if not tally.er:
        raise RuntimeError("The new factor changed nothing.")
    return tally


def _start_cold(database: Database) -> None:
    """Empty the cache, as a publication does, so that every period is calculated both ways."""
    database.use()
    CachedTotals.objects.all().delete()
    gc.collect()


def _seconds(database: Database) -> float:
    _start_cold(database)
    return seconds(preview)


def _peak_megabytes(database: Database) -> float:
    _start_cold(database)
    tracemalloc.start()
    try:
        preview()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
