"""A project's forecast, and a period's comparison with it."""

from datetime import date
from typing import Any, Self

from django.shortcuts import get_object_or_404
from ninja import Router

from tgo_portal.calculation.forecasts import comparison, records
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.core.formats import say
from tgo_portal.forecasts.sensitivity import sensitivities
from tgo_portal.forecasts.shown import ShownForecast
from tgo_portal.projects.models import Project

from .access import Call, projects_for
from .errors import Problem, or_errors
from .shapes import Number, Shape

router = Router(tags=["Forecasts"])


class ExpectedFigures(Shape):
    """In tCO₂e, unrounded. They are expected, and are never credits."""

    BE: Number
    PE: Number
    LE: Number
    ER: Number


class CreditingYear(ExpectedFigures):
    start: date
    end: date


class Sensitivity(Shape):
    parameter: str
    item: str | None
    label: str
    tonnes: Number
    """About what the yearly ER gains if this input is 10% higher."""


class ActivityForecast(Shape):
    id: int
    name: str
    case: dict[str, Any]
    """Post it to `calculate` for its figures by calendar year, and its trace."""
    faults: list[Problem]
    total: ExpectedFigures | None

    @classmethod
    def of(cls, activity: records.ActivityForecast, forecast: records.Forecast) -> Self:
        faults, total = forecast.faults[activity.id], None
        if not faults:
            names = ExpectedFigures.model_fields
            total = ExpectedFigures(**{n: activity.within(forecast.period, n) for n in names})
        problems = [Problem.of(fault) for fault in faults]
        return cls(
            id=activity.id, name=activity.name, case=activity.case, faults=problems, total=total
        )


class Forecast(Shape):
    start: date
    end: date
    in_design: bool
    version: int | None
    """The registered version that this is; null for today's data."""
    fingerprint: str | None
    complete: bool
    """If not, the project has no figures: see the activities' faults."""
    activities: list[ActivityForecast]
    crediting_years: list[CreditingYear] = []
    total: ExpectedFigures | None = None
    average: ExpectedFigures | None = None
    size: Project.Size | None = None
    sensitivities: list[Sensitivity] = []

    @classmethod
    def of(cls, shown: ShownForecast) -> Self:
        forecast = shown.forecast
        return cls(
            start=forecast.period.start,
            end=forecast.period.end,
            in_design=shown.crediting.in_design,
            version=forecast.version,
            fingerprint=forecast.fingerprint if forecast.version else None,
            complete=forecast.is_complete,
            activities=[ActivityForecast.of(one, forecast) for one in forecast.activities],
            **_figures(forecast) if forecast.is_complete else {},
        )


def _figures(forecast: records.Forecast) -> dict[str, Any]:
    return {
        "crediting_years": [
            CreditingYear(start=row.span.start, end=row.span.end, **row.figures)
            for row in forecast.crediting_years
        ],
        "total": ExpectedFigures(**forecast.total),
        "average": ExpectedFigures(**forecast.average),
        "size": size_class(forecast).size,
        "sensitivities": [
            Sensitivity(
                parameter=r.parameter, item=r.item or None, label=say(r.label), tonnes=r.tonnes
            )
            for r in sensitivities(forecast)
        ],
    }


class Cause(Shape):
    label: str
    parameter: str | None
    item: str | None
    unit: str
    forecast: Number | None
    monitored: Number | None
    tonnes: Number
    """What it adds to ER, against the forecast."""

    @classmethod
    def of(cls, cause: comparison.Cause) -> Self:
        return cls(
            label=say(cause.label),
            parameter=cause.parameter or None,
            item=cause.item or None,
            unit=cause.unit,
            forecast=cause.forecast,
            monitored=cause.monitored,
            tonnes=cause.tonnes,
        )


class ComparedYear(Shape):
    forecast: Number
    monitored: Number
    causes: list[Cause]
    remainder: Number


class AgainstForecast(Shape):
    version: int
    fingerprint: str
    years: dict[str, ComparedYear]

    @classmethod
    def of(cls, compared: comparison.ForecastComparison) -> Self:
        years = {
            str(one.year): ComparedYear(
                forecast=one.forecast,
                monitored=one.monitored,
                causes=[Cause.of(cause) for cause in one.causes],
                remainder=one.remainder,
            )
            for one in compared.years
        }
        return cls(version=compared.version, fingerprint=compared.sha256, years=years)


@router.get("projects/{int:project_id}/forecast", response=or_errors(Forecast), url_name="forecast")
def get_forecast(
    request: Call, project_id: int, day: date | None = None, revision: bool = False
) -> Forecast:
    """The registered forecast, or today's if there is none or `revision` is asked for.

    It is for the crediting period that includes `day`, or else the first in design, or the last.
    """
    project = get_object_or_404(projects_for(request), pk=project_id)
    query: dict[str, Any] = {"revise": revision}
    if day:
        chosen = get_object_or_404(project.crediting_periods, start__lte=day, end__gte=day)
        query["crediting"] = str(chosen.pk)
    return Forecast.of(ShownForecast(project, query))
