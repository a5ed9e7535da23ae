"""How far each project is set up, found without loading its activities, which may be hundreds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db.models import Exists, Min, OuterRef

from methodologies import catalogue
from methodologies.engine.period import Period
from tgo_portal.projects.models import Activity, CreditingPeriod, Project
from tgo_portal.verification.models import Engagement


@dataclass
class Readiness:
    project_id: int
    track: str
    has_activities: bool = False
    is_engaged: bool = False  # whether it has a verification body to submit to
    unconfirmed: Activity | None = None  # the first with an eligibility condition to confirm
    crediting_periods: list[Period] = field(default_factory=list)  # the registered ones
    in_design: Period | None = None  # the first crediting period that is not registered yet


def readiness_of(projects: Sequence[Project]) -> dict[int, Readiness]:
    found = {project.pk: Readiness(project.pk, project.track) for project in projects}
    engaged = Exists(Engagement.objects.current().filter(project=OuterRef("project")))
    creditings = CreditingPeriod.objects.filter(project__in=found)
    for pk, start, end, estimate, is_engaged in creditings.values_list(
        "project", "start", "end", "expected_er", engaged
    ):
        found[pk].is_engaged = is_engaged
        if estimate is not None:
            found[pk].crediting_periods.append(Period(start, end))
        elif found[pk].in_design is None:
            found[pk].in_design = Period(start, end)
    activities = Activity.objects.filter(project__in=found)
    alike = activities.values_list("project", "code", "version", "conditions").annotate(Min("pk"))
    unconfirmed = []
    for pk, code, version, conditions, first in alike:
        found[pk].has_activities = True
        if catalogue.find(code, version).conditions.keys() - set(conditions):
            unconfirmed.append(first)
    if unconfirmed:
        for activity in Activity.objects.filter(pk__in=unconfirmed).reverse():
            found[activity.project_id].unconfirmed = activity
    return found
