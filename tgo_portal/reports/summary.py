"""The report's yearly figures, and their comparison with the PDD's estimate."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from methodologies.engine.result import HEADLINES, Figures
from methodologies.engine.totals import Totals
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.calculation.totals.periods import PeriodTotals
from tgo_portal.calculation.totals.printing import deficit_rows, is_rounded_apart
from tgo_portal.core import formats

from . import phrases

REVALIDATION_PERCENT = 15


@dataclass(frozen=True)
class FiguresTable:
    heads: list[tuple[str, str]]  # label and symbol
    rows: list[tuple[str, list[str]]]
    total: list[str]
    is_rounded_apart: bool  # so that the printed figures do not add up
    deficits: list[tuple[str, str]] = field(default_factory=list)  # between the years and the total


@dataclass(frozen=True)
class Comparison:
    expected: Decimal
    achieved: Decimal
    difference: Decimal
    percent: Decimal | None

    @property
    def far_above(self) -> bool:
        return self.percent is not None and self.percent > REVALIDATION_PERCENT


def key_figures(period: Dossier | PeriodTotals) -> list[tuple[str, str]]:
    names = _names(period.has_baseline, credits=True)
    return list(zip(map(phrases.headline, names), _cells(period.totals.total, names), strict=True))


def by_year(dossier: Dossier) -> FiguresTable:
    """Tabulate each year, and any deficit that leads from their credits to the period's."""
    totals = dossier.totals
    rows = [(formats.year(year), figures) for year, figures in totals.years.items()]
    table = _table(_names(dossier.has_baseline, credits=True), rows, totals.total)
    return replace(table, deficits=deficit_rows(totals)) if dossier.has_baseline else table


def credits_added(totals: Totals) -> Decimal | None:
    """The years' credits, before any deficit; below 0 for a net emitter."""
    yearly = [figures["credits"] for figures in totals.years.values()]
    return None if None in yearly else sum(filter(None, yearly), Decimal(0))


def by_activity(dossier: Dossier, labels: list[str]) -> FiguresTable:
    rows = [(label, a.result.total) for label, a in zip(labels, dossier.activities, strict=True)]
    return _table(_names(dossier.has_baseline), rows, dossier.totals.total)


def of_activity(activity: ActivityRecord) -> FiguresTable:
    """Tabulate one activity, without credits, which are rounded for the project as a whole."""
    result = activity.result
    rows = [(formats.slot(year), figures) for year, figures in result.years.items()]
    names = _names(result.has_baseline)
    return _table(names, rows, result.total)


def comparison(dossier: Dossier) -> Comparison | None:
    achieved = dossier.totals.total["ER"]
    if dossier.front is None or achieved is None or not dossier.has_baseline:
        return None
    expected = dossier.front.expected
    difference = achieved - expected
    return Comparison(
        expected, achieved, difference, difference / expected * 100 if expected else None
    )


def _names(has_baseline: bool, *, credits: bool = False) -> tuple[str, ...]:
    if not has_baseline:
        return ("PE", "LE")
    return (*HEADLINES, "credits") if credits else HEADLINES


def _table(names: tuple[str, ...], rows: list[tuple[str, Figures]], total: Figures) -> FiguresTable:
    return FiguresTable(
        [(phrases.headline(name), name if name in HEADLINES else "") for name in names],
        [(label, _cells(figures, names)) for label, figures in rows],
        _cells(total, names),
        is_rounded_apart([figures for _label, figures in rows], total),
    )


def _cells(figures: Figures, names: tuple[str, ...]) -> list[str]:
    return [formats.tonnes(figures[name], 0 if name == "credits" else 2) for name in names]
