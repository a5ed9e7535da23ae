"""How a submission's result would differ with today's factors. The submission stays as it is."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.core.cache import cache

from methodologies import calculate, catalogue
from methodologies.engine.cells import Cell
from methodologies.engine.methodology import Methodology
from methodologies.engine.period import Period
from methodologies.engine.result import Figures
from methodologies.engine.text import Text
from methodologies.engine.totals import combine
from tgo_portal.calculation.cases.fixed_values import CaseValue
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.models import Snapshot
from tgo_portal.calculation.totals.cache import code_stamp
from tgo_portal.factors.models import Factor
from tgo_portal.factors.published import PublishedFactors, case_values

from .factor_usage import differing, in_force


class ChangedFactor(NamedTuple):
    label: Text
    year: int
    was: Factor | None
    now: Factor | None


@dataclass(frozen=True)
class FactorUpdates:
    changed: list[ChangedFactor]
    frozen: Figures
    today: Figures

    @property
    def difference(self) -> Decimal | None:
        was, now = self.frozen["ER"], self.today["ER"]
        return None if was is None or now is None else now - was


def updates_of(snapshot: Snapshot) -> FactorUpdates | None:
    """Look through a snapshot of many sites only once for each state of the library."""
    if not snapshot.is_by_site:
        return updates_since(snapshot.dossier)
    key = f"factor-updates:{snapshot.sha256}:{PublishedFactors.stamp_now()}:{code_stamp()}"
    return cache.get_or_set(key, lambda: updates_since(snapshot.dossier), timeout=None)


def updates_since(dossier: Dossier) -> FactorUpdates | None:
    """Recalculate a dossier with today's library values, and its own rules and other values."""
    factors = {f"factor:{f.pk}": f for f in Factor.objects.exclude(status=Factor.Status.DRAFT)}
    published = PublishedFactors(f for f in factors.values() if f.status == Factor.Status.PUBLISHED)
    changed, results, years = [], [], dossier.period.years
    for activity in dossier.activities:
        methodology = catalogue.find(activity.result.methodology, activity.result.version)
        days = activity.result.period
        frozen = activity.case["values"]
        values = list(_refreshed(methodology, frozen, days, factors, published))
        old, new = (in_force(methodology, rows, days.years) for rows in (frozen, values))
        uses = differing(old, new)
        for use in uses:
            was, now = (factors.get(rows.get(use, {}).get("ref", "")) for rows in (old, new))
            changed.append(
                ChangedFactor(methodology.parameters[use.parameter].label, use.year, was, now)
            )
        case = activity.case | {"values": values}
        result = activity.result
        if uses:
            result = calculate(case, provisional=True, rules=result.rules, stakes=False)
        results.append(result)
    if not changed:
        return None
    today = combine(results, years, dossier.deficit)
    return FactorUpdates(list(dict.fromkeys(changed)), dossier.totals.total, today.total)


def _refreshed(
    methodology: Methodology,
    rows: list[CaseValue],
    period: Period,
    factors: dict[str, Factor],
    published: PublishedFactors,
) -> Iterator[CaseValue]:
    own = [row for row in rows if row.get("ref") not in factors]
    yield from own
    cells = {Cell.of_value(row) for row in own}
    cited = {
        (row["parameter"], row.get("item", "")): factors[row["ref"]]
        for row in rows
        if row.get("ref") in factors
    }
    for (name, item), factor in cited.items():
        for row in case_values(methodology.parameters[name], published.like(factor), period):
            if Cell(name, item, row.get("year", "")) not in cells:
                yield row | {"item": item} if item else row
