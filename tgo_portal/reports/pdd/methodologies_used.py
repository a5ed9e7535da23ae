"""The PDD's activities grouped by methodology, with what section 2 says of each group."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.methodology import Methodology
from methodologies.engine.result import HEADLINES
from methodologies.engine.text import Text
from methodologies.engine.units import pretty
from tgo_portal.calculation.forecasts.records import ActivityForecast, Forecast
from tgo_portal.core.formats import say
from tgo_portal.reports import phrases

from .details import condition_key


class ConditionRow(NamedTuple):
    condition: Text
    confirmed: bool | None  # at every site; None where a case file does not say
    reason: str


class SourceRow(NamedTuple):
    part: str
    label: str
    gas: str = "–"
    detail: str = "–"
    is_counted: bool | None = None  # whether it gives any tonnes in this forecast


@dataclass(frozen=True)
class MethodologyUsed:
    methodology: Methodology
    companion: str
    activities: list[ActivityForecast]
    narratives: Mapping[str, str]

    @property
    def name(self) -> str:
        methodology = self.methodology
        if methodology.entered:
            code = self.companion or _("Other methodology")
            return _("%(code)s (figures entered)") % {"code": code}
        facts = {"code": methodology.code, "version": methodology.version}
        return (
            _("%(code)s version %(version)s") % facts if methodology.version else methodology.code
        )

    @property
    def conditions(self) -> Iterator[ConditionRow]:
        for key, text in self.methodology.conditions.items():
            answers = {dict(activity.conditions).get(text) for activity in self.activities}
            reason = self.narratives.get(condition_key(self.methodology, key), "")
            yield ConditionRow(text, None if None in answers else all(answers), reason)

    @property
    def sources(self) -> Iterator[SourceRow]:
        """Yield the document's sources. Without its table, yield the results that are counted."""
        counted = {name for activity in self.activities for name in activity.counted}
        listed = self.methodology.emission_sources
        for part in HEADLINES[:3]:
            title = phrases.headline(part)
            rows = [
                SourceRow(
                    title,
                    say(source.label),
                    pretty(source.gas),
                    say(source.detail),
                    not counted.isdisjoint(source.equations),
                )
                for source in listed
                if source.part == part
            ]
            yield from (
                rows or list(self._counted_parts(part, counted)) or [SourceRow(title, _("None."))]
            )

    def _counted_parts(self, part: str, counted: set[str]) -> Iterator[SourceRow]:
        names = [name for name in self.methodology.results if name in counted]
        for name in [n for n in names if n.startswith(f"{part}_")] or [
            n for n in names if n == part
        ]:
            label = say(self.methodology.quantities[name].label)
            yield SourceRow(phrases.headline(part), label, is_counted=True)


def methodologies_used(forecast: Forecast, narratives: Mapping[str, str]) -> list[MethodologyUsed]:
    groups = defaultdict(list)
    for activity in forecast.activities:
        groups[activity.methodology, activity.companion].append(activity)
    return [MethodologyUsed(*key, activities, narratives) for key, activities in groups.items()]
