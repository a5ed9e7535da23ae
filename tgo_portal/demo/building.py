"""Building a planned project through the same actions as the pages."""

import random
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from django.utils import timezone

from methodologies import catalogue
from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.parameters import Kind
from tgo_portal.accounts.models import Organisation, User
from tgo_portal.logs.queries import logs_in_use
from tgo_portal.monitoring.actions.periods import open_period
from tgo_portal.monitoring.actions.practices import state_practices
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.practices import PracticeWords
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import create_project
from tgo_portal.projects.models import Activity, CreditingPeriod, Project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.projects.terms import TERMS, last_day
from tgo_portal.reports.actions.description import describe_period

from .logs import fill_log
from .plans import ActivityPlan, ProjectPlan, TypicalReading
from .report_content import add_content

PRACTICES = {
    "EG_PJ": PracticeWords("สมุดบันทึกของห้องควบคุม", "ช่างอ่านมิเตอร์ของเครื่องกำเนิดไฟฟ้าทุกสิ้นเดือน"),
    "N_p": PracticeWords("ทะเบียนสุกรของฟาร์ม", "นับจำนวนเมื่อรับเข้าและจับออก"),
    "FC_PJ": PracticeWords("ใบเสร็จค่าน้ำมัน", "รวมปริมาณตามใบเสร็จของแต่ละเดือน"),
}


def build(plan: ProjectPlan, organisation: Organisation, user: User) -> Project:
    """Build the project with its whole years, and this year's readings up to two months ago."""
    this_year = timezone.localdate().year
    project = Project(organisation=organisation, preparer=user.name, **plan.details)
    start = date(this_year - plan.years + 1, 1, 1)
    end = last_day(start, TERMS[project.track][0])
    crediting = CreditingPeriod(start=start, end=end, expected_er=Decimal(plan.expected_er))
    create_project(project=project, crediting_period=crediting, user=user)
    activities = [(add_activity(project, one, user), one) for one in plan.activities]
    for year in range(start.year, this_year + 1):
        period = open_period(
            project=project, start=date(year, 1, 1), end=date(year, 12, 31), user=user
        )
        unchanged = "ไม่มีการเปลี่ยนแปลงจาก PDD"
        describe_period(period=period, operation=plan.operation, changes=unchanged, user=user)
        if plan.process and year == start.year:
            add_content(period, plan.process, user)
        for activity, one in activities:
            changes = list(_readings(period, activity, one))
            save_readings(period=period, activity=activity, changes=changes, user=user)
    _state_practices(project, user)
    for activity, one in activities:
        for series, log in logs_in_use(activity).items():
            fill_log(
                log, _typical(one)[series], start, _first_unread_day() - timedelta(days=1), user
            )
    return project


def _state_practices(project: Project, user: User) -> None:
    first = project.periods.earliest("start")
    for activity in project.activities.all():
        names = PRACTICES.keys() & {name for name, _item in activity.sources}
        practices = {name: PRACTICES[name] for name in sorted(names)}
        state_practices(
            period=first, code=activity.code, activity=None, practices=practices, user=user
        )


def _first_unread_day() -> date:
    today = timezone.localdate()
    return date(today.year, max(today.month - 1, 1), 1)


def _typical(plan: ActivityPlan) -> dict[SeriesKey, TypicalReading]:
    return {SeriesKey(level.parameter, level.item): level for level in plan.levels}


def add_activity(project: Project, plan: ActivityPlan, user: User) -> Activity:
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
        methods=[[*series, method] for series, method in plan.methods.items()],
        fuel_units={level.item: "L" for level in plan.levels if level.item == "diesel"},
    )
    asked = {parameter.name for parameter in activity.setup.requirements.sources}
    activity.sources = [source for source in activity.sources if source[0] in asked]
    save_activity(activity=activity, user=user)
    save_fixed_values(activity=activity, values=_values(activity, plan), user=user)
    return activity


def _readings(
    period: MonitoringPeriod, activity: Activity, plan: ActivityPlan
) -> Iterator[ReadingChange]:
    levels, setup = _typical(plan), activity.setup
    today, span = timezone.localdate(), period.span
    unread = Slot.of_month(_first_unread_day())
    for series in activity.setup.requirements.readings:
        if series.key in setup.methods or setup.is_given_by_herd_log(series):
            continue
        level = levels[series.key]
        chance = random.Random(f"{plan.name} {level} {period.start}")
        for slot in series.slots(span):
            value = level.usual * (1 + chance.uniform(-level.swing, level.swing))
            if series.parameter.counts_days:
                value = min(value, span.days_of_month(slot))
            if slot < unread and (series.parameter.kind is not Kind.AMOUNT or period.end < today):
                cell = Cell(level.parameter, level.item, slot)
                yield ReadingChange(cell, Decimal(f"{value:.{level.places}f}"))


def _values(activity: Activity, plan: ActivityPlan) -> Iterator[SetupValue]:
    """Yield the plan's fixed values, with a survey's for each year so far."""
    first = activity.project.crediting_periods.earliest("start").start.year
    for value in plan.values:
        if value.sample_size:
            years = range(first, timezone.localdate().year + 1)
            yield from (value._replace(slot=str(year)) for year in years)
        else:
            yield value
