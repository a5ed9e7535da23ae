"""Freezing a forecast as the one that TGO registered."""

import hashlib
import json
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.calculation.forecasts.registered import latest_registered
from tgo_portal.calculation.models import RegisteredForecast
from tgo_portal.forecasts.building import live_forecast
from tgo_portal.projects.actions.projects import save_crediting_period, update_project
from tgo_portal.projects.expected import ExpectedYear
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import CreditingPeriod


@transaction.atomic
def register(
    *,
    crediting_period: CreditingPeriod,
    seen: str,
    registration: str,
    size: str,
    user: User,
    reason: str | None = None,
) -> RegisteredForecast:
    """Freeze today's forecast, and make its figures the PDD's estimate.

    `seen` is the `digest` of the forecast that the user was shown.
    """
    project = crediting_period.project
    lock(project)
    project.refresh_from_db()
    crediting_period.refresh_from_db(fields=["start", "end"])
    forecast, previous = live_forecast(crediting_period), latest_registered(crediting_period.pk)
    _check(forecast, seen, previous)
    project.registration, project.size = registration, size
    update_project(project=project, user=user, reason=reason)
    crediting_period.set_expected_by_year(
        [ExpectedYear(row.span, row.figures["ER"]) for row in forecast.even_spans()]
    )
    save_crediting_period(crediting_period=crediting_period, user=user, reason=reason)
    forecast = replace(forecast, version=previous.version + 1 if previous else 1)
    registered = RegisteredForecast.objects.create(
        crediting_period=crediting_period,
        version=forecast.version or 1,
        sha256=forecast.fingerprint,
        content=forecast.content.decode(),
    )
    audit.record(
        project.chain,
        user,
        "forecast.registered",
        forecast_id=registered.pk,
        version=registered.version,
        sha256=registered.sha256,
    )
    return registered


def digest(forecast: Forecast) -> str:
    """Return a hash of a forecast's inputs and of their result."""
    cases = [(activity.id, activity.site, activity.case) for activity in forecast.activities]
    written = json.dumps([cases, forecast.period, forecast.total], sort_keys=True, default=str)
    return hashlib.sha256(written.encode()).hexdigest()


def _check(forecast: Forecast, seen: str, previous: RegisteredForecast | None) -> None:
    if not forecast.is_complete:
        raise ValidationError(_("The forecast is not complete, so it cannot be registered."))
    if forecast.total["ER"] < 0:
        raise ValidationError(_("This forecast has no reduction to register."))
    if previous and digest(previous.forecast) == digest(forecast):
        raise ValidationError(_("This forecast is already registered."))
    if seen != digest(forecast):
        message = _("The forecast has changed meanwhile. Look at its figures, and confirm again.")
        raise ValidationError(message, code="stale")
