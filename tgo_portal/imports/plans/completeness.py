"""Proposing the day up to which a file's record is complete."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise
from statistics import quantiles

from methodologies.engine.cells import Slot

from .rows import PlannedLog


def proposed_for(logs: Sequence[PlannedLog], today: date) -> date:
    """Each sheet is a record of its own, so the one that stops first decides."""
    by_sheet = defaultdict(list)
    for planned in logs:
        by_sheet[planned.places[-1].sheet].append(planned)
    proposed = []
    for own in by_sheet.values():
        days = [row.end for planned in own for row in planned.rows]
        are_events = all(planned.log.adds_rows for planned in own)
        proposed.append(proposed_day(days, today) if are_events else max(days))
    return min(proposed)


def proposed_day(days: Sequence[date], today: date) -> date:
    """Return the last row's day, or its month's end if so long a pause is usual in this record.

    So a record that stops on Friday the 29th is complete for its month, and one that was sent on
    the 12th is not.
    """
    ordered = sorted(set(days))
    last, month_end = ordered[-1], Slot.of_month(ordered[-1]).last_day
    gaps = [(later - earlier).days for earlier, later in pairwise(ordered)]
    usual_pause = quantiles(gaps, n=10, method="inclusive")[-1] if len(gaps) > 1 else 1
    is_whole = month_end < today and month_end < last + timedelta(days=round(usual_pause))
    return month_end if is_whole else last
