"""The four parts of the PDD, and its appendices."""

import json
import re
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.result import HEADLINES
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.calculation.forecasts.records import ActivityForecast, Forecast
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.calculation.notices import listed_notices
from tgo_portal.core.site_lists import FEW_SITES
from tgo_portal.reports import phrases, workings
from tgo_portal.reports.forecast_chart import reduction_chart
from tgo_portal.reports.sections import ReportSection

from . import values
from .details import NARRATIVES, PddDetails
from .methodologies_used import methodologies_used

_TOOL = re.compile(r"T-VER-[A-Z-]*TOOL-[0-9-]*[0-9]")


class PddSections:
    def __init__(self, forecast: Forecast, details: PddDetails) -> None:
        self.forecast, self.details = forecast, details
        self.used = methodologies_used(forecast, details.narratives)
        self.worked = [(one, one.traced()) for one in _worked_examples(forecast)]

    def all(self) -> list[ReportSection]:
        quantities = [(record, list(values.by_year(one))) for one, record in self.worked]
        return [
            ReportSection(_("The project"), sections=list(self._project())),
            ReportSection(_("Methodology"), sections=list(self._methodology())),
            self._section(
                _("Calculation"), "calculation", list(self._calculation()), quantities=quantities
            ),
            ReportSection(_("Monitoring plan"), sections=list(self._monitoring_plan())),
        ]

    def appendices(self) -> Iterator[ReportSection]:
        yield self._section(_("Appendix: evidence"), "evidence")
        if len(self.forecast.activities) > FEW_SITES:
            sites = [(one, list(values.own_values(one))) for one in self.forecast.activities]
            yield self._section(_("Appendix: each site's own values"), "sites", sites=sites)

    def _project(self) -> Iterator[ReportSection]:
        yield self._narrative("activities", "activities")
        yield self._narrative("boundary", "boundary")
        yield self._narrative("double_counting")
        yield self._narrative("additionality")
        yield self._section(_("Crediting period"), "crediting_period")

    def _methodology(self) -> Iterator[ReportSection]:
        quantities = (q for _one, record in self.worked for q in record.result.quantities.values())
        cited = {code for quantity in quantities for code in _TOOL.findall(quantity.clause)}
        yield self._section(
            _("Methodology and tools"), "methodologies", name="methodology", tools=sorted(cited)
        )
        yield self._section(_("Conditions, and how the project meets them"), "conditions")
        yield self._section(_("Emission sources"), "sources")

    def _calculation(self) -> Iterator[ReportSection]:
        groups = {
            (record.id, group.headline.name): group
            for _activity, record in self.worked
            for group in workings.groups(record.result, with_baseline=True)
        }
        for name in HEADLINES:
            parts = [
                (record, groups[record.id, name], _inputs(record, name))
                for _activity, record in self.worked
            ]
            yield self._section(phrases.headline(name), "workings", name=name.lower(), parts=parts)
        yield self._yearly_table()

    def _yearly_table(self) -> ReportSection:
        forecast = self.forecast
        results = [record.result for _activity, record in self.worked]
        return self._section(
            _("Expected reduction by crediting year"),
            "years",
            name="results",
            heads=[(name, phrases.headline(name)) for name in HEADLINES],
            chart=reduction_chart(forecast),
            size=size_class(forecast),
            by_activity=[
                (one, forecast.a_year(one.within(forecast.period))) for one in forecast.activities
            ],
            rulings=dict.fromkeys(
                r.text for result in results for r in result.rulings if r.key != "whole_tonnes"
            ),
            notices=dict.fromkeys(text for r in results for text in listed_notices(r)),
        )

    def _monitoring_plan(self) -> Iterator[ReportSection]:
        yield self._narrative("monitoring")
        lists = [(record, one.methodology.monitored) for one, record in self.worked]
        fixed = [(record, values.fixed_inputs(record.result, names)) for record, names in lists]
        yield self._section(_("Parameters that are not monitored"), "fixed", parts=fixed)
        cards = [(r, list(values.monitoring_cards(r.result, names))) for r, names in lists]
        yield self._section(_("Monitored parameters"), "monitored", parts=cards)

    def _narrative(self, key: str, template: str = "narrative") -> ReportSection:
        text, about = self.details.narratives.get(key, ""), NARRATIVES[key]
        return self._section(str(about.title), template, name=key, text=text, hint=about.hint)

    def _section(
        self,
        title: str,
        template: str,
        sections: list[ReportSection] | None = None,
        name: str = "",
        **own: Any,
    ) -> ReportSection:
        context = {
            "forecast": self.forecast,
            "details": self.details,
            "used": self.used,
            "worked": [record for _activity, record in self.worked],
            "is_named": len(self.forecast.activities) > 1,
            "has_examples": len(self.worked) < len(self.forecast.activities),
        }
        return ReportSection(title, f"pdd/{template}", context | own, sections or [], name=name)


def _inputs(record: ActivityRecord, headline: str) -> list[values.InputRow]:
    return [] if headline == "ER" else values.inputs_of(record.result, headline)


def _worked_examples(forecast: Forecast) -> list[ActivityForecast]:
    """Choose every activity, or in a large bundle the first that has each set of equations."""
    if len(forecast.activities) <= FEW_SITES:
        return list(forecast.activities)
    firsts: dict[str, ActivityForecast] = {}
    for one in forecast.activities:
        sources = sorted({source["parameter"] for source in one.case.get("sources", ())})
        shape = [one.code, one.version, one.case.get("options"), sources]
        firsts.setdefault(json.dumps(shape, sort_keys=True), one)
    return list(firsts.values())
