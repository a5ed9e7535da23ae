"""Steps and hand-worked constants that the forecast's tests share."""

import html
import re
from datetime import date
from decimal import Decimal

from django.urls import reverse

from methodologies.engine.cells import SeriesKey
from tests.factories import developer_of
from tgo_portal.forecasts.actions.quantities import save_quantities
from tgo_portal.forecasts.actions.registering import digest, register
from tgo_portal.forecasts.building import live_forecast
from tgo_portal.forecasts.quantities import YearlyQuantity

START, END = date(2026, 7, 1), date(2033, 6, 30)
# Landfill gas, in tCO2e for each MWh that is generated, and for each that is used.
GENERATED = 0.9 * 3600 * 0.0007168 / (35.9 * 0.4) * 28
USED = 0.4682


def crediting_of(project):
    return project.crediting_periods.last()


def expect(activity, **figures):
    """Save quantities by parameter, with any item after two underscores."""
    quantities = {
        SeriesKey(*name.split("__")): figure
        if isinstance(figure, YearlyQuantity)
        else YearlyQuantity(Decimal(str(figure)))
        for name, figure in figures.items()
    }
    project = activity.project
    on = {"activity": activity, "crediting_period": crediting_of(project)}
    save_quantities(quantities=quantities, user=developer_of(project), **on)


def forecast_of(project):
    return live_forecast(crediting_of(project))


def registered(project, **changes):
    given = {"seen": digest(forecast_of(project)), "registration": "T-999", "size": "small"}
    return register(
        crediting_period=crediting_of(project), user=developer_of(project), **given | changes
    )


def page_of(project, route="forecast", **query):
    return reverse(f"forecasts:{route}", args=[project.pk], query=query)


def words(content):
    markup = content if isinstance(content, str) else content.content.decode()
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())
