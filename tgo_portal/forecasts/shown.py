"""Which forecast a request is about, and the addresses that keep to it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.http import Http404
from django.urls import reverse

from methodologies.engine.cells import Cell
from methodologies.engine.forecast_steps import GROWTH_SUFFIX
from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.calculation.forecasts.registered import latest_registered
from tgo_portal.calculation.pages.links import Links
from tgo_portal.projects.models import CreditingPeriod, Project
from tgo_portal.projects.setup import Setup

from .building import live_forecast
from .quantities import asked_series


class ShownForecast:
    """The registered forecast if there is one, unless `?revise=` asks for today's data.

    It is for the crediting period that `?crediting=` names, or else the first one in design,
    or else the last.
    """

    def __init__(self, project: Project, query: Mapping[str, Any]) -> None:
        self.project = project
        self.crediting_periods = list(project.crediting_periods.all())
        self.crediting = self._chosen(query.get("crediting"))
        self.registered = latest_registered(self.crediting.pk)
        self.is_frozen = self.registered is not None and not query.get("revise")
        self._setups: dict[int, Setup] = {}

    def _chosen(self, named: str | None) -> CreditingPeriod:
        periods = self.crediting_periods
        if not named:
            return next((one for one in periods if one.in_design), periods[-1])
        for one in periods:
            if str(one.pk) == named:
                return one
        raise Http404

    @cached_property
    def forecast(self) -> Forecast:
        if self.registered and self.is_frozen:
            return self.registered.forecast
        return live_forecast(self.crediting)

    @property
    def query(self) -> dict[str, int]:
        is_revision = self.registered and not self.is_frozen
        return {"crediting": self.crediting.pk} | ({"revise": 1} if is_revision else {})

    @cached_property
    def url(self) -> str:
        return self._address("forecasts:forecast")

    @property
    def pdd_url(self) -> str:
        return self._address("forecasts:pdd")

    @property
    def file_url(self) -> str:
        """The address of its files, to which their kind is still to be added."""
        return self._address("forecasts:file") + "&"

    @property
    def links(self) -> Links:
        return Links(
            step=self._step_url,
            evidence=lambda record: reverse("evidence:file", args=[record.id]),
            edit=None if self.is_frozen else self._edit_url,
        )

    def _address(self, route: str, *args: int) -> str:
        return reverse(route, args=[self.project.pk, *args], query=self.query)

    def _step_url(self, activity_id: int, key: str) -> str:
        return f"{self._address('forecasts:step', activity_id)}&{urlencode({'step': key})}"

    def _edit_url(self, activity_id: int, cell: Cell) -> str:
        if activity_id not in self._setups:
            self._setups[activity_id] = self.project.activities.get(pk=activity_id).setup
        setup = self._setups[activity_id]
        name = cell.parameter.removesuffix(GROWTH_SUFFIX)
        if any(series.parameter.name == name for series in asked_series(setup)):
            return f"{self.url}&site={activity_id}#quantities"
        is_value = any(series.parameter.name == name for series in setup.requirements.values)
        return reverse("projects:values" if is_value else "projects:sources", args=[activity_id])
