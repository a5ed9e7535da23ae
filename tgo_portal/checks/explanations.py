"""Matching what the developer has said to today's warnings."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from tgo_portal.monitoring.models import MonitoringPeriod

from . import routines
from .models import Explanation
from .problems import CheckProblem, Problems
from .stakes import most_first


class Explanations:
    """The explanations of one period, and the latest of each from the periods before it."""

    def __init__(self, period: MonitoringPeriod, keys: Collection[str] | None = None) -> None:
        """Load them all, or only those of the warnings with these keys."""
        rows = Explanation.objects.filter(
            period__project=period.project_id, period__start__lte=period.start
        ).order_by("period__start")
        if keys is not None:
            rows = rows.filter(key__in=keys)
        self._given = {row.key: row for row in rows if row.period_id == period.pk}
        self._earlier = {row.key: row.text for row in rows if row.period_id != period.pk}

    def applied_to(self, parts: Sequence[Problems]) -> Problems:
        """Put the parts together, with their warnings explained, joined and ordered."""
        warnings = (self._attached_to(warning) for part in parts for warning in part.warnings)
        return Problems(
            errors=tuple(error for part in parts for error in part.errors),
            warnings=most_first(routines.joined(warnings)),
        )

    def _attached_to(self, warning: CheckProblem) -> CheckProblem:
        """Give a warning its explanation, or else words that the developer may use again."""
        given = self._given.get(warning.key)
        if given is None:
            return replace(warning, suggested=self._earlier.get(warning.key, ""))
        if warning.figures.items() <= given.figures.items():
            return replace(warning, explanation=given.text)
        return replace(warning, lapsed=given.text)
