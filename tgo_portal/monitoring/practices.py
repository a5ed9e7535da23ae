"""Finding the sources and methods that a project has stated, as they stand in one period."""

from typing import NamedTuple

from .models import MonitoringPeriod, Practice


class PracticeWords(NamedTuple):
    source: str = ""
    method: str = ""


class StatedPractices:
    def __init__(self, period: MonitoringPeriod) -> None:
        rows = Practice.objects.filter(
            period__project=period.project_id, period__start__lte=period.start
        )
        self._words: dict[tuple[str, int | None], dict[str, PracticeWords]] = {}
        for row in rows.order_by("period__start"):
            own = self._words.setdefault((row.code, row.activity_id), {})
            own[row.parameter] = PracticeWords(row.source, row.method)

    def written_for(self, code: str, activity_id: int | None) -> dict[str, PracticeWords]:
        """Return, by parameter, what was written for one site alone, or for all the sites."""
        return self._words.get((code, activity_id), {})

    def of_site(self, code: str, activity_id: int) -> dict[str, PracticeWords]:
        """Return the site's own words, and the shared ones wherever it has none."""
        found = dict(self.written_for(code, None))
        for name, own in self.written_for(code, activity_id).items():
            shared = found.get(name, PracticeWords())
            found[name] = PracticeWords(own.source or shared.source, own.method or shared.method)
        return {name: words for name, words in found.items() if any(words)}
