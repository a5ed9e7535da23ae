"""What a table of yearly figures needs beside them, so that its reader can add it up."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from methodologies.engine.result import HEADLINES, Figures
from methodologies.engine.totals import Totals
from tgo_portal.core import formats


def deficit_rows(totals: Totals) -> list[tuple[str, str]]:
    """List the rows that lead from the sum of the years' credits to the period's."""
    rows = []
    if totals.deficit_in:
        label = _("Deficit brought forward from the previous period")
        rows.append((label, formats.tonnes(-totals.deficit_in, 0)))
    if totals.deficit_out and totals.total["credits"] is not None:
        label = _("Deficit carried to the next period")
        rows.append((label, f"+{formats.tonnes(totals.deficit_out, 0)}"))
    return rows


def is_rounded_apart(rows: Sequence[Figures], total: Figures) -> bool:
    """Whether figures that are printed to two places fail to add up, across or down."""
    if any(figures[name] is None for figures in (*rows, total) for name in HEADLINES):
        return False
    *parts, whole = printed = [_rounded(figures) for figures in (*rows, total)]
    across = any(row["BE"] - row["PE"] - row["LE"] != row["ER"] for row in printed)
    return across or any(sum(row[name] for row in parts) != whole[name] for name in HEADLINES)


def _rounded(figures: Figures) -> dict[str, Decimal]:
    """Round each figure to whole hundredths of a tonne."""
    hundredths = {name: (figures[name] or Decimal(0)) * 100 for name in HEADLINES}
    return {name: value.to_integral_value(ROUND_HALF_UP) for name, value in hundredths.items()}
