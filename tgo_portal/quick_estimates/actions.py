"""Saving and deleting a quick estimate, and making a project of one."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import SeriesKey
from tgo_portal.accounts.models import Organisation, User
from tgo_portal.audit.actions import lock
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.core.formats import say
from tgo_portal.forecasts.actions.quantities import save_quantities
from tgo_portal.forecasts.building import live_forecast
from tgo_portal.forecasts.quantities import ASSUMED, ESTIMATED, YearlyQuantity, asked_series
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import create_project, update_project
from tgo_portal.projects.models import Activity, CreditingPeriod, Project

from .design import ActivityDesign
from .models import QuickEstimate

MOST_SAVED = 200  # in one organisation


@transaction.atomic
def save_estimate(*, estimate: QuickEstimate) -> None:
    _lock(estimate.organisation)
    others = estimate.organisation.quick_estimates.exclude(pk=estimate.pk)
    if others.filter(name=estimate.name).exists():
        raise ValidationError(
            {"name": _("Your organisation already has an estimate of this name.")}
        )
    if others.count() >= MOST_SAVED:
        message = _("An organisation can keep %(most)s estimates. Delete one first.")
        raise ValidationError(message % {"most": MOST_SAVED})
    estimate.save()


def delete_estimate(*, estimate: QuickEstimate) -> None:
    estimate.delete()


@transaction.atomic
def make_project(
    *, design: ActivityDesign, organisation: Organisation, name: str, location: str, user: User
) -> Project:
    """Make a project in design, whose forecast is the estimate. Its conditions are unconfirmed."""
    _lock(organisation)
    if not location:
        raise ValidationError({"location": _("A project needs a location.")})
    if organisation.projects.filter(title_th=name).exists():
        raise ValidationError({"name": _("Your organisation already has a project of this title.")})
    project = Project(
        organisation=organisation,
        title_th=name,
        owner=organisation.name,
        location=location,
        project_type=say(design.methodology.title)[:200],
        preparer=user.name,
    )
    crediting = CreditingPeriod(start=design.period.start, end=design.period.end)
    create_project(project=project, crediting_period=crediting, user=user)
    activity = save_activity(activity=_activity(design, project), user=user)
    notes = _notes(design)
    values = [v._replace(note=notes[v.series]) for v in design.setup.values if v.series in notes]
    # A guess at a survey's result belongs to the forecast: monitoring would use a fixed value.
    asked = {series.key for series in asked_series(design.setup)}
    surveys = {v.series: Decimal(v.value) for v in values if v.series in asked and v.value}
    fixed = [value for value in values if value.series not in surveys]
    save_fixed_values(activity=activity, values=fixed, user=user)
    quantities = {
        key: YearlyQuantity(figure, basis=notes[key])
        for key, figure in (design.quantities | surveys).items()
        if key in notes
    }
    save_quantities(activity=activity, crediting_period=crediting, quantities=quantities, user=user)
    project.size = size_class(live_forecast(crediting)).size
    update_project(project=project, user=user)
    return project


def _activity(design: ActivityDesign, project: Project) -> Activity:
    methodology, setup = design.methodology, design.setup
    present = {methodology.parameters[name] for name, _item in setup.sources}
    return Activity(
        project=project,
        name=project.title_th,
        code=methodology.code,
        version=methodology.version,
        blocks=[b.key for b in methodology.blocks if b.optional and present & set(b.members)],
        options=dict(setup.options),
        sources=[list(source) for source in setup.sources],
        fuel_units=dict(setup.fuel_units),
    )


def _notes(design: ActivityDesign) -> dict[SeriesKey, str]:
    """Say of each figure whether the user gave it or the portal assumed it."""
    return {q.series.key: str(ASSUMED if design.is_assumed(q) else ESTIMATED) for q in design.asked}


def _lock(organisation: Organisation) -> None:
    lock(f"quick_estimates:{organisation.pk}")
