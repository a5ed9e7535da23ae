"""Seven years of a country's projects, written in bulk. Every figure is seeded."""

import random
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.db import transaction

from methodologies import catalogue
from methodologies.engine.cells import SeriesKey
from methodologies.engine.period import Period
from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.cases.building import CaseBuilder
from tgo_portal.calculation.dossier.building import activity_record
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import files
from tgo_portal.demo import plans
from tgo_portal.demo.plans import FICTION, ActivityPlan
from tgo_portal.factors.models import Factor, FactorSeries
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.logs.actions.logs import set_method
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.projects.models import Activity, CreditingPeriod, FixedValue, Project

from . import bulk, mix

CONSULTANT = "consultant@example.org"


def grow_to(activities: int) -> None:
    """Add the mix until there are this many. The same number always gives the same figures."""
    _add_grid_factors()
    published = PublishedFactors.now()
    for turn in range(Activity.objects.count() // mix.ACTIVITIES, activities // mix.ACTIVITIES):
        with transaction.atomic(), files.allowed_in_transaction():
            for number, kind in enumerate(mix.MIX, turn * len(mix.MIX)):
                email = CONSULTANT if kind.consulted else f"developer{number // 2}@example.org"
                _add_project(kind, member_for(email), random.Random(number), published)


def add_logged_landfill(span: Period, parameter: str, method: str) -> ActivityPeriod:
    """Add a landfill whose one open period has every reading but those of a log, which is empty."""
    plan = plans.LANDFILL_GAS.activities[0]
    typed = replace(plan, levels=tuple(one for one in plan.levels if one.parameter != parameter))
    member = member_for(f"logger{Project.objects.count()}@example.org")
    project = Project.objects.create(organisation=member.organisation, **plans.LANDFILL_GAS.details)
    days = {"project": project, "start": span.start, "end": span.end}
    crediting = CreditingPeriod.objects.create(expected_er=plans.LANDFILL_GAS.expected_er, **days)
    period = MonitoringPeriod.objects.create(crediting_period=crediting, **days)
    place = ActivityPeriod(period, add_activity(project, plan))
    bulk.add_readings(place, readings(place, typed, random.Random(0)), member.user)
    set_method(
        activity=place.activity, series=SeriesKey(parameter), method=method, user=member.user
    )
    return place


def _add_grid_factors() -> None:
    """Add grid factors for the years before the starter values begin in 2021."""
    made_up = {"value": Decimal("0.5"), "unit": "tCO2/MWh", "status": Factor.Status.PUBLISHED}
    made_up |= {"source_en": FICTION, "source_th": FICTION}
    for year in mix.YEARS:
        span = {"starts": date(year, 1, 1), "ends": date(year, 12, 31)}
        Factor.objects.get_or_create(series=FactorSeries.GRID, **span, defaults=made_up)


def member_for(email: str) -> Membership:
    return Membership.objects.filter(user__email=email).first() or Membership.objects.create(
        user=User.objects.create_user(email, name=email),
        organisation=Organisation.objects.create(name=f"{email} {FICTION}"),
        role=Role.DEVELOPER,
    )


def _add_project(
    kind: mix.ActivityKind, member: Membership, chance: random.Random, published: PublishedFactors
) -> None:
    project = Project.objects.create(organisation=member.organisation, **kind.plan.details)
    crediting = CreditingPeriod.objects.create(
        project=project,
        start=mix.SEVEN_YEARS.start,
        end=mix.SEVEN_YEARS.end,
        expected_er=kind.plan.expected_er,
    )
    *closed, current = periods = MonitoringPeriod.objects.bulk_create(
        MonitoringPeriod(
            project=project,
            crediting_period=crediting,
            start=span.start,
            end=span.end,
            status=Status.DRAFT if span.end == crediting.end else Status.VERIFIED,
            operation=kind.plan.operation,
        )
        for span in kind.spans
    )
    activities = {add_activity(project, plan): plan for plan in kind.plan.activities}
    for activity, plan in activities.items():
        for period in periods:
            activity_period = ActivityPeriod(period, activity)
            bulk.add_readings(activity_period, readings(activity_period, plan, chance), member.user)
        bulk.attach_a_file(ActivityPeriod(current, activity), member.user)
    bulk.audit_readings(project)
    _freeze(closed, list(activities), published)


def add_activity(project: Project, plan: ActivityPlan) -> Activity:
    methodology = catalogue.find(plan.code)
    activity = Activity(
        project=project,
        name=plan.name,
        code=plan.code,
        version=methodology.version,
        conditions=list(methodology.conditions),
        options=dict(plan.options),
        blocks=list(plan.blocks),
        sources=[[level.parameter, level.item] for level in plan.levels],
        fuel_units={level.item: "L" for level in plan.levels if level.item == "diesel"},
    )
    asked = {parameter.name for parameter in activity.setup.requirements.sources}
    activity.sources = [source for source in activity.sources if source[0] in asked]
    activity.save()
    FixedValue.objects.bulk_create(
        FixedValue(activity=activity, **v._asdict()) for v in plan.values
    )
    return Activity.objects.get(pk=activity.pk)


def readings(
    activity_period: ActivityPeriod, plan: ActivityPlan, chance: random.Random
) -> Iterator[bulk.Figure]:
    levels = {(level.parameter, level.item): level for level in plan.levels}
    span, setup = activity_period.period.span, activity_period.activity.setup
    for series in setup.requirements.readings:
        if series.key not in levels:
            continue
        level, unit = levels[series.key], setup.unit(series)
        for slot in series.slots(span):
            value = level.usual * (1 + chance.uniform(-level.swing, level.swing))
            if series.parameter.counts_days:
                value = min(value, span.days_of_month(slot))
            yield level.parameter, level.item, slot, f"{value:.{level.places}f}", unit


def _freeze(
    periods: list[MonitoringPeriod], activities: list[Activity], published: PublishedFactors
) -> None:
    inputs = CaseBuilder(
        [ActivityPeriod(period, activity) for period in periods for activity in activities]
    )
    for period in periods:
        records = [
            activity_record(a, inputs.case(ActivityPeriod(period, a), published))
            for a in activities
        ]
        title, span = period.project.title, period.span
        freeze(period, Dossier(title=title, period=span, activities=(*records,), dated=span.end))
