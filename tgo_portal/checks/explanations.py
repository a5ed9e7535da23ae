"""Matching what the developer has said to today's warnings."""

from dataclasses import replace

from tgo_portal.monitoring.models import MonitoringPeriod

from .models import Explanation
from .problems import CheckProblem


class Explanations:
    """The explanations of one period, and the latest of each from the periods before it."""

    def __init__(self, period: MonitoringPeriod) -> None:
        rows = Explanation.objects.filter(
            period__project=period.project_id, period__start__lte=period.start
        ).order_by("period__start")
        self._given = {row.key: row for row in rows if row.period_id == period.pk}
        self._earlier = {row.key: row.text for row in rows if row.period_id != period.pk}

    def attached_to(self, warning: CheckProblem) -> CheckProblem:
        """Give a warning its explanation, or else words that the developer may use again."""
        given = self._given.get(warning.key)
        if given is None:
            return replace(warning, suggested=self._earlier.get(warning.key, ""))
        if warning.figures.items() <= given.figures.items():
            return replace(warning, explanation=given.text)
        return replace(warning, lapsed=given.text)
